// Parses, walks and edits one text with each of several parsers for editors, in turns. Gives seconds
// and bytes by parser.
import { readFileSync } from "node:fs";
import { interleave, median, now } from "../harness/measure.js";
import { seeded } from "../harness/seeded.js";
import { editorParser } from "../peers/editors.js";

const {
  parsers: names,
  input,
  settings,
  editsOnly,
  ...language
} = JSON.parse(process.argv[2]);
const text = readFileSync(input, "utf8");
const parsers = await Promise.all(
  names.map((name) => editorParser(name, language)),
);
const rounds = settings.quick ? 3 : 9;

function timed(work, clock = settings) {
  const start = now(clock);
  work();
  return now(clock) - start;
}

async function race(work) {
  const measure = (parser) =>
    timed(() => {
      const tree = parser.parse(text);
      work(parser, tree);
      parser.free?.(tree);
    });
  await interleave(parsers, 3, measure);
  return interleave(parsers, rounds, measure);
}

function liveBytes() {
  // The second collection waits for the first to release its buffers.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

function keptBytes(parser) {
  const before = liveBytes();
  const trees = Array.from({ length: 3 }, () => parser.parse(text));
  return (liveBytes() - before) / trees.length;
}

/** Types a character at each of some seeded places that `pattern` matches, and takes it out again untimed. */
function medianEdit(parser, pattern, character, count, afterwards) {
  const random = seeded(7);
  let tree = parser.parse(text);
  const times = Array.from({ length: count }, () => {
    pattern.lastIndex = random(text.length - 2000);
    const at = pattern.exec(text).index;
    const [typed, undone] = parser.prepare(text, at, character);
    const time = timed(() => {
      tree = typed(tree);
      afterwards?.(parser, tree, at);
    }, {});
    tree = undone(tree);
    return time;
  });
  return median(times.slice(count / 4));
}

const count = settings.quick ? 100 : 400;
const inWord = /(?<=[a-z]{3})(?=[a-z]{6})/g;
const edits = (...how) => parsers.map((parser) => medianEdit(parser, ...how));
const result = { edit: edits(inWord, "x", count) };
if (!editsOnly) {
  result.editAndLook = edits(inWord, "x", count / 2, (parser, tree, at) =>
    parser.nodeAt(tree, at),
  );
  result.breakingEdit = edits(/(?<=[,(])(?=\s*["\w])/g, "]", count / 4);
  result.memory = parsers.map(keptBytes);
  result.parse = await race(() => {});
  result.walk = await race((parser, tree) => parser.walk(tree));
  result.visit = await race((parser, tree) => parser.visit?.(tree));
  result.nodes = parsers.map((parser) => parser.walk(parser.parse(text)));
}
console.log(JSON.stringify(result));
