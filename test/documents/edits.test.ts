import { readdirSync, readFileSync } from "node:fs";
import * as choices from "../runtime/choice-grammars.js";
import * as steered from "../runtime/steered-grammars.js";
import { fixture } from "../runtime/support.js";
import { emitterOf } from "../support/parser.js";
import { seededRandom } from "../support/random-grammar.js";
import { errorFacts, everythingIn, EXPORTS, finelyCut } from "./support.js";

const EDITS = 36 * Number(process.env.GEN_PARSER_SEED_FACTOR ?? 1);
const raw = String.raw;

/** The inputs of a fixture's recorded cases. */
function casesOf(name) {
  const folder = `fixtures/${name}/cases`;
  return readdirSync(folder)
    .filter((file) => !file.includes(".expected"))
    .map((file) => readFileSync(`${folder}/${file}`, "utf8"));
}

const FIXTURES = readdirSync("fixtures")
  .filter((name) => !name.includes("."))
  .map((name) => [
    name,
    fixture(name),
    casesOf(name),
    { fileName: `fixtures/${name}/${name}.y` },
  ]);

const LOOK_AROUND = raw`
%token CALL /[a-z]+(?=\s*\()/
%token MEMBER /(?<=\.\s{0,3})[a-z]+/
%token NAME /[a-z]+/
%token LONG /\[(=*)\[[^]*?\]\1\]/
%token FIRST /^!/
%skip /\s+/
%skip COMMENT /\/\*[^]*?\*\//
%%
s : FIRST? items ;
items : %empty | item items ;
item : CALL '(' items ')' | NAME | '.' MEMBER | LONG | '/' | '*' | '[' ;`;

const NESTED = raw`
%token WORD /[a-z]+/
%skip /\s+/
%mode default comment { %skip OPEN "(*" %push(comment) }
%mode comment { %unclosed "unterminated comment"  %skip CLOSE "*)" %pop  %skip TEXT /[^(*]+|[(*]/ }
%mode default text { %token '"' %push(text) }
%mode text { %unclosed "unterminated text"  %token PART /[a-z ]+/  %token END_QUOTE /'/ %pop }
%%
s : item* ;
item : WORD | '"' (PART | item2)* END_QUOTE ;
item2 : '"' (PART | item2)* END_QUOTE ;`;

const SEEN_WORDS = raw`
%state <Set<string>> { new Set() }
%token OLD /[a-z]+/ %when { $state.has($text) }
%token NEW /[a-z]+/ %update { new Set([...$state, $text]) }
%skip /\s+/
%%
s : (NEW | OLD ';')* ;`;

const WRITTEN = [
  ["a state that cannot be compared", SEEN_WORDS, ["a b a; c b; d e c; "]],
  [
    "look-around",
    LOOK_AROUND,
    ["! f (a . b) /* x */ [=[ ]] ]=] g\n(h(i) . j) / * k"],
  ],
  [
    "unclosed modes",
    NESTED,
    [`a (* b (* c *) d *) e "f "g' h "i' j' k (* l *) m`],
  ],
  ["generics", steered.GENERICS, ["let a : L<L<L<T>>> = 8 >> 1 > 2 >> 3"]],
  [
    "insertion",
    steered.SCRIPT,
    ["a / b\n{ return /c/ #x\n# }\n++d; { e\n/ f }\nreturn\ng\n"],
  ],
  [
    "indentation",
    steered.OUTLINE,
    ["a:\n  b (c\n d)\n  e:\n\tf # g\n\n  h \\\n i\r\nj:\r\n k\nl"],
  ],
  [
    "heredocs",
    steered.HEREDOCS,
    ["cat <<A <<B\nx\nA\ny\nB\nls (* a (* b *) *) c\nd <<C\nC\n"],
  ],
].flatMap(([name, grammar, texts]) =>
  ["lalr", "ll1"].map((algorithm) => [
    `${name} under ${algorithm}`,
    grammar,
    texts,
    { algorithm },
  ]),
);

const CHOOSING = [
  ["%lookahead", choices.RULES, ["a : b c d : e : f g h i : j\nk : l "]],
  [
    "GLR with insertion",
    choices.ARROWS,
    ["(a, (b), c = 1) => (a, b) / /r/ #x\n((d))\n(e = 2); (f) => g\n"],
  ],
  [
    "GLR with %prefer",
    choices.CALL_OR_COMPARISON,
    ["a < f<T<U>>(x < y) > (b) < c > d < "],
  ],
  [
    "GLR with ambiguous input",
    "%token N /\\d/\n%skip /\\s+/\n%glr-parser\n%%\ns : (e ';')* ;\ne : e '-' e | N ;",
    ["1 - 2; 3 - 4 - 5; 6; 7 - 8;\n"],
  ],
].map((row) => [...row, {}]);

