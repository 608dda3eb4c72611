import type { Arguments } from "../command.js";
import {
  TABLE_FLAGS,
  ALLOW_CONFLICTS_FLAG,
  JISON_FLAGS,
  LIMIT_FLAG,
  TREE_FLAG,
} from "../grammar-options.js";

/** The flags of the commands that run a grammar. */
export const RUNNER_FLAGS = {
  ...TABLE_FLAGS,
  ...TREE_FLAG,
  ...ALLOW_CONFLICTS_FLAG,
  start: { type: "string", about: "The start symbol, if not the first" },
  context: {
    type: "string",
    about: "A JSON file or a module that gives $context, or Jison's yy",
  },
  tokens: {
    type: "boolean",
    about: "Read input as the names of tokens, separated by spaces",
  },
  exact: {
    type: "boolean",
    about:
      "Leave the input's line ends and byte-order mark exactly as they are",
  },
  "max-steps": {
    type: "count",
    about: "Under %glr-parser: the parser's option maxSteps",
  },
  ...LIMIT_FLAG,
  ...JISON_FLAGS,
} as const;

export type RunnerArguments = Arguments<
  Record<never, never>,
  typeof RUNNER_FLAGS
>;
