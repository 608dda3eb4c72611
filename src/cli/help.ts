/** Help, the version and shell completion, by yargs, from the commands' descriptions. */
import yargs, { type Argv } from "yargs";
import manifest from "../../package.json" with { type: "json" };
import type { Command } from "./command.js";
import { COMMAND_WORDS, loadCommands } from "./registry.js";
import { print } from "./terminal.js";

export async function runHelp(words: readonly string[]): Promise<void> {
  const program = yargs()
    .scriptName("gen-parser")
    .locale("en")
    .parserConfiguration({ "boolean-negation": false })
    .version(manifest.version)
    .alias({ help: "h", version: "V" })
    .wrap(Math.min(100, process.stdout.columns || 100));
  for (const word of ["", ...COMMAND_WORDS]) {
    addGroup(program, word, await loadCommands(word));
  }
  program.command(
    "completion",
    "Print a script for shell completion",
    (builder) =>
      addExamples(builder, [
        ["completion >> ~/.bashrc", "Complete commands and flags in Bash"],
      ]),
    () => void program.showCompletionScript(),
  );
  await program.parseAsync(words, {}, (_error, _values, output) => {
    // Among the completions, yargs offers its own name for the default command.
    if (output) print(`${output.replace(/^\$0(:.*)?\n/m, "")}\n`);
  });
}

function addGroup(program: Argv, word: string, commands: Command[]): void {
  if (commands[0]!.name === word) return addCommand(program, commands[0]!);
  const names = commands.map(({ name }) => lastWord(name)).join(", ");
  program.command(word, `Commands: ${names}`, (group) => {
    group.usage(`$0 ${word} <command>`);
    for (const command of commands) {
      addCommand(group, command);
      addExamples(group, command.examples.slice(0, 1));
    }
  });
}

function addCommand(program: Argv, command: Command): void {
  const operands = Object.entries(command.operands).map(([name, { arity }]) =>
    arity === "optional" ? `[${name}]` : `<${name}${arity ? ".." : ""}>`,
  );
  const usage = [lastWord(command.name) || "$0", ...operands].join(" ");
  program.command(usage, command.about, (builder) => {
    for (const [name, { about }] of Object.entries(command.operands)) {
      builder.positional(name, { describe: about, type: "string" });
    }
    for (const [name, flag] of Object.entries(command.flags)) {
      builder.option(name, {
        describe: flag.about,
        type: YARGS_TYPES[flag.type],
        alias: flag.short,
        choices: flag.choices,
      });
    }
    addExamples(builder, command.examples);
  });
}

const YARGS_TYPES = {
  boolean: "boolean",
  string: "string",
  count: "number",
  list: "string",
} as const;

function addExamples(builder: Argv, examples: Command["examples"]): void {
  for (const [words, effect] of examples) {
    builder.example(`$0 ${words}`, effect);
  }
}

function lastWord(name: string): string {
  return name.slice(name.lastIndexOf(" ") + 1);
}
