/** Runs tables directly, so that thousands of grammars can be tried without emitting a parser for each. */
import { END } from "../../src/grammar/grammar.js";
import { has } from "../../src/grammar/token-set.js";
import { allInputs } from "../support/random-grammar.js";

const MOST_STEPS = 1000;

/** For a longer run, set `GEN_PARSER_SEED_FACTOR` and `GEN_PARSER_FIRST_SEED`. */
export function seeds(count) {
  const first = Number(process.env.GEN_PARSER_FIRST_SEED ?? 0);
  const length = count * Number(process.env.GEN_PARSER_SEED_FACTOR ?? 1);
  return Array.from({ length }, (_, at) => first + at);
}

/** Every input of up to `maxLength` of the grammar's own tokens. */
export function shortInputs(grammar, maxLength) {
  const tokens = [...grammar.symbols.keys()].slice(2, grammar.terminalCount);
  return allInputs(tokens, maxLength);
}

/** `{ tree }`, `{ errorAt }` or `{ loops: true }`, as from `parseLikeBison`. */
export function runTable(table, input, entry = 0) {
  return (table.kind === "lr" ? runLr : runLl)(table, input, entry);
}

function runLr({ grammar, states }, input, entry) {
  const stack = [{ state: entry }];
  const push = (symbol, tree) => {
    const { symbols, targets } = states[stack.at(-1).state];
    stack.push({ state: targets[symbols.indexOf(symbol)], tree });
  };
  for (let at = 0, steps = 0; steps < MOST_STEPS; steps++) {
    const { symbols, reductions } = states[stack.at(-1).state];
    if (reductions[0]?.rule === entry) return { tree: stack[1].tree };
    const token = input[at] ?? END;
    const chosen = reductions.filter(({ lookahead }) => has(lookahead, token));
    const actions = chosen.length + Number(symbols.includes(token));
    if (actions === 0) return { errorAt: at };
    if (actions > 1) throw new Error("a token has two actions");
    if (chosen.length === 0) {
      push(token, grammar.symbols[token].name);
      at++;
    } else {
      const { lhs, rhs } = grammar.rules[chosen[0].rule];
      const children = stack.splice(stack.length - rhs.length);
      push(lhs, [grammar.symbols[lhs].name, ...children.map((c) => c.tree)]);
    }
  }
  return { loops: true };
}

function runLl({ grammar, predictions }, input, entry) {
  const root = [];
  const stack = [END, grammar.starts[entry]].map((symbol) => [symbol, root]);
  for (let at = 0, steps = 0; steps < MOST_STEPS; steps++) {
    if (stack.length === 0) return { tree: root[0] };
    const [symbol, parent] = stack.pop();
    const token = input[at] ?? END;
    const node = [grammar.symbols[symbol].name];
    if (symbol === token) {
      parent.push(node[0]);
      at++;
      continue;
    }
    const chosen = predictions[symbol].filter((p) => has(p.lookahead, token));
    if (chosen.length === 0) return { errorAt: at };
    if (chosen.length > 1) throw new Error("a token has two predictions");
    parent.push(node);
    for (const child of grammar.rules[chosen[0].rule].rhs.toReversed()) {
      stack.push([child, node]);
    }
  }
  return { loops: true };
}
