import { existsSync } from "node:fs";
import { isBareWord, offer, runCommand } from "./arguments.js";
import { type Command, type ExitStatus, Failure } from "./command.js";
import { printFailure } from "./failure.js";
import { COMMAND_WORDS, loadCommands } from "./registry.js";

/** Runs the words after `gen-parser`. Nothing is thrown. */
export async function dispatch(words: readonly string[]): Promise<ExitStatus> {
  try {
    const [first, ...rest] = words;
    if (first === undefined) {
      throw new Failure("name a grammar or a command; see `gen-parser --help`");
    }
    if (first === "help" || first === "completion" || hasHelpFlag(words)) {
      const { runHelp } = await import("./help.js");
      await runHelp(first === "help" ? [...rest, "--help"] : words);
      return 0;
    }
    const command = await findCommand(words);
    const length = command.name ? command.name.split(" ").length : 0;
    return await runCommand(command, words.slice(length));
  } catch (thrown) {
    return printFailure(thrown);
  }
}

async function findCommand(words: readonly string[]): Promise<Command> {
  const [first = "", second = ""] = words;
  if (!COMMAND_WORDS.includes(first)) {
    refuseMistypedCommand(first);
    return (await loadCommands(""))[0]!;
  }
  const commands = await loadCommands(first);
  const found = commands.find(
    ({ name }) => name === first || name === `${first} ${second}`,
  );
  if (found) return found;
  const choices = commands.map(({ name }) => name.slice(first.length + 1));
  const cause = second ? `has no command \`${second}\`` : "needs a command";
  throw new Failure(`\`${first}\` ${cause}; ${offer(second, choices)}`);
}

/** A bare word that names no file is more likely a command than a grammar. */
function refuseMistypedCommand(word: string): void {
  if (!isBareWord(word) || existsSync(word)) return;
  throw new Failure(
    `\`${word}\` is neither a command nor a file; ${offer(word, COMMAND_WORDS, "generate with `gen-parser GRAMMAR -o OUT`, or use one of")}`,
  );
}

const HELP_FLAGS = [
  "--help",
  "-h",
  "--version",
  "-V",
  "--get-yargs-completions",
];

function hasHelpFlag(words: readonly string[]): boolean {
  const end = words.indexOf("--");
  const flags = end < 0 ? words : words.slice(0, end);
  return flags.some((word) => HELP_FLAGS.includes(word));
}
