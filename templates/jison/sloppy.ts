/** Stands for `module` in code that was written for CommonJS. */
export const commonJsModule = { exports: {} as Record<string, unknown> };

/** Sloppy code makes a global by assigning it. In a module, the global must exist first. */
export function declareGlobals(names: string[]): void {
  for (const name of names) {
    if (!(name in globalThis)) Reflect.set(globalThis, name, undefined);
  }
}

/** In sloppy code, setting a property of a string or a number does nothing. In a module it throws. */
export function assignable(value: unknown): unknown {
  return value === undefined || value === null ? value : Object(value);
}
