/**
 * A command is described once, as data. `arguments.ts` reads the command line by that description,
 * and `help.ts` makes the help and the shell completion from it.
 */

/** 0: success. 1: the grammar or the input is at fault. 2: wrong usage, or a file problem. */
export type ExitStatus = 0 | 1 | 2;

export interface Operand {
  readonly about: string;
  /** `optional` may be left out; `many` takes one word or more. Either comes last. */
  readonly arity?: "optional" | "many";
}

export interface Flag {
  readonly about: string;
  /** A `count` is a whole number from 0. A `list` is a string flag that may be repeated. */
  readonly type: "boolean" | "string" | "count" | "list";
  readonly short?: string;
  readonly choices?: readonly string[];
}

type Operands = Readonly<Record<string, Operand>>;
type Flags = Readonly<Record<string, Flag>>;

type OperandValue<O> = O extends { arity: "many" }
  ? string[]
  : O extends { arity: "optional" }
    ? string | undefined
    : string;

type FlagValue<F extends Flag> = F extends { choices: readonly (infer C)[] }
  ? C | undefined
  : {
      boolean: boolean;
      string: string | undefined;
      count: number | undefined;
      list: string[];
    }[F["type"]];

/** What a command is run with: each operand and flag under its name as typed, such as `no-format`. */
export type Arguments<O extends Operands, F extends Flags> = {
  readonly [Name in keyof O]: OperandValue<O[Name]>;
} & { readonly [Name in keyof F]: FlagValue<F[Name]> };

export interface Command<
  O extends Operands = Operands,
  F extends Flags = Flags,
> {
  /** The words after `gen-parser`: `check`, `pda run`, or none for generation. */
  readonly name: string;
  readonly about: string;
  readonly operands: O;
  readonly flags: F;
  /** Each is the words after `gen-parser`, and what they do. */
  readonly examples: readonly (readonly [string, string])[];
  run(args: Arguments<O, F>): Promise<ExitStatus>;
}

/** Gives `run` the types that follow from the operands and flags. */
export function defineCommand<const O extends Operands, const F extends Flags>(
  command: Command<O, F>,
): Command {
  return command as Command;
}

/** Ends a command with `gen-parser: error: MESSAGE`. */
export class Failure extends Error {
  readonly status: ExitStatus;

  constructor(message: string, status: ExitStatus = 2) {
    super(message);
    this.status = status;
  }
}
