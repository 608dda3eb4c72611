/**
 * Standard output and standard error. Writes to files and pipes are synchronous, so that nothing
 * is cut short at exit and a slow reader holds the writer back.
 */
import { fstatSync, writeSync } from "node:fs";
import picocolors from "picocolors";
import {
  type Diagnostic,
  formatDiagnostic,
} from "../diagnostics/diagnostic.js";
import { Failure } from "./command.js";
import { codeOf, describeFileError, retryWhileBusy } from "../files/system.js";

const STDOUT = 1;
const STDERR = 2;
type Descriptor = typeof STDOUT | typeof STDERR;

type Colours = ReturnType<typeof picocolors.createColors>;

/** Writes to standard output, adding nothing. False if the reader has gone away. */
export function print(text: string): boolean {
  return write(STDOUT, text);
}

/** Prints each line with a newline, and stops asking for lines once the reader has gone away. */
export function printLines(lines: Iterable<string>): void {
  let pending = "";
  try {
    for (const line of lines) {
      pending += `${line}\n`;
      if (pending.length < 16_384) continue;
      const isOpen = print(pending);
      pending = "";
      if (!isOpen) return;
    }
  } finally {
    print(pending);
  }
}

/** Writes a line to standard error. */
export function printNote(line: string): void {
  write(STDERR, `${line}\n`);
}

export function printError(message: string): void {
  const { bold, red } = coloursOf(STDERR);
  printNote(`gen-parser: ${bold(red("error:"))} ${message}`);
}

export function printWarning(message: string): void {
  const { bold, yellow } = coloursOf(STDERR);
  printNote(`gen-parser: ${bold(yellow("warning:"))} ${message}`);
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length === 0) return;
  const colours = coloursOf(STDERR);
  printNote(
    diagnostics
      .map((diagnostic) => formatDiagnostic(diagnostic, colours).trimEnd())
      .join("\n"),
  );
}

/** The colours for standard output: none in a pipe or under `NO_COLOR`. */
export function outputColours(): Colours {
  return coloursOf(STDOUT);
}

function coloursOf(descriptor: Descriptor): Colours {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isWanted = FORCE_COLOR
    ? FORCE_COLOR !== "0" && FORCE_COLOR !== "false"
    : isTerminal(descriptor) && TERM !== "dumb";
  return picocolors.createColors(isWanted && !NO_COLOR);
}

const CLEAR_LINE = "\r\x1b[K";
const PROGRESS_DELAY_MS = 500;
const PROGRESS_INTERVAL_MS = 100;

/** Runs `work`, which may say how far it is. On a terminal, long work shows that in one line. */
export async function withProgress<T>(
  work: (show: (status: string) => void) => T | Promise<T>,
): Promise<T> {
  if (!isTerminal(STDERR) || process.env.TERM === "dumb") return work(() => {});
  let due = Date.now() + PROGRESS_DELAY_MS;
  let isShown = false;
  try {
    return await work((status) => {
      if (Date.now() < due) return;
      due = Date.now() + PROGRESS_INTERVAL_MS;
      isShown = write(STDERR, CLEAR_LINE + status);
    });
  } finally {
    if (isShown) write(STDERR, CLEAR_LINE);
  }
}

function streamOf(descriptor: Descriptor): NodeJS.WriteStream {
  return descriptor === STDOUT ? process.stdout : process.stderr;
}

/** Asks the descriptor first, as making a stream for a pipe loads Node's networking. */
function isTerminal(descriptor: Descriptor): boolean {
  return (
    fstatSync(descriptor).isCharacterDevice() &&
    streamOf(descriptor).isTTY === true
  );
}

function write(descriptor: Descriptor, text: string): boolean {
  if (isTerminal(descriptor)) {
    streamOf(descriptor).write(text);
    return true;
  }
  const bytes = Buffer.from(text);
  try {
    for (let done = 0; done < bytes.length;) {
      done += retryWhileBusy(() => writeSync(descriptor, bytes, done));
    }
    return true;
  } catch (thrown) {
    const isClosed = ["EPIPE", "ECONNRESET"].includes(codeOf(thrown) ?? "");
    if (isClosed || descriptor === STDERR) return false;
    throw new Failure(
      `cannot write to standard output: ${describeFileError(thrown)}`,
    );
  }
}
