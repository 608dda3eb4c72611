/** How a generated file refers to another file, where folders may be symbolic links or on different drives. */
import { realpathSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";

/** The absolute path with every link followed. The file, and folders above it, need not exist yet. */
export function realPath(path: string): string {
  path = resolve(path);
  try {
    return realpathSync(path);
  } catch {
    const folder = dirname(path);
    return folder === path ? path : join(realPath(folder), basename(path));
  }
}

/**
 * The path from the folder of `file` to `target`, with forward slashes. Node and bundlers start from
 * where a file really lies, so if `out` is a link, `../src` may not lead from there to `src`.
 * No relative path leads to another drive of Windows, and the result is then absolute.
 */
export function pathBetween(file: string, target: string): string {
  const realFolder = dirname(realPath(file));
  const realTarget = realPath(target);
  const asWritten = relative(dirname(file), target);
  const path =
    realPath(resolve(realFolder, asWritten)) === realTarget
      ? asWritten
      : relative(realFolder, realTarget);
  return path.replaceAll(sep, "/");
}

/** Whether a result of `pathBetween` is absolute, as `D:/src` and `//server/share` are. */
export function isOnAnotherDrive(path: string): boolean {
  return /^([a-z]:|\/)\//i.test(path);
}

/** A result of `pathBetween` as a URL, which is relative where the path is. */
export function urlOf(path: string): string {
  const url = path.replace(/[%#?]/g, encodeURIComponent);
  if (!isOnAnotherDrive(path)) return url;
  return url.startsWith("//") ? `file:${url}` : `file:///${url}`;
}
