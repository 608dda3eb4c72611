import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findProgram } from "./needs.js";

export const bison = findProgram("bison");

const LR_TYPES = { lalr: "lalr", ielr: "ielr", lr1: "canonical-lr" };

/** What the real Bison makes of a grammar, from its XML report and its own count of conflicts. */
export function runBison(text, algorithm = "lalr") {
  const folder = mkdtempSync(join(tmpdir(), "gen-parser-bison-"));
  try {
    writeFileSync(join(folder, "g.y"), text);
    const { stderr } = spawnSync(
      bison,
      ["--xml=g.xml", `-Flr.type=${LR_TYPES[algorithm]}`, "g.y"],
      // Making the C parser takes far longer than the report, and is not needed.
      {
        cwd: folder,
        encoding: "utf8",
        env: { LC_ALL: "C", M4: findProgram("true") },
      },
    );
    const xml = readFileSync(join(folder, "g.xml"), "utf8");
    const total = (kind) =>
      Number(new RegExp(`(\\d+) ${kind} conflict`).exec(stderr)?.[1] ?? 0);
    return {
      rules: elements(xml, "rule").map(readRule),
      states: elements(xml, "state").map(readState),
      shiftReduce: total("shift/reduce"),
      reduceReduce: total("reduce/reduce"),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * Runs the automaton of `runBison` on token names. Gives `{ tree }`, where a node is its rule's name
 * followed by its children, or `{ errorAt }`, an index; or `{ loops: true }`.
 */
export function parseLikeBison({ rules, states }, input) {
  const stack = [{ state: 0 }];
  for (let at = 0, steps = 0; steps < 1000; steps++) {
    const { actions, fallback } = states[stack.at(-1).state];
    const token = input[at] ?? "$end";
    const action = actions.get(token) ?? fallback;
    if (action?.reduce === "accept") return { tree: stack[1].tree };
    if (action?.shift !== undefined) {
      stack.push({ state: action.shift, tree: token });
      at++;
    } else if (action?.reduce !== undefined) {
      const { lhs, length } = rules[action.reduce];
      const children = stack.splice(stack.length - length);
      stack.push({
        state: states[stack.at(-1).state].actions.get(lhs).shift,
        tree: [lhs, ...children.map(({ tree }) => tree)],
      });
    } else {
      return { errorAt: at };
    }
  }
  return { loops: true };
}

function readRule({ body }) {
  return {
    lhs: elements(body, "lhs")[0].body,
    length: elements(body, "symbol").length,
  };
}

function readState({ body }) {
  const actions = new Map();
  for (const { symbol, state } of elements(body, "transition")) {
    actions.set(symbol, { shift: Number(state) });
  }
  for (const { symbol, rule, enabled } of elements(body, "reduction")) {
    if (enabled === "true") actions.set(symbol, { reduce: rule });
  }
  for (const { symbol } of elements(body, "error")) actions.set(symbol, {});
  return { actions, fallback: actions.get("$default") };
}

/** The attributes and `body` of each element of a kind that does not nest. */
function elements(xml, name) {
  const pattern = `<${name}((?: [\\w-]+="[^"]*")*)(?:/>|>([^]*?)</${name}>)`;
  return [...xml.matchAll(new RegExp(pattern, "g"))].map(
    ([, attributes, body]) => ({
      ...Object.fromEntries(
        [...attributes.matchAll(/([\w-]+)="([^"]*)"/g)].map(
          ([, key, value]) => [key, value.replaceAll("&apos;", "'")],
        ),
      ),
      body,
    }),
  );
}
