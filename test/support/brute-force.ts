/**
 * Parsing for any grammar by Earley's method, to hold the real parsers against. It reads only the
 * symbols and rules of a `Grammar`, ignores precedence and shares no code with the generator.
 */

/** The ids of tokens spelled as in the grammar: `ID`, `'+'`, or an alias. */
export function tokensNamed(grammar, names) {
  return names.map((name) => {
    const id = grammar.symbols.findIndex(
      (symbol) => symbol.name === name || symbol.alias === name,
    );
    if (id < 0) throw new Error(`the grammar has no token ${name}`);
    return id;
  });
}

/** How many trees the token ids in `input` have: 0 for no sentence, `Infinity` through a cycle. */
export function countTrees(grammar, input, start = grammar.starts[0]) {
  const chart = chartOf(grammar, input, start);
  const counts = new Map();

  function ofSymbol(symbol, from, to) {
    if (symbol < grammar.terminalCount) return 1;
    let trees = 0;
    for (const rule of grammar.symbols[symbol].rules) {
      const { length } = grammar.rules[rule].rhs;
      if (chart[to].has(keyOf(rule, length, from))) {
        trees += ofItem(rule, length, from, to);
      }
    }
    return trees;
  }

  // Only items on the way to a whole parse get here, so one that needs itself has endless trees.
  function ofItem(rule, dot, from, to) {
    if (dot === 0) return 1;
    const key = `${keyOf(rule, dot, from)} ${to}`;
    if (counts.has(key)) return counts.get(key);
    counts.set(key, Infinity);
    const last = grammar.rules[rule].rhs[dot - 1];
    let trees = 0;
    for (const middle of chart[to].get(keyOf(rule, dot, from)).middles) {
      trees += ofItem(rule, dot - 1, from, middle) * ofSymbol(last, middle, to);
    }
    counts.set(key, trees);
    return trees;
  }

  return ofSymbol(start, 0, input.length);
}

/** How many tokens of `input` can begin a sentence: the index of the first that is an error. */
export function viableLength(grammar, input, start = grammar.starts[0]) {
  return chartOf(grammar, input, start).findLastIndex(({ size }) => size > 0);
}

function keyOf(rule, dot, from) {
  return `${rule} ${dot} ${from}`;
}

/** By position, the items there. `middles` are the places where an item's last symbol can start. */
function chartOf(grammar, input, start) {
  const chart = Array.from({ length: input.length + 1 }, () => new Map());
  const waiting = chart.map(() => new Map());
  const add = (at, rule, dot, from) => {
    const key = keyOf(rule, dot, from);
    if (!chart[at].has(key)) {
      chart[at].set(key, { rule, dot, from, middles: new Set() });
    }
    return chart[at].get(key);
  };
  const advance = ({ rule, dot, from }, middle, at) =>
    add(at, rule, dot + 1, from).middles.add(middle);
  const predict = (symbol, at) => {
    waiting[at].set(symbol, []);
    for (const rule of grammar.symbols[symbol].rules) {
      if (grammar.rules[rule].useful) add(at, rule, 0, at);
    }
  };
  predict(start, 0);
  chart.forEach((items, at) => {
    const emptyHere = new Set();
    for (const item of items.values()) {
      const { lhs, rhs } = grammar.rules[item.rule];
      if (item.dot === rhs.length) {
        if (item.from === at) emptyHere.add(lhs);
        for (const each of waiting[item.from].get(lhs)) {
          advance(each, item.from, at);
        }
        continue;
      }
      const next = rhs[item.dot];
      if (!waiting[at].has(next)) predict(next, at);
      waiting[at].get(next).push(item);
      if (emptyHere.has(next)) advance(item, at, at);
      if (next === input[at]) advance(item, at, at + 1);
    }
  });
  return chart;
}
