// Each feature has tests of its own. These try them together, since the runtime is folded differently for each mixture.
import { EXPORTS } from "../../src/emit/exports.js";
import { everythingIn } from "../documents/support.js";
import { compileErrors } from "../support/compile.js";
import { load, moduleOf } from "../support/parser.js";
import { seededRandom } from "../support/random-grammar.js";
import { FEATURES, withFeatures } from "./feature-grammars.js";
import { factsOf, outcomeOf } from "./support.js";

const FIRST = Number(process.env.GEN_PARSER_SEED ?? 1);
const MIXTURES = Number(process.env.GEN_PARSER_MIXTURES ?? 12);
const TEXTS = 30;

function mixtureOf(seed) {
  const random = seededRandom(seed * 7919);
  const algorithm = ["lalr", "lalr", "lr1", "ll1"][random(4)];
  const odds = 2 + random(3);
  const names = Object.keys(FEATURES)
    .filter(() => random(odds) === 0)
    .filter((name) => algorithm !== "ll1" || !FEATURES[name].needsLr)
    .filter((name, _, all) => !all.includes(FEATURES[name].not));
  const { grammar, texts } = withFeatures(names);
  const sound = () =>
    Array.from(
      { length: 1 + random(4) },
      () => texts[random(texts.length)],
    ).join("\n");
  const broken = () => {
    const [text, other] = [sound(), sound()];
    const [at, from] = [random(text.length), random(other.length)];
    const put = other.slice(from, from + random(5));
    return text.slice(0, at) + put + text.slice(at + random(4));
  };
  const chosen = EXPORTS[random(EXPORTS.length)];
  const isAlone = random(2) === 0 && chosen !== "locator";
  return {
    title: `${seed}, ${algorithm}: ${names.join(", ")}`,
    grammar,
    options: { algorithm, tree: random(5) === 0 },
    exports: isAlone ? [chosen] : [...new Set([chosen, "parse"])],
    sound: Array.from({ length: 5 }, sound),
    broken: Array.from({ length: TEXTS }, broken),
  };
}

const options = () => ({ context: [] });

/** What each function gives for a text, as plain data. */
const USES = {
  parse: (module, text) => module.parse(text, options()),
  parseTolerant(module, text) {
    const { value, errors } = module.parseTolerant(text, options());
    return { value, errors: errors.map(factsOf) };
  },
  expectedAt: (module, text) => module.expectedAt(text, text.length, options()),
  createParser(module, text) {
    const stream = module.createParser(options());
    for (const character of text) stream.write(character);
    return stream.end();
  },
  tokenize: (module, text) => [...module.tokenize(text, options())],
  parseTokens(module, text, whole) {
    const shared = { ...options(), text };
    return module.parseTokens(whole.tokenize(text, shared), shared);
  },
  parsePrefix: (module, text) => module.parsePrefix(text, options()),
  locator: (module, text) => module.locator(text)(text.length),
  parseDocument: (module, text) =>
    everythingIn(module.parseDocument(text, options())),
};

const mixtures = Array.from({ length: MIXTURES }, (_, index) =>
  mixtureOf(FIRST + index),
);
const modules = {};

describe.each(mixtures)("$title", (mixture) => {
  const { grammar, exports, sound, broken } = mixture;
  const texts = [...sound, ...broken];
  const build = (more) => moduleOf(grammar, { ...mixture.options, ...more });
  let whole;
  const use = (name, text, module = whole) => ({
    text,
    name,
    ...outcomeOf(() => USES[name](module, text, whole)),
  });
  beforeAll(() => {
    whole = load(build({ exports: EXPORTS }));
  });

  test("the functions agree", () => {
    for (const text of texts) {
      const parsed = use("parse", text);
      const agrees = (name, outcome = use(name, text)) =>
        expect({ ...outcome, text, name }).toEqual({ ...parsed, name });
      if (sound.includes(text)) expect(parsed).not.toHaveProperty("error");
      agrees("createParser");
      const { value, errors } = USES.parseTolerant(whole, text);
      agrees("parseTolerant", errors[0] ? { error: errors[0] } : { value });
      if (parsed.error) continue;
      agrees("parseTokens");
      agrees("parsePrefix", { value: USES.parsePrefix(whole, text).value });
      expect([text, whole.parseDocument(text, options()).errors]).toEqual([
        text,
        [],
      ]);
    }
  });

  test("an edit from one text to the next gives a fresh document", () => {
    const head = `${sound.join("\n")}\n`.repeat(8);
    let document = whole.parseDocument(head + head, options());
    let length = 0;
    for (const text of texts.slice(3, 11)) {
      document = document.edit(head.length, head.length + length, `${text}\n`);
      length = text.length + 1;
      expect(everythingIn(document)).toBe(
        USES.parseDocument(whole, document.text),
      );
    }
  });

  test(`a module with only ${exports.join(" and ")} does the same`, () => {
    const code = build({ exports });
    modules[`m${Object.keys(modules).length + FIRST}.ts`] = code;
    const part = load(code);
    for (const name of exports)
      for (const text of texts)
        expect(use(name, text, part)).toEqual(use(name, text));
  });
});

test("those modules compile under the strictest flags", () => {
  expect(Object.keys(modules)).toHaveLength(MIXTURES);
  expect(compileErrors(modules)).toEqual([]);
});
