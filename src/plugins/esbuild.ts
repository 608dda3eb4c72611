import type { Plugin } from "esbuild";
import type { PluginOptions } from "./options.js";
import { unplugin } from "./unplugin.js";

/** Lets esbuild import grammar files. */
export default function genParser(options?: PluginOptions): Plugin {
  return unplugin.esbuild(options);
}
