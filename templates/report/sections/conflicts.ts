import type {
  Change,
  PlaceData,
  ConflictData,
  ExampleData,
} from "../../../src/report/html/data.js";
import { abridged, type Content, html, prose } from "../dom.js";
import { pager } from "../pager.js";
import {
  idOf,
  report,
  ruleAddress,
  type Section,
  stateLink,
} from "../report.js";
import { drawTree } from "../tree-drawing.js";

function verdictInWords({ verdict }: ConflictData): string {
  return verdict.replace("-", " ");
}

export function conflictId(conflict: ConflictData): string {
  return idOf("conflict", report.conflicts.indexOf(conflict) + 1);
}

export function conflictsSection(): Section | undefined {
  if (report.conflicts.length === 0) return undefined;
  return {
    id: "conflicts",
    title: "Conflicts",
    count: report.conflicts.length,
    ...pager({
      entries: report.conflicts,
      pageSize: 10,
      prompt: "Search by rule, token or verdict",
      idOf: conflictId,
      nameOf: verdictInWords,
      textOf: ({ heading, rules }) =>
        [heading, ...rules.map(({ text }) => text)].join("\n"),
      render: (conflicts) => conflicts.map(conflictCard),
    }),
  };
}

function conflictCard(conflict: ConflictData): HTMLElement {
  const { verdict, readings, fixes, advice, states } = conflict;
  const shared = verdict === "ambiguous" && readings[0]?.example;
  const where = states.length > 0 && [
    states.length > 1 ? "In states " : "In state ",
    abridged(states, 10, stateLink),
  ];
  return html(
    "article",
    { id: conflictId(conflict), class: "card conflict" },
    html(
      "h3",
      {},
      html("span", { class: `badge ${verdict}` }, verdictInWords(conflict)),
      " ",
      prose(conflict.heading),
    ),
    where && html("p", { class: "note" }, where),
    html(
      "div",
      { class: "listing" },
      abridged(
        conflict.rules.toSorted(
          (a, b) =>
            (a.file ?? "").localeCompare(b.file ?? "") || a.line - b.line,
        ),
        4,
        writtenRule,
      ),
    ),
    conflict.summary && html("p", {}, prose(conflict.summary)),
    shared && sentence(shared),
    html(
      "div",
      { class: "readings" },
      readings.map(({ caption, example }) =>
        html(
          "figure",
          {},
          html("figcaption", {}, prose(caption)),
          example && !shared && sentence(example),
          example?.tree &&
            html("div", { class: "scroll" }, drawTree(example.tree)),
        ),
      ),
    ),
    fixes.length > 0 &&
      html(
        "h4",
        {},
        fixes.length > 1
          ? "Each of these removes the conflict"
          : "This removes the conflict",
      ),
    html(
      "div",
      { class: "fixes" },
      fixes.map(({ message, changes }) =>
        html(
          "div",
          {},
          html("p", {}, prose(message)),
          html("div", { class: "listing" }, changes.map(change)),
        ),
      ),
    ),
    advice.map((sentence) => html("p", {}, prose(sentence))),
  );
}

function writtenRule({
  name,
  text,
  ...place
}: ConflictData["rules"][number]): HTMLElement {
  const href = ruleAddress(name);
  return listingLine("", place, href ? html("a", { href }, text) : text);
}

function change({ line, file, removed, added }: Change): Content {
  return [
    removed.map((text, index) =>
      listingLine("removed", { file, line: line + index }, `- ${text}`),
    ),
    added.map((text, index) =>
      listingLine("added", { file, line: line + index }, `+ ${text}`),
    ),
  ];
}

function listingLine(
  kind: string,
  { line, file }: PlaceData,
  text: Content,
): HTMLElement {
  return html(
    "div",
    { class: kind },
    html("span", { class: "line" }, String(line)),
    text,
    file && html("span", { class: "note" }, `  ${file}`),
  );
}

function sentence({ tokens, text, position }: ExampleData): HTMLElement {
  return html(
    "p",
    { class: "sentence" },
    tokens.slice(0, position).join(" "),
    html("b", { title: "The parser has to choose here" }, " • "),
    tokens.slice(position).join(" "),
    text && html("samp", {}, text),
  );
}
