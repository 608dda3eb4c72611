/** `generate --watch`. */
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { listOf } from "../diagnostics/words.js";
import { foldersAbove } from "../emit/output/paths.js";
import { type ExitStatus, Failure } from "./command.js";
import { printFailure } from "./failure.js";
import { describeFileError } from "../files/system.js";
import { printNote } from "./terminal.js";

/** An editor may save in several steps, and the watcher passes over a change this soon after another. */
const SETTLE_MS = 75;

/** Takes the further files that a run depends on. It has to be awaited before they count as watched. */
type WatchAlso = (paths: readonly string[]) => Promise<void>;

/**
 * Runs `work` now, and again whenever a file in `named` or one passed to `watchAlso` is saved. A failed
 * run does not end the watch.
 */
export function runOnEverySave(
  named: readonly string[],
  work: (watchAlso: WatchAlso) => Promise<unknown>,
  success: string,
): Promise<ExitStatus> {
  return new Promise((_, reject) => {
    let paths: readonly string[] = [];
    let watcher: FSWatcher | undefined;
    let runs: Promise<unknown> = Promise.resolve();
    let timer: NodeJS.Timeout | undefined;
    const fail = (thrown: unknown): void => {
      void watcher?.close();
      reject(
        new Failure(`cannot watch ${named[0]}: ${describeFileError(thrown)}`),
      );
    };
    const watchAlso: WatchAlso = async (further) => {
      const wanted = [...named, ...further];
      if (wanted.join("\0") === paths.join("\0")) return;
      paths = wanted;
      // The old watcher goes only once the new one is ready, so that no save falls between them.
      const old = watcher;
      const next = (watcher = watchFiles(paths)
        .on("all", schedule)
        .on("error", fail));
      await new Promise<void>((ready) => next.on("ready", ready));
      await old?.close();
    };
    const run = async (): Promise<void> => {
      await work(watchAlso).then(() => printNote(success), printFailure);
      printNote(`watching ${listOf(paths)}`);
    };
    const schedule = (): void => {
      clearTimeout(timer);
      timer = setTimeout(() => (runs = runs.then(run)), SETTLE_MS);
    };
    void watchAlso([]).then(schedule);
  });
}

/**
 * Folders are watched, not files, so that a save that renames a new file into place is seen like
 * any other. For a folder that is not there yet, the nearest one above it is watched.
 */
function watchFiles(paths: readonly string[]): FSWatcher {
  const files = paths.map((path) => resolve(path));
  const ways = files.map((file) => {
    const folders = foldersAbove(dirname(file));
    return folders.slice(0, folders.findIndex(existsSync) + 1);
  });
  const seen = new Set([...files, ...ways.flat()]);
  return watch([...new Set(ways.map((way) => way.at(-1)!))], {
    depth: Math.max(...ways.map(({ length }) => length - 1)),
    ignoreInitial: true,
    ignored: (path) => !seen.has(resolve(path)),
  });
}
