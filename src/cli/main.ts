#!/usr/bin/env node
import { runCommand } from "./arguments.js";
import { Failure } from "./command.js";
import { printFailure } from "./failure.js";

const HELP_FLAGS = [
  "--help",
  "-h",
  "--version",
  "-V",
  "--get-yargs-completions",
];

/** Runs the words after `gen-parser`, and gives the exit status. Nothing is thrown. */
async function main(words: readonly string[]): Promise<number> {
  try {
    if (words.length === 0) {
      throw new Failure("name a grammar or a command; see `gen-parser --help`");
    }
    if (!asksForHelp(words)) return await runCommand(words);
    const { runHelp } = await import("./help.js");
    await runHelp(words[0] === "help" ? [...words.slice(1), "--help"] : words);
    return 0;
  } catch (thrown) {
    return printFailure(thrown);
  }
}

function asksForHelp(words: readonly string[]): boolean {
  const end = words.indexOf("--");
  const flags = end < 0 ? words : words.slice(0, end);
  return (
    words[0] === "help" ||
    words[0] === "completion" ||
    flags.some((word) => HELP_FLAGS.includes(word))
  );
}

void main(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
});
