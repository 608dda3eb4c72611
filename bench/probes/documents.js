// Parses, walks and edits one text with each of several parsers for editors, in turns. Gives seconds
// and bytes by parser.
import { readFileSync } from "node:fs";
import { interleave, median, now } from "../harness/measure.js";
import { seeded } from "../harness/seeded.js";
import { editorParser } from "../peers/editors.js";

const { input, largeInput, settings, ...language } = JSON.parse(
  process.argv[2],
);
const text = readFileSync(input, "utf8");
const parsers = await Promise.all(
  ["ours", "lezer", "treeSitter"].map((name) => editorParser(name, language)),
);
const [ours, lezer] = parsers;
const rounds = settings.quick ? 3 : 7;
const editCount = settings.quick ? 60 : 200;

function timed(work, clock = settings) {
  const start = now(clock);
  work();
  return now(clock) - start;
}

/** Each entry is a parser, and what to do with its tree. */
async function race(entries) {
  const measure = ([parser, work]) =>
    timed(() => {
      const tree = parser.parse(text);
      work?.(tree);
      parser.free?.(tree);
    });
  await interleave(entries, 2, measure);
  return interleave(entries, rounds, measure);
}

function liveBytes() {
  // The second collection waits for the first to release its buffers.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

function keptBytes(parser, walk) {
  const before = liveBytes();
  const trees = Array.from({ length: 3 }, () => parser.parse(text));
  trees.forEach(walk);
  return (liveBytes() - before) / trees.length;
}

/**
 * Gives a function that types a character at the next of some seeded places that `pattern` matches,
 * and takes it out again untimed. An edit is too short for the clock of processor time.
 */
function typist(parser, text, pattern, character, looks) {
  const random = seeded(7);
  let tree = parser.parse(text);
  return {
    type() {
      pattern.lastIndex = random(text.length - 2000);
      const at = pattern.exec(text).index;
      const [typed, undone] = parser.prepare(text, at, character);
      const time = timed(() => {
        tree = typed(tree);
        if (looks) parser.look(tree, at);
      }, {});
      tree = undone(tree);
      return time;
    },
    stop: () => parser.free?.(tree),
  };
}

/** By typist: the times of its edits, without the first quarter. */
function typeInTurns(typists, count) {
  const times = typists.map(() => []);
  for (let round = 0; round < count; round++)
    typists.forEach(({ type }, index) => times[index].push(type()));
  for (const { stop } of typists) stop();
  return times.map((all) => all.slice(count / 4));
}

const IN_WORD = /(?<=[a-z]{3})(?=[a-z]{6})/g;
const BEFORE_ITEM = /(?<=[,(])(?=\s*["\w])/g;
const large = readFileSync(largeInput, "utf8");

function validEdits(looks) {
  const typists = [...parsers.map((parser) => [parser, text]), [ours, large]];
  return typeInTurns(
    typists.map((job) => typist(...job, IN_WORD, "x", looks)),
    editCount,
  ).map(median);
}

function breakingEdits(character) {
  const times = typeInTurns(
    parsers.map((parser) => typist(parser, text, BEFORE_ITEM, character, true)),
    editCount / 5,
  );
  return {
    medians: times.map(median),
    slowest: times.map((all) => Math.max(...all)),
  };
}

const result = {
  parse: await race(parsers.map((parser) => [parser])),
  walk: await race(parsers.map((parser) => [parser, parser.walk])),
  objectWalks: await race([
    [ours, ours.visitStrings],
    [ours, ours.visit],
    [ours, ours.descend],
    [lezer, lezer.walk],
  ]),
  nodes: parsers.map((parser) => parser.walk(parser.parse(text))),
  memory: [ours, lezer].map((parser) => keptBytes(parser, parser.walk)),
  memoryOfNodes: keptBytes(ours, ours.visit),
  edit: validEdits(false),
  editAndLook: validEdits(true),
  breaking: Object.fromEntries(
    ["]", "[", '"'].map((character) => [character, breakingEdits(character)]),
  ),
};
console.log(JSON.stringify(result));
