/**
 * Generating a small parser is mostly compiling: this program, Babel and prettier. The build runs
 * them once and keeps V8's bytecode, and this loader starts from that. Bytecode is found by the
 * checksum of its source, and V8 passes over any that another version made, so none is ever stale.
 */
import type { Script } from "node:vm";

// An import would load every part of each of these, streams and promises too.
const fs = process.getBuiltinModule("node:fs");
const modules = process.getBuiltinModule("node:module");
const { join } = process.getBuiltinModule("node:path");
const vm = process.getBuiltinModule("node:vm");
const { crc32 } = process.getBuiltinModule("node:zlib");

const GENERATION = "./generation.cjs";
/** In the order of their use. Each is one file of CommonJS that has no `import()`. */
const CACHED = [
  GENERATION,
  "@babel/parser",
  "@eslint-community/regexpp",
  "prettier/plugins/babel",
  "prettier/plugins/estree",
  "prettier/standalone",
];

export type Phase = "loading" | "generating" | "formatting";

interface LoadedScript {
  readonly script: Script;
  readonly cachePath: string;
  readonly module: { exports: unknown };
}

export class CachedLoader {
  readonly #cacheFolder: string;
  readonly #plainRequire: NodeJS.Require;
  readonly #loaded = new Map<string, LoadedScript>();
  readonly #tune?: (phase: Phase) => void;

  /** Bytecode is only accepted under V8's own flags, so `tune` must restore them for loading. */
  constructor(distFolder: string, tune?: (phase: Phase) => void) {
    this.#tune = tune;
    this.#cacheFolder = join(distFolder, "bytecode");
    this.#plainRequire = modules.createRequire(join(distFolder, GENERATION));
  }

  generation(): typeof import("./generation.js") {
    return this.#require(GENERATION) as typeof import("./generation.js");
  }

  /** For the build: keeps the bytecode of every function that has run so far. */
  save(): void {
    fs.rmSync(this.#cacheFolder, { recursive: true, force: true });
    fs.mkdirSync(this.#cacheFolder);
    for (const { script, cachePath } of this.#loaded.values()) {
      fs.writeFileSync(cachePath, script.createCachedData());
    }
  }

  readonly #require = (id: string): unknown => {
    // Sources are ES modules, which load a package on demand through `createRequire`.
    if (id === "node:module") return { createRequire: () => this.#require };
    if (!CACHED.includes(id)) return this.#plainRequire(id);
    if (!this.#loaded.has(id)) {
      this.#tune?.("loading");
      this.#loaded.set(id, this.#load(this.#plainRequire.resolve(id)));
      this.#tune?.(id === CACHED.at(-1) ? "formatting" : "generating");
    }
    return this.#loaded.get(id)!.module.exports;
  };

  #load(filename: string): LoadedScript {
    const source = fs.readFileSync(filename);
    const cachePath = join(
      this.#cacheFolder,
      `${crc32(source).toString(16)}.bin`,
    );
    const cachedData = fs.existsSync(cachePath)
      ? fs.readFileSync(cachePath)
      : undefined;
    const script = new vm.Script(
      `(function (module, exports, require, __filename) {${source}\n})`,
      { filename, cachedData },
    );
    const module = { exports: {} };
    script.runInThisContext()(module, module.exports, this.#require, filename);
    return { script, cachePath, module };
  }
}
