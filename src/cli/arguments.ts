/**
 * Reads the command line by a command's description. Node's own tokenizer does the splitting,
 * since loading yargs would take longer than generating a small parser.
 */
import { parseArgs } from "node:util";
import { nearestName } from "../diagnostics/suggest.js";
import {
  type Command,
  type ExitStatus,
  Failure,
  type Flag,
} from "./command.js";

type Values = Record<string, unknown>;

/** Runs a command on the words that follow its name. */
export function runCommand(
  command: Command,
  words: readonly string[],
): Promise<ExitStatus> {
  return command.run(readArguments(command, words) as never);
}

/** Advice for a mistyped word: the nearest of the `choices`, or else a list of them all. */
export function offer(
  word: string,
  choices: readonly string[],
  lead = "choose from",
): string {
  const near = word ? nearestName(word, choices) : undefined;
  return near ? `did you mean \`${near}\`?` : `${lead} ${choices.join(", ")}`;
}

function readArguments(command: Command, words: readonly string[]): Values {
  const values: Values = {};
  for (const [name, { type }] of Object.entries(command.flags)) {
    if (type === "boolean") values[name] = false;
    if (type === "list") values[name] = [];
  }
  const operands: string[] = [];
  for (const token of tokenize(command, words)) {
    if (token.kind === "positional") operands.push(token.value);
    if (token.kind !== "option") continue;
    if (!Object.hasOwn(command.flags, token.name)) {
      throw unknownFlag(command, token.rawName);
    }
    const flag = command.flags[token.name]!;
    // In `-o --tree`, the value was forgotten. `--seed -1` gets the better message further on.
    const isFlag = !token.inlineValue && /^-\D/.test(token.value ?? "");
    const value = readValue(
      flag,
      token.rawName,
      isFlag ? undefined : token.value,
    );
    if (flag.type === "list") (values[token.name] as unknown[]).push(value);
    else values[token.name] = value;
  }
  return { ...values, ...readOperands(command, operands) };
}

function tokenize(
  command: Command,
  words: readonly string[],
): NonNullable<ReturnType<typeof parseArgs>["tokens"]> {
  const options = Object.fromEntries(
    Object.entries(command.flags).map(([name, { type, short }]) => [
      name,
      {
        type: type === "boolean" ? type : ("string" as const),
        ...(short && { short }),
      },
    ]),
  );
  return parseArgs({ args: [...words], options, strict: false, tokens: true })
    .tokens;
}

function readValue(flag: Flag, spelling: string, text?: string): unknown {
  if (flag.type === "boolean") {
    if (text === undefined) return true;
    throw new Failure(`\`${spelling}\` takes no value`);
  }
  if (text === undefined || text === "") {
    const choices = flag.choices ? `; ${offer("", flag.choices)}` : "";
    throw new Failure(`\`${spelling}\` needs a value${choices}`);
  }
  if (flag.choices && !flag.choices.includes(text)) {
    throw new Failure(
      `\`${spelling}\` cannot be \`${text}\`; ${offer(text, flag.choices)}`,
    );
  }
  return flag.type === "count" ? readCount(spelling, text) : text;
}

export function readCount(what: string, text: string): number {
  if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text))) {
    return Number(text);
  }
  throw new Failure(`\`${what}\` takes a whole number, not \`${text}\``);
}

function readOperands(command: Command, words: string[]): Values {
  const values: Values = {};
  for (const [name, { arity }] of Object.entries(command.operands)) {
    if (words.length === 0 && arity !== "optional") {
      throw new Failure(`${name.toUpperCase()} is missing; ${see(command)}`);
    }
    values[name] = arity === "many" ? words.splice(0) : words.shift();
  }
  if (words.length > 0) {
    throw new Failure(`\`${words[0]}\` is one too many; ${see(command)}`);
  }
  return values;
}

function unknownFlag(command: Command, spelling: string): Failure {
  const names = [...Object.keys(command.flags), "help", "version"];
  const near = spelling.startsWith("--")
    ? (nearestName(spelling.slice(2), names) ??
      names.find((name) => name.includes(spelling.slice(2))))
    : undefined;
  const advice = near ? `did you mean \`--${near}\`?` : see(command);
  return new Failure(`unknown flag \`${spelling}\`; ${advice}`);
}

function see({ name }: Command): string {
  return `see \`${["gen-parser", name, "--help"].filter(Boolean).join(" ")}\``;
}

/** Whether a word looks like a command, and not like a flag or a file with an extension. */
export function isBareWord(word: string): boolean {
  return /^\w[\w-]*$/.test(word);
}
