import type { Plugin } from "rollup";
import type { PluginOptions } from "./options.js";
import { unplugin } from "./unplugin.js";

/** Lets Rollup import grammar files. */
export default function genParser(options?: PluginOptions): Plugin {
  return unplugin.rollup(options);
}
