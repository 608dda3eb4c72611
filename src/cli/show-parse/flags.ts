import type { Arguments } from "../command.js";
import type { RunnerArguments } from "../running/flags.js";

/** The flags with which `parse` shows how it parses, and not the value. */
export const SHOW_FLAGS = {
  trace: {
    type: "boolean",
    about: "Print the stack, the remaining input and each move",
  },
  derivation: {
    type: "string",
    choices: ["leftmost", "rightmost"],
    about: "Print the derivation, with rule numbers",
  },
  pump: {
    type: "boolean",
    about: "Split the input into u v w x y at a repeated rule",
  },
  general: {
    type: "boolean",
    about: "Parse by CYK, which takes any grammar, and count the trees",
  },
  table: { type: "boolean", about: "With --general: print the CYK table" },
  show: {
    type: "count",
    about: "With --general: how many trees to show; the default is 3",
  },
} as const;

export type ShowArguments = RunnerArguments &
  Arguments<Record<never, never>, typeof SHOW_FLAGS> & {
    readonly json: boolean;
  };

export function showsParse(args: ShowArguments): boolean {
  const names = Object.keys(SHOW_FLAGS) as (keyof typeof SHOW_FLAGS)[];
  return names.some((name) => args[name] !== undefined && args[name] !== false);
}
