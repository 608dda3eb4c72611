import type { GenerateOptions } from "../pipeline/results.js";

export type TransformOptions = Pick<
  GenerateOptions,
  "algorithm" | "lookahead" | "tree" | "allowConflicts" | "exports" | "limits"
>;

export interface PluginOptions extends TransformOptions {
  /** The paths that are grammars. The default is those that end in `.y` or `.jison`. */
  include?: RegExp | undefined;
  /** Write a declaration file beside each grammar, so that `tsc` and editors see its types. */
  declarations?: boolean | undefined;
}
