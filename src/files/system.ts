/** The operating system's errors, in plain words. */

const CAUSES = new Map([
  ["ENOENT", "there is no such file or folder"],
  ["EACCES", "permission is denied"],
  ["EPERM", "permission is denied"],
  ["EISDIR", "it is a folder"],
  ["ENOTDIR", "a part of its path is not a folder"],
  ["EEXIST", "a part of its path is not a folder"],
  ["ENOSPC", "the disk is full"],
  ["EROFS", "the file system is read-only"],
  ["ELOOP", "its links form a loop"],
  ["ENAMETOOLONG", "its name is too long"],
]);

export function codeOf(thrown: unknown): string | undefined {
  return (thrown as NodeJS.ErrnoException | undefined)?.code;
}

export function describeFileError(thrown: unknown): string {
  return CAUSES.get(codeOf(thrown) ?? "") ?? (thrown as Error).message;
}

/** Repeats a read or write on a pipe that some process has made non-blocking, until it is ready. */
export function retryWhileBusy<T>(transfer: () => T): T {
  for (;;) {
    try {
      return transfer();
    } catch (thrown) {
      if (codeOf(thrown) !== "EAGAIN") throw thrown;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
