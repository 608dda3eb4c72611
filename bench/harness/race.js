// Times warm parsers against each other, each in a process of its own.
import { fork } from "node:child_process";
import { statSync } from "node:fs";
import { interleave } from "./measure.js";

/**
 * `contenders` maps names to the paths of modules that export `parse(text)`, or to
 * `{ module, method }` for another export. `inputs` are paths of texts. Gives, by name, the
 * `seconds` that one pass over their `bytes` takes. Throws unless all the results are equal.
 */
export async function race(settings, contenders, inputs) {
  const names = Object.keys(contenders);
  const results = await timeParsers(
    settings,
    Object.values(contenders).map((contender) => ({
      ...(contender.module ? contender : { module: contender }),
      inputs,
      compare: true,
    })),
  );
  results.forEach(({ digests }, index) => {
    const input = inputs.find((_, i) => digests[i] !== results[0].digests[i]);
    if (input) {
      throw new Error(`${names[index]} and ${names[0]} differ on ${input}`);
    }
  });
  return Object.fromEntries(names.map((name, i) => [name, results[i]]));
}

/** Like `race`, for a list of `{ module, method?, inputs }` whose results need not be equal. */
export async function timeParsers(settings, entries) {
  const { warmUp, rounds, turn } = settings.quick
    ? {
        warmUp: { seconds: 1, passes: 3 },
        rounds: 3,
        turn: { seconds: 0.1, passes: 1 },
      }
    : {
        warmUp: { seconds: 1.5, passes: 5 },
        rounds: 7,
        turn: { seconds: 0.15, passes: 1 },
      };
  const runner = new URL("runner.js", import.meta.url);
  const children = entries.map((entry) =>
    fork(runner, [JSON.stringify({ ...entry, settings })]),
  );
  try {
    const digests = await Promise.all(children.map(reply));
    const runFor = (least) => (child) => {
      child.send(least);
      return reply(child);
    };
    await interleave(children, 1, runFor(warmUp));
    const seconds = await interleave(children, rounds, runFor(turn));
    return entries.map(({ inputs }, index) => ({
      seconds: seconds[index],
      bytes: inputs.reduce((sum, path) => sum + statSync(path).size, 0),
      digests: digests[index],
    }));
  } finally {
    for (const child of children) child.kill();
  }
}

function reply(child) {
  return new Promise((resolve, reject) => {
    const onExit = (status, signal) =>
      reject(new Error(`a parser's process ended with ${signal ?? status}`));
    child.once("exit", onExit);
    child.once("message", (message) => {
      child.off("exit", onExit);
      resolve(message);
    });
  });
}
