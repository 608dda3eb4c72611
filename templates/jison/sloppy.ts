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

/** A `require` that answers from imports. What CommonJS exports is imported as the default. */
export function requireAmong(
  imports: [string, { default?: unknown }][],
): (specifier: string) => unknown {
  const modules = new Map(imports);
  return (specifier) => {
    const imported = modules.get(specifier);
    if (imported) return imported.default ?? imported;
    const { process } = globalThis as { process?: NodeProcess };
    const builtIn = process?.getBuiltinModule?.(specifier);
    if (builtIn) return builtIn;
    throw new Error(`Cannot find module '${specifier}' in the bundle.`);
  };
}

interface NodeProcess {
  getBuiltinModule?(specifier: string): unknown;
}
