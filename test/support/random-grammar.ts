/** A repeatable source of numbers: `random(n)` is an integer from 0 to n - 1. */
export function seededRandom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (bound) => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) % bound;
  };
}

/**
 * The text of a small grammar that both Bison and gen-parser read. Its tokens are `'a'`, `'b'`…, all
 * declared, so an input is a string of letters; its nonterminals are `S`, `A`, `B`…. It has no actions.
 *
 * - `precedence`: adds precedence lines of every kind, and some `%prec`.
 * - `wild`: allows cyclic, unproductive and unreachable rules. Start symbols always derive something.
 * - `starts`: how many start symbols.
 * - `tokens`, `nonterminals`, `alternatives`, `length`: upper bounds.
 */
export function randomGrammar(seed, options = {}) {
  const { precedence = false, wild = false, starts = 1 } = options;
  const { tokens = 4, nonterminals = 4 } = options;
  const random = seededRandom(seed);
  const terminals = [..."abcdefghijklmnop"]
    .slice(0, Math.min(tokens, 2 + random(tokens)))
    .map((letter) => `'${letter}'`);
  const names = [..."SABCDEFGHIJKLMNO"].slice(
    0,
    Math.max(starts, Math.min(nonterminals, 1 + random(nonterminals + 1))),
  );
  const entries = names.slice(0, starts);
  let rules;
  do rules = randomRules(random, terminals, names, options);
  while (!isAcceptable(rules, entries, wild));
  const suffix = () =>
    precedence && random(5) === 0 ? ` %prec ${pick(random, terminals)}` : "";
  return [
    `%token ${terminals.join(" ")}`,
    ...(precedence ? precedenceLines(random, terminals) : []),
    `%start ${entries.join(" ")}`,
    "%%",
    ...[...rules].map(([name, sides]) => {
      const texts = sides.map((rhs) => (rhs.join(" ") || "%empty") + suffix());
      return `${name} : ${texts.join(" | ")} ;`;
    }),
    "",
  ].join("\n");
}

/** The same grammar, with `ending(symbols, number)` after each alternative. */
export function withEndings(text, ending) {
  const [head, rules] = text.split("%%");
  let number = 0;
  const ended = rules.replace(/([:|])([^:|;]*)(?=[|;])/g, (_, lead, body) => {
    const symbols = body.replace("%empty", "").match(/\S+/g) ?? [];
    return `${lead}${body} ${ending(symbols, ++number)} `;
  });
  return `${head}%%${ended}`;
}

/** Every sequence of up to `maxLength` of `tokens`, shortest first. */
export function allInputs(tokens, maxLength) {
  const inputs = [[]];
  for (const input of inputs) {
    if (input.length === maxLength) break;
    for (const token of tokens) inputs.push([...input, token]);
  }
  return inputs;
}

function pick(random, choices) {
  return choices[random(choices.length)];
}

function randomRules(random, terminals, names, options) {
  const { alternatives = 3, length = 4 } = options;
  const tokenShare = 4 + random(4);
  const symbol = () =>
    pick(random, random(10) < tokenShare ? terminals : names);
  const rightSide = () =>
    Array.from({ length: random(8) === 0 ? 0 : 1 + random(length) }, symbol);
  return new Map(
    names.map((name) => [
      name,
      Array.from({ length: 1 + random(alternatives) }, rightSide),
    ]),
  );
}

function precedenceLines(random, terminals) {
  const levels = terminals.map(() => []);
  for (const token of terminals) {
    if (random(6) > 0) pick(random, levels).push(token);
  }
  const kinds = ["left", "left", "right", "right", "nonassoc", "precedence"];
  return levels
    .filter((level) => level.length > 0)
    .map((level) => `%${pick(random, kinds)} ${level.join(" ")}`);
}

function isAcceptable(rules, entries, wild) {
  const productive = deriving(rules, (symbol) => !rules.has(symbol));
  if (wild) return entries.every((name) => productive.has(name));
  const reachable = reached(entries, (name) => rules.get(name)?.flat() ?? []);
  const empty = deriving(rules, () => false);
  const alone = (name) =>
    (rules.get(name) ?? []).flatMap((rhs) =>
      rhs.filter((_, at) => rhs.every((s, i) => i === at || empty.has(s))),
    );
  return [...rules.keys()].every(
    (name) =>
      productive.has(name) &&
      reachable.has(name) &&
      !reached(alone(name), alone).has(name),
  );
}

/** The nonterminals that derive a string of symbols that are `given`. */
function deriving(rules, given) {
  const found = new Set();
  const holds = (rhs) => rhs.every((each) => given(each) || found.has(each));
  for (let round = 0; round < rules.size; round++) {
    for (const [name, sides] of rules) if (sides.some(holds)) found.add(name);
  }
  return found;
}

function reached(roots, next) {
  const found = new Set(roots);
  for (const symbol of found) for (const to of next(symbol)) found.add(to);
  return found;
}
