// GEN_PARSER_FUZZ_SECONDS=600 makes this a long run, and GEN_PARSER_FUZZ_SEED another one.
import { readFileSync } from "node:fs";
import {
  GRAMMARS,
  mutateGrammar,
  pick,
  random,
  SECONDS,
} from "../support/fuzzing.js";
import { useServer } from "./client.js";

const FILES = {
  ...Object.fromEntries(GRAMMARS),
  "json.jison": readFileSync("bench/peers/json.jison", "utf8"),
};
const server = useServer(FILES);

const AT_CURSOR = [
  "completion",
  "hover",
  "definition",
  "references",
  "signatureHelp",
  "documentHighlight",
  "prepareRename",
  "rename",
];
const OF_DOCUMENT = [
  "documentSymbol",
  "foldingRange",
  "formatting",
  "inlayHint",
  "codeAction",
];
const REFUSED = -32803;

/** Every range in an answer about this file has to lie within its text, and the right way round. */
function expectSoundRanges(answer, file) {
  if (typeof answer !== "object" || !answer) return;
  if (answer.uri && answer.uri !== file.uri) return;
  if (answer.changes) return expectSoundRanges(answer.changes[file.uri], file);
  if (answer.start && answer.end) {
    const { start, end } = answer;
    const last = file.positionAt(file.text().length);
    const order = (a, b) => a.line - b.line || a.character - b.character;
    if (start.character < 0 || order(start, end) > 0 || order(end, last) > 0)
      throw new Error(`a bad range: ${JSON.stringify(answer)}\n${file.text()}`);
  }
  for (const inner of Object.values(answer)) expectSoundRanges(inner, file);
}

async function askEverything(file, random) {
  const { length } = file.text();
  const range = { start: file.positionAt(0), end: file.positionAt(0) };
  const requests = [
    ...OF_DOCUMENT.map((method) => [method, { range, options: {} }]),
    ...AT_CURSOR.map((method) => [
      method,
      { position: file.positionAt(random(length + 1)), newName: "renamed" },
    ]),
  ];
  for (const [method, params] of requests) {
    const answer = await file
      .ask(method, { ...params, context: {} })
      .catch((error) => {
        if (error.code === REFUSED) return null;
        throw new Error(
          `${method} ${JSON.stringify(params)}: ${error.message}\n${file.text()}`,
        );
      });
    expectSoundRanges(answer, file);
  }
  expectSoundRanges(await file.diagnostics(), file);
}

test(
  "mutations of the fixtures get answers, and no internal error",
  async () => {
    const deadline = Date.now() + SECONDS * 1000;
    const paths = Object.keys(FILES);
    const quickPaths = paths.filter((path) =>
      /imports.|tutorial.|calculator|template|jison$/.test(path),
    );
    let texts = 0;
    let earlier;
    while (quickPaths.length > 0 || Date.now() < deadline) {
      const path = quickPaths.pop() ?? pick(paths);
      if (earlier?.uri === server.uriOf(path)) continue;
      const file = await server.open(path);
      for (let round = 0; round < (SECONDS ? 4 : 2); round++, texts++) {
        const text = mutateGrammar(random(2) ? FILES[path] : file.text());
        await file.edit(
          0,
          file.text().length,
          random(8) ? text : text.slice(0, random(text.length)),
        );
        await askEverything(file, random);
      }
      // The long run also gives the explanations and the type check time to end.
      if (SECONDS) await new Promise((resolve) => setTimeout(resolve, 1000));
      // The file before stays open meanwhile, with its mutations, since this one may import it.
      await earlier?.close();
      earlier = file;
    }
    await earlier.close();
    if (SECONDS) process.stderr.write(`${texts} texts\n`);
    expect(server.faults).toEqual([]);
  },
  (SECONDS + 240) * 1000,
);

test.each([
  ["nothing", ""],
  ["NUL characters", "\0\0\0"],
  ["a byte-order mark", "\uFEFF%%\na : b ;"],
  ["JSON", '{ "bnf": { "a": ["b a", 1] } }'],
  ["deep groups", `%%\na : ${"(".repeat(5000)}`],
  [
    "deep code",
    `%skip /x/\n%%\na : 'a' { ${"[".repeat(5000)}${"]".repeat(5000)} } ;`,
  ],
  ["endless instances", "%%\ns : f('a') ;\nf(X) : X | f((X X)) ;"],
  ["one long line", `%%\na : ${"'a' ".repeat(5000)};`],
])("%s gets answers", async (name, text) => {
  const file = await server.open(`${name}.y`, text);
  await askEverything(file, (below) => below >> 1);
  await file.close();
});

test("a request about a document that is not open gets null", async () => {
  for (const method of [...AT_CURSOR, ...OF_DOCUMENT]) {
    const position = { line: 0, character: 0 };
    const answer = await server.connection.sendRequest(
      `textDocument/${method}`,
      {
        textDocument: { uri: "untitled:1" },
        position,
        range: { start: position, end: position },
      },
    );
    expect(answer).toBeNull();
  }
});
