// Times warm parsers against each other, each in a process of its own.
import { fork } from "node:child_process";
import { statSync } from "node:fs";

const TURN = { seconds: 0.025, passes: 1 };
const FEWEST_TURNS = 5;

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
  const { warmUp, rounds } = settings.quick
    ? {
        warmUp: { seconds: 1, passes: 3 },
        rounds: 15,
      }
    : {
        warmUp: { seconds: 1.5, passes: 5 },
        rounds: 80,
      };
  const runner = new URL("runner.js", import.meta.url);
  const children = entries.map((entry) =>
    fork(runner, [JSON.stringify({ ...entry, settings })]),
  );
  try {
    const digests = await Promise.all(children.map(reply));
    for (const child of children) await runFor(child, warmUp);
    const seconds = await takeTurns(children, rounds);
    return entries.map(({ inputs }, index) => ({
      seconds: seconds[index],
      bytes: inputs.reduce((sum, path) => sum + statSync(path).size, 0),
      digests: digests[index],
    }));
  } finally {
    for (const child of children) child.kill();
  }
}

/**
 * The mean time of a pass, for each child. Turns are short, so that a change in the machine's speed
 * falls on all alike. A parser that overruns its turn sits out until the others have caught up.
 */
async function takeTurns(children, rounds) {
  const totals = children.map(() => ({ seconds: 0, passes: 0, turns: 0 }));
  for (let round = 1; round <= rounds; round++) {
    for (const [index, child] of children.entries()) {
      const total = totals[index];
      const isAhead = total.seconds > 2 * round * TURN.seconds;
      if (isAhead && total.turns >= (FEWEST_TURNS * round) / rounds) continue;
      const { seconds, passes } = await runFor(child, TURN);
      total.seconds += seconds;
      total.passes += passes;
      total.turns++;
    }
  }
  return totals.map(({ seconds, passes }) => seconds / passes);
}

function runFor(child, least) {
  child.send(least);
  return reply(child);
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
