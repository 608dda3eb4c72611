#!/usr/bin/env node
import { CachedLoader } from "./code-cache.js";
import { hasHelpFlag, isBareWord } from "./words.js";

const words = process.argv.slice(2);
const isGeneration =
  words.length > 0 && !isBareWord(words[0]!) && !hasHelpFlag(words);

// Generation runs in every build, so it has a quicker way in than the other commands.
process.exitCode = isGeneration
  ? await new CachedLoader(import.meta.dirname, optimiseLater)
      .generation()
      .run(words)
  : await (await import("./dispatch.js")).dispatch(words);

/** Node 20 would spend a third of a short run optimising parts of prettier that are about to finish. */
function optimiseLater(): void {
  if (!process.versions.v8.startsWith("11.")) return;
  process
    .getBuiltinModule("node:v8")
    .setFlagsFromString("--interrupt-budget=2000000");
}
