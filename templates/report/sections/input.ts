/** The box that parses as one types, with the module that gen-parser generates for `--tree`. */
import type { Drawn, ParserData } from "../../../src/report/html/data.js";
import {
  abridged,
  button,
  type Content,
  disclosure,
  html,
  prose,
  replaceContent,
} from "../dom.js";
import { report, type Section, tokenText } from "../report.js";
import { drawTree } from "../tree-drawing.js";

type Tree = { type: string; text: string } | { type: string; children: Tree[] };

interface ParseError extends Error {
  reason: string;
  line: number;
  column: number;
  excerpt: string;
}

interface Parser {
  parse(text: string, options: { start: string }): Tree;
  ParseError: new () => ParseError;
}

/** A larger tree is shown as an outline. */
const MOST_NODES_DRAWN = 150;

export function inputSection(): Section {
  const { parser } = report;
  const content =
    typeof parser === "string"
      ? html("p", { class: "note" }, prose(parser))
      : inputBox(parser);
  return { id: "try", title: "Try it", content };
}

function inputBox({ code, starts, typedByName }: ParserData): Content {
  const input = html("textarea", {
    rows: 2,
    spellcheck: "false",
    "aria-label": "Input to parse",
  });
  const start = html(
    "select",
    {},
    starts.map(({ name }) => html("option", {}, name)),
  );
  const result = html("div", {
    id: "result",
    class: "card",
    "aria-live": "polite",
  });
  const url = URL.createObjectURL(
    new Blob([code], { type: "text/javascript" }),
  );
  const loading: Promise<Parser> = import(url);
  const update = async (): Promise<void> => {
    const parser = await loading;
    replaceContent(result, outcome(parser, input.value, start.value));
  };
  const reset = async (): Promise<void> => {
    if (!isEdited) input.value = starts[start.selectedIndex]!.sample;
    await update();
  };
  let isEdited = false;
  input.addEventListener("input", () => {
    isEdited = true;
    void update();
  });
  start.addEventListener("change", reset);
  void reset();

  const insert = (name: string): HTMLElement =>
    button(name, () => {
      input.setRangeText(
        ` ${name} `,
        input.selectionStart,
        input.selectionEnd,
        "end",
      );
      input.focus();
      input.dispatchEvent(new Event("input"));
    });
  return [
    html(
      "p",
      { class: "note" },
      "The input is parsed as you type, by the generated parser without the grammar’s actions.",
    ),
    starts.length > 1 && html("p", {}, html("label", {}, "Start from ", start)),
    input,
    typedByName.length > 0 &&
      html(
        "p",
        { class: "note names" },
        "Type these tokens by name, with spaces between: ",
        abridged(typedByName, 24, insert),
      ),
    result,
  ];
}

function outcome(parser: Parser, text: string, start: string): Content {
  try {
    const tree = parser.parse(text, { start });
    const view = isSmall(tree) ? drawTree(toDrawn(tree)) : outline(tree, 0);
    return [
      html("p", {}, html("span", { class: "badge accepted" }, "accepted")),
      html("div", { class: "scroll" }, view),
    ];
  } catch (thrown) {
    const badge = html("span", { class: "badge error" }, "error");
    if (!(thrown instanceof parser.ParseError))
      return html("p", {}, badge, ` ${thrown}`);
    const { line, column, reason, excerpt } = thrown;
    return [
      html("p", { role: "alert" }, badge, ` ${line}:${column}: ${reason}`),
      excerpt && html("pre", {}, excerpt),
    ];
  }
}

function isSmall(tree: Tree): boolean {
  const nodes = [tree];
  for (const node of nodes) {
    if (!("children" in node)) continue;
    if (nodes.length + node.children.length > MOST_NODES_DRAWN) return false;
    nodes.push(...node.children);
  }
  return true;
}

function shown(text: string): string {
  const label = /^\S(.*\S)?$/.test(text) ? text : JSON.stringify(text);
  return label.length > 32 ? `${label.slice(0, 31)}…` : label;
}

function toDrawn(tree: Tree): Drawn {
  return "children" in tree
    ? { label: tree.type, kind: "rule", children: tree.children.map(toDrawn) }
    : {
        label: shown(tree.text),
        kind: "token",
        tooltip: tree.type,
        children: [],
      };
}

/** The top levels start open. The others are made when they are opened. */
function outline(tree: Tree, depth: number): HTMLElement {
  if (!("children" in tree)) {
    return html(
      "div",
      {},
      tokenText(shown(tree.text)),
      " ",
      html("span", { class: "note" }, tree.type),
    );
  }
  const details = disclosure(html("span", { class: "rule" }, tree.type), () =>
    abridged(tree.children, 20, (child) => outline(child, depth + 1)),
  );
  details.className = "outline";
  details.open = depth < 3;
  return details;
}
