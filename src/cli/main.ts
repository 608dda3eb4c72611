#!/usr/bin/env node
import { CachedLoader, type Phase } from "./code-cache.js";
import { hasHelpFlag, isBareWord } from "./words.js";

const words = process.argv.slice(2);
const isGeneration =
  words.length > 0 && !isBareWord(words[0]!) && !hasHelpFlag(words);

// Generation runs in every build, so it has a quicker way in than the other commands.
process.exitCode = isGeneration
  ? await new CachedLoader(import.meta.dirname, tuneV8).generation().run(words)
  : await runOtherCommand();

async function runOtherCommand(): Promise<number> {
  const { dispatch } = await import("./dispatch.js");
  // These spend their time in the TypeScript compiler, which is as short-lived as prettier.
  if (words[0] === "test" || words.includes("--typecheck"))
    tuneV8("formatting");
  return dispatch(words);
}

/** Node 20 would spend a third of a short run optimising code that is about to finish. */
function tuneV8(phase: Phase): void {
  if (!process.versions.v8.startsWith("11.")) return;
  const flags = {
    loading: ["--turbo-inlining", "--interrupt-budget=67584"],
    generating: ["--no-turbo-inlining", "--interrupt-budget=400000"],
    formatting: ["--no-turbo-inlining", "--interrupt-budget=2000000"],
  };
  const v8 = process.getBuiltinModule("node:v8");
  for (const flag of flags[phase]) v8.setFlagsFromString(flag);
}
