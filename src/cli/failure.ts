import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { ConfigurationError } from "../emit/output/configuration-error.js";
import { type ExitStatus, Failure } from "./command.js";
import { printDiagnostics, printError } from "./terminal.js";

/** Ends a command with diagnostics, and exit status 1. */
export class Fault extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics[0]?.message);
    this.diagnostics = diagnostics;
  }
}

/** Says what ended a command, without a stack trace, and gives the exit status. */
export function printFailure(thrown: unknown): ExitStatus {
  if (thrown instanceof Fault) {
    printDiagnostics(thrown.diagnostics);
    return 1;
  }
  if (thrown instanceof Failure) {
    printError(thrown.message);
    return thrown.status;
  }
  if (thrown instanceof ConfigurationError) {
    printError(thrown.message);
    return 2;
  }
  const cause =
    process.env.GEN_PARSER_DEBUG && thrown instanceof Error
      ? thrown.stack
      : `${String(thrown)}\nThis is a fault in gen-parser. Set GEN_PARSER_DEBUG=1 to see where.`;
  printError(`internal error: ${cause}`);
  return 2;
}
