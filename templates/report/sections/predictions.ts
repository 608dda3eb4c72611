/** The LL(1) table, with a line for each alternative: as a grid if the tokens are few, else as lists. */
import type { PredictionsData } from "../../../src/report/html/data.js";
import { abridged, type Content, html, table } from "../dom.js";
import { pager } from "../pager.js";
import { list, report, ruleLink, type Section, symbolLink } from "../report.js";

const MOST_COLUMNS = 32;

export function predictionsSection(): Section {
  const columns =
    report.terminalCount <= MOST_COLUMNS ? usedTokens() : undefined;
  const headings = columns?.map((token) =>
    html("span", { class: "column" }, symbolLink(token)),
  ) ?? ["Chosen on"];
  const { content } = pager({
    entries: report.predictions,
    pageSize: 20,
    prompt: "Search by rule",
    nameOf: ({ name }) => name,
    render: (rows) =>
      table(
        ["Rule", "Alternative", ...headings],
        rows.map((row) => lines(row, columns)),
      ),
  });
  const about = [
    "The next tokens on which a top-down parser would choose each alternative. Where two share a token, it is ",
    html("span", { class: "contested" }, "marked"),
    ", and the grammar is not LL(1).",
  ];
  return {
    id: "ll1",
    title: "LL(1) table",
    content: [html("p", { class: "note" }, about), content],
  };
}

function usedTokens(): number[] {
  const tokens = report.predictions.flatMap(({ alternatives }) =>
    alternatives.flatMap(({ tokens }) => list(tokens)),
  );
  // The end of the input is token 0, and goes last.
  return [...new Set(tokens)].sort((a, b) => (a || Infinity) - (b || Infinity));
}

function lines(
  { name, alternatives }: PredictionsData,
  columns?: readonly number[],
): Content {
  const uses = new Uint32Array(report.terminalCount);
  for (const { tokens } of alternatives)
    for (const token of list(tokens)) uses[token]!++;
  const mark = (token: number, content: Content): HTMLElement =>
    html(
      "span",
      {
        class: uses[token]! > 1 ? "contested" : "",
        title: report.symbols[token]!,
      },
      content,
    );
  const choices = (tokens: readonly number[]): Content =>
    columns?.map((token) =>
      html(
        "td",
        { class: "cell" },
        tokens.includes(token) && mark(token, uses[token]! > 1 ? "✕" : "●"),
      ),
    ) ??
    html(
      "td",
      {},
      abridged(tokens, 10, (token) => mark(token, symbolLink(token))),
    );
  return alternatives.map(({ text, tokens }, index) =>
    html(
      "tr",
      { class: index > 0 ? "continued" : "" },
      html("td", {}, index === 0 && ruleLink(name)),
      html("td", { class: "alternative" }, text),
      choices(list(tokens)),
    ),
  );
}
