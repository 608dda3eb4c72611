// Times warm parsers against each other, each in a process of its own.
import { statSync } from "node:fs";
import { openEngine } from "./engines.js";

const TURN = { seconds: 0.025, passes: 1 };
const FEWEST_TURNS = 5;

/**
 * `contenders` maps names to the paths of modules that export `parse(text)`, or to
 * `{ module, method, byLine }` for another export or for a call on each line. `inputs` are paths of texts. Gives, by name, the
 * `seconds` that one pass over their `bytes` takes. Throws unless all the results are equal, but for
 * those of a contender with `compare: false`.
 */
export async function race(settings, contenders, inputs) {
  const names = Object.keys(contenders);
  const results = await timeParsers(
    settings,
    Object.values(contenders).map((contender) => ({
      inputs,
      compare: true,
      ...(contender.module ? contender : { module: contender }),
    })),
  );
  results.forEach(({ digests }, index) => {
    const at = digests.findIndex((one, i) => one !== results[0].digests[i]);
    if (at >= 0) {
      const input =
        digests.length > inputs.length ? `line ${at + 1}` : inputs[at];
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
  const engine = await openEngine(settings);
  try {
    const parsers = [];
    const digests = [];
    for (const entry of entries) {
      const call = await engine.start({ method: "parse", ...entry }, settings);
      digests.push(entry.compare ? await call("digests") : []);
      await call("runFor", warmUp);
      parsers.push(call);
    }
    const seconds = await takeTurns(parsers, rounds);
    return entries.map(({ inputs }, index) => ({
      seconds: seconds[index],
      bytes: inputs.reduce((sum, path) => sum + statSync(path).size, 0),
      digests: digests[index],
    }));
  } finally {
    await engine.close();
  }
}

/**
 * The mean time of a pass, for each parser. Turns are short, so that a change in the machine's speed
 * falls on all alike. A parser that overruns its turn sits out until the others have caught up.
 */
async function takeTurns(parsers, rounds) {
  const totals = parsers.map(() => ({ seconds: 0, passes: 0, turns: 0 }));
  for (let round = 1; round <= rounds; round++) {
    for (const [index, call] of parsers.entries()) {
      const total = totals[index];
      const isAhead = total.seconds > 2 * round * TURN.seconds;
      if (isAhead && total.turns >= (FEWEST_TURNS * round) / rounds) continue;
      const { seconds, passes } = await call("runFor", TURN);
      total.seconds += seconds;
      total.passes += passes;
      total.turns++;
    }
  }
  return totals.map(({ seconds, passes }) => seconds / passes);
}
