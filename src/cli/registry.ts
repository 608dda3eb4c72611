import type { Command } from "./command.js";

/** A module under `commands` exports one command, or several that share their first word. */
type Loader = () => Promise<{ default: Command | readonly Command[] }>;

/** By first word, in the order of the help. Only the module that is asked for is loaded. */
const LOADERS = new Map<string, Loader>([
  ["", () => import("./commands/generate.js")],
  ["check", () => import("./commands/check.js")],
  ["format", () => import("./commands/format.js")],
  ["report", () => import("./commands/report.js")],
  ["parse", () => import("./commands/parse.js")],
  ["test", () => import("./commands/test.js")],
  ["sample", () => import("./commands/sample.js")],
  ["transform", () => import("./commands/transform.js")],
  ["pda", () => import("./commands/pda.js")],
  ["lsp", () => import("./commands/lsp.js")],
]);

export const COMMAND_WORDS = [...LOADERS.keys()].filter((word) => word !== "");

/** The commands that start with `word`. The empty word gives generation. */
export async function loadCommands(word: string): Promise<Command[]> {
  return [(await LOADERS.get(word)!()).default].flat();
}
