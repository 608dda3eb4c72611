import type { Plugin } from "vite";
import type { PluginOptions } from "./options.js";
import { unplugin } from "./unplugin.js";

/** Lets Vite import grammar files. */
export default function genParser(options?: PluginOptions): Plugin {
  return unplugin.vite(options);
}
