/** Writing files: never over an input, never half-way, and not at all when nothing has changed. */
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { Failure } from "./command.js";
import { describeFileError } from "../files/system.js";
import { print } from "./terminal.js";

export interface OutputFile {
  readonly path: string;
  readonly content: string | Uint8Array;
}

/** Writes `text` to `path`, or with no path to standard output. */
export function writeOutput(
  path: string | undefined,
  text: string,
  inputs: readonly (string | undefined)[],
): void {
  if (path === undefined || path === "-") return void print(text);
  refuseOverwriting([path], inputs);
  writeFiles([{ path, content: text }]);
}

/** Compares files, not names, so that links and case-blind file systems do not hide a clash. */
export function refuseOverwriting(
  outputs: readonly string[],
  inputs: readonly (string | undefined)[],
): void {
  for (const output of outputs) {
    const identity = identityOf(output);
    const input = inputs.find(
      (path) => identity && path && identityOf(path) === identity,
    );
    if (input === undefined) continue;
    throw new Failure(
      `writing ${output} would overwrite the input ${input}; give \`-o\` another name`,
    );
  }
}

function identityOf(path: string): string | undefined {
  try {
    const status = statSync(path, { bigint: true });
    return status.isFile() ? `${status.dev}:${status.ino}` : undefined;
  } catch {
    return undefined;
  }
}

export function isCurrent({ path, content }: OutputFile): boolean {
  try {
    return (
      statSync(path).isFile() && readFileSync(path).equals(Buffer.from(content))
    );
  } catch {
    return false;
  }
}

/**
 * Writes the files that differ, and gives their paths. All are written under temporary names
 * before the first is renamed into place, so a failure leaves the old ones as they were.
 */
export function writeFiles(files: readonly OutputFile[]): string[] {
  const changed = files.filter((file) => !isCurrent(file));
  const temporaries: string[] = [];
  try {
    const commits = changed.map((file) =>
      attempt(file, () => stage(file, temporaries)),
    );
    changed.forEach((file, index) => attempt(file, commits[index]!));
  } catch (thrown) {
    for (const path of temporaries) rmSync(path, { force: true });
    throw thrown;
  }
  return changed.map(({ path }) => path);
}

function attempt<T>({ path }: OutputFile, step: () => T): T {
  try {
    return step();
  } catch (thrown) {
    throw new Failure(`cannot write ${path}: ${describeFileError(thrown)}`);
  }
}

/** Does all that may fail, and gives the step that puts the file in place. */
function stage(
  { path, content }: OutputFile,
  temporaries: string[],
): () => void {
  const old: Stats | undefined = statSync(path, { throwIfNoEntry: false });
  if (old?.isDirectory() || /[/\\]$/.test(path)) {
    throw new Error("it is a folder");
  }
  // A device or a named pipe, such as /dev/null, must not be replaced.
  if (old && !old.isFile()) return () => writeFileSync(path, content);
  const target = followLinks(path);
  mkdirSync(dirname(target), { recursive: true });
  const temporary = join(
    dirname(target),
    `.gen-parser-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`,
  );
  temporaries.push(temporary);
  writeFileSync(temporary, content, { flag: "wx" });
  if (old) chmodSync(temporary, old.mode);
  return () => renameSync(temporary, target);
}

/** The file that a symbolic link leads to, which need not exist yet. */
function followLinks(path: string): string {
  while (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
    path = resolve(realpathSync(dirname(path)), readlinkSync(path));
  }
  return path;
}
