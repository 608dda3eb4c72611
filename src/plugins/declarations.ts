import { dirname, extname } from "node:path";
import { writeFiles } from "../cli/write.js";
import type { Emission } from "../emit/output/files.js";
import { formatFile } from "../emit/output/format.js";
import { declarationsOf } from "../emit/output/javascript.js";
import { besideGrammar } from "../emit/output/paths.js";
import { findTsConfig } from "../emit/output/tsconfig.js";

/**
 * Writes the file that TypeScript looks for behind `import "./calc.y"`. That is `calc.d.y.ts` under
 * `allowArbitraryExtensions`, which is an error without it, and otherwise `calc.y.d.ts`.
 */
export async function writeDeclarations(
  { module, declarations }: Emission,
  grammarPath: string,
): Promise<void> {
  const { options } = findTsConfig([dirname(grammarPath)]);
  const path = options.allowArbitraryExtensions
    ? besideGrammar(grammarPath, `.d${extname(grammarPath)}.ts`)
    : `${grammarPath}.d.ts`;
  const text =
    declarations ?? declarationsOf(module.code, `${grammarPath}.gen-parser.ts`);
  writeFiles([{ path, content: await formatFile(text, path) }]);
}