/** Mostly small edits made of the text's own parts. One in three undoes an earlier one, so the text keeps healing. */
function* editsOf(random, texts, current) {
  const undo = [];
  for (;;) {
    const text = current();
    if (undo.length > 0 && random(5) < 2) {
      yield undo.pop();
      continue;
    }
    const start = random(text.length + 1);
    const end = Math.min(start + [0, 0, 1, random(30)][random(4)], text.length);
    const donor = texts[random(texts.length)];
    const from = random(donor.length + 1);
    const put = donor.slice(from, from + [0, 1, 1, random(30)][random(4)]);
    undo.push([start, start + put.length, text.slice(start, end)]);
    yield [start, end, put];
  }
}

function pathTo(node) {
  const path = [];
  for (; node; node = node.parent) path.push(node);
  return path.reverse();
}

/** The nodes that have the character at an offset, found by `children` and `tokens` alone. */
function pathFromRoot(document, offset) {
  offset = Math.min(offset, document.text.length - 1);
  const hasIt = ({ start, end }) => start <= offset && offset < end;
  const path = [];
  for (let node = document.root; node; node = node.children.find(hasIt))
    path.push(node);
  if (!path.at(-1).isRule) return path;
  return path.concat([...document.tokens()].filter(hasIt));
}

describe.each([...FIXTURES, ...WRITTEN, ...CHOOSING])(
  "%s",
  (_, grammar, texts, options) => {
    let parser, trees;
    beforeAll(() => {
      const emit = emitterOf(grammar, options);
      parser = finelyCut(emit({ exports: EXPORTS }));
      trees = finelyCut(emit({ exports: EXPORTS, tree: true }));
    });

    test("an edit gives what a fresh parse does, through broken states", () => {
      const random = seededRandom(1);
      let document;
      let edits;
      for (let count = 0; count < EDITS; count++) {
        if (count % 12 === 0) {
          const text = texts[random(texts.length)].slice(0, 1500);
          document = parser.parseDocument(
            text.repeat(Math.ceil(400 / (text.length + 1))),
          );
          edits = editsOf(random, texts, () => document.text);
        }
        const [start, end, put] = edits.next().value;
        const before = document.text;
        const text = before.slice(0, start) + put + before.slice(end);
        document = document.edit(start, end, put);
        const [edited, fresh] = [document, parser.parseDocument(text)].map(
          everythingIn,
        );
        if (edited !== fresh)
          expect({ before, start, end, put, ...JSON.parse(edited) }).toEqual({
            before,
            start,
            end,
            put,
            ...JSON.parse(fresh),
          });
        expect([...document.tokens()].map((leaf) => leaf.text).join("")).toBe(
          text,
        );
      }
    });

    test("the nodes that are reached from below are those that a walk meets", () => {
      const random = seededRandom(2);
      for (const whole of texts.slice(0, 8)) {
        const text = whole.slice(0, 600).repeat(1 + random(3));
        const [climbed, walked] = [text, text].map((one) =>
          parser.parseDocument(one),
        );
        const offsets = Array.from({ length: 20 }, () =>
          random(text.length + 1),
        );
        const paths = offsets.map((offset) => pathTo(climbed.nodeAt(offset)));
        const facts = (path) =>
          path
            .map(({ type, start, end, labels }) => [type, start, end, labels])
            .join(" ");
        offsets.forEach((offset, index) => {
          const path = paths[index];
          expect(facts(path)).toBe(facts(pathFromRoot(walked, offset)));
          const again = pathFromRoot(climbed, offset);
          expect(again.every((node, depth) => node === path[depth])).toBe(true);
        });
      }
    });

    test("a visit of some types meets the nodes that a visit of all does", () => {
      const random = seededRandom(3);
      for (const text of texts.slice(0, 8)) {
        const types = new Set();
        const document = parser.parseDocument(text.slice(0, 600));
        document.iterate({
          enter: (type) => void (random(8) || types.add(type)),
        });
        const [some, all] = [[], []];
        const byType = (note) =>
          Object.fromEntries([...types].map((type) => [type, note]));
        const note = (events) => (node) =>
          !types.has(node.type) || events.push(node) % 7 > 0;
        document.visit({
          enter: byType(note(some)),
          leave: byType(note(some)),
        });
        document.visit({ enter: note(all), leave: note(all) });
        expect(some.length).toBe(all.length);
        expect(some.every((node, index) => node === all[index])).toBe(true);
      }
    });

    test("the tree and the errors are those of a tolerant parse with --tree", () => {
      const plain = (_key, value) =>
        value?.inserted
          ? {
              type: value.type,
              text: "",
              start: value.start,
              end: value.end,
              inserted: true,
            }
          : value;
      for (const text of texts.flatMap((whole) => [
        whole,
        whole.slice(0, -2),
        whole.slice(2),
      ])) {
        const { value, errors } = trees.parseTolerant(text);
        // A document caps the allowance for repairs, so after costly ones the two may part.
        if (errors.length > 2) continue;
        const document = parser.parseDocument(text);
        expect(document.errors.map(errorFacts)).toEqual(errors.map(errorFacts));
        if (value)
          expect(JSON.stringify(document)).toBe(JSON.stringify(value, plain));
      }
    });
  },
);
