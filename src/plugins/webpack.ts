import type { WebpackPluginInstance } from "webpack";
import type { PluginOptions } from "./options.js";
import { unplugin } from "./unplugin.js";

/** Lets webpack import grammar files. */
export default function genParser(
  options?: PluginOptions,
): WebpackPluginInstance {
  return unplugin.webpack(options);
}
