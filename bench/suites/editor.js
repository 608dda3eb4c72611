// The language server, from an edit to its answer. Times are elapsed ones, whatever `--cpu` says.
import { setTimeout as pause } from "node:timers/promises";
import { openInEditor } from "../harness/editor.js";
import { median } from "../harness/measure.js";
import { atMost, figure, round } from "../harness/rows.js";
import { fixture } from "../harness/workspace.js";
import { shape } from "../peers/bison.js";

const WARM_UP = 5;
/** Between two edits, as in steady typing. */
const PAUSE_MS = 300;

/** The median and the longest time of `step`, in milliseconds, after a warm-up. */
async function timed(runs, step) {
  const times = [];
  for (let run = -WARM_UP; run < runs; run++) {
    const start = performance.now();
    await step(run + WARM_UP);
    if (run >= 0) times.push(performance.now() - start);
    await pause(PAUSE_MS);
  }
  return [
    median(times),
    `the longest of ${runs}: ${round(Math.max(...times))} ms`,
  ];
}

/** Gives a function that replaces the text that it last put at `offset`, and says where the new text ends. */
function typingAt(editor, offset) {
  let length = 0;
  return (text) => {
    editor.edit(offset, offset + length, text);
    length = text.length;
    return offset + length;
  };
}

const saying = (text) => (all) =>
  all.some(({ message }) => message.includes(text));

/**
 * Each edit adds an unused rule with a new name, whose warning tells that the check has ended. That
 * alone lets the server use its automaton again, so with `changesTables` the first rule also gains
 * an alternative, which is longer each time.
 */
function timeDiagnostics(editor, runs, changesTables) {
  const text = editor.text();
  const rules = text.search(/^%%/m) + "%%".length;
  const epilogue = text.indexOf("\n%%", rules);
  const [, first] = /^(\w+)\s*:/m.exec(text.slice(rules));
  const type = typingAt(editor, epilogue < 0 ? text.length : epilogue);
  return timed(runs, (run) => {
    const alternative = `${first} : ${"'§' ".repeat(run + 1)};\n`;
    type(`\nadded${run} : %empty ;\n${changesTables ? alternative : ""}`);
    return editor.diagnostics(saying(`added${run}`));
  }).finally(() => type(""));
}

async function expectCompletion(editor, offset, wanted) {
  const items = await editor.complete(offset);
  if (!items?.some(({ label }) => label === wanted))
    throw new Error(`completion does not offer ${wanted}`);
}

async function* javascriptRows(editor, { quick }) {
  const runs = quick ? 5 : 30;
  const row = (work, [time, detail], target) =>
    target
      ? atMost(`Editor, JavaScript: ${work}`, time, target, " ms", detail)
      : figure(`Editor, JavaScript: ${work}`, time, " ms", detail);
  yield row(
    "diagnostics after an edit that changes the tables",
    await timeDiagnostics(editor, runs, true),
    300,
  );
  yield row(
    "diagnostics after an edit that does not",
    await timeDiagnostics(editor, runs, false),
    300,
  );

  // The edits below are made in the last alternative that has an action on its line.
  const brace = [...editor.text().matchAll(/^ {2}[:|] .* \{(?= \$\$ = )/gm)].at(
    -1,
  );
  const inAction = brace.index + brace[0].length;
  const inRule = typingAt(editor, inAction - 1);
  yield row(
    "completion of a symbol after an edit",
    await timed(runs, (run) =>
      expectCompletion(editor, inRule(`e${run} `) - 1, "error"),
    ),
    100,
  );
  inRule("");
  const type = typingAt(editor, inAction);
  yield row(
    "completion in an action after an edit",
    await timed(runs, (run) =>
      expectCompletion(editor, type(` const n${run} = @$.`), "start"),
    ),
    100,
  );
  yield row(
    "a type error after an edit",
    await timed(runs, (run) => {
      type(` missing${run}();`);
      return editor.diagnostics(saying(`missing${run}`));
    }),
  );

  // Every edit asks for a completion, and every hundredth waits for its type error.
  const heldAfter = async (edits) => {
    for (let edit = 1; edit <= edits; edit++) {
      await expectCompletion(editor, type(` absent${edit}(@$.`), "start");
      if (edit % 100 > 0) continue;
      type(` absent${edit}();`);
      await editor.diagnostics(saying(`absent${edit}`));
    }
    return editor.megabytesHeld();
  };
  const edits = quick ? 100 : 1000;
  const [before, after] = [await heldAfter(100), await heldAfter(edits)];
  const detail = `${round(before)} MB, then ${round(after)} MB`;
  yield atMost(
    `Editor, JavaScript: memory after ${edits} more edits`,
    after / before,
    1.1,
    "×",
    detail,
  );
}

async function* postgresqlRows(editor, { quick }) {
  const [time, detail] = await timeDiagnostics(editor, quick ? 3 : 10, true);
  yield atMost(
    "Editor, PostgreSQL: diagnostics after an edit that changes the tables",
    time,
    2000,
    " ms",
    detail,
  );
}

async function* inEditor(path, rows, settings) {
  const editor = await openInEditor(path);
  try {
    yield* rows(editor, settings);
  } finally {
    editor.close();
  }
}

export default async function* (settings) {
  yield* inEditor(fixture("javascript"), javascriptRows, settings);
  yield* inEditor(shape("postgresql"), postgresqlRows, settings);
}
