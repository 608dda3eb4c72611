import { runCommand } from "./arguments.js";
import type { ExitStatus } from "./command.js";
import generate from "./commands/generate.js";
import { printFailure } from "./failure.js";

/** Generation by itself, with none of the other commands' code. Nothing is thrown. */
export async function run(words: readonly string[]): Promise<ExitStatus> {
  try {
    return await runCommand(generate, words);
  } catch (thrown) {
    return printFailure(thrown);
  }
}
