/** `generate --watch`. */
import { dirname, resolve } from "node:path";
import { watch } from "chokidar";
import { type ExitStatus, Failure } from "./command.js";
import { printFailure } from "./failure.js";
import { describeFileError } from "./system.js";
import { printNote } from "./terminal.js";

/** An editor may save in several steps, and the watcher passes over a change this soon after another. */
const SETTLE_MS = 75;

/**
 * Runs `work` now and after each save of `paths`, living through its failures. Folders are watched,
 * not files, so that a save that renames a new file into place is seen like any other.
 */
export function runOnEverySave(
  paths: readonly string[],
  work: () => Promise<unknown>,
  success: string,
): Promise<ExitStatus> {
  const files = paths.map((path) => resolve(path));
  const folders = files.map((file) => dirname(file));
  let runs: Promise<unknown> = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;
  const run = async (): Promise<void> => {
    await work().then(() => printNote(success), printFailure);
    printNote(`watching ${paths.join(" and ")}`);
  };
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => (runs = runs.then(run)), SETTLE_MS);
  };
  return new Promise((_, reject) => {
    const watcher = watch(folders, {
      depth: 0,
      ignoreInitial: true,
      ignored: (path) => ![...files, ...folders].includes(resolve(path)),
    });
    watcher.on("ready", schedule).on("all", schedule);
    watcher.on("error", (thrown) => {
      void watcher.close();
      reject(
        new Failure(`cannot watch ${paths[0]}: ${describeFileError(thrown)}`),
      );
    });
  });
}
