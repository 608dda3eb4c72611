import { cells, html, table } from "../dom.js";
import { pager } from "../pager.js";
import {
  list,
  report,
  type Section,
  symbolLink,
  tokenList,
  tokenText,
} from "../report.js";

export function tokensSection(): Section {
  return {
    id: "tokens",
    title: "Tokens",
    count: report.tokens.length,
    ...pager({
      entries: report.tokens,
      pageSize: 15,
      prompt: "Search by name or pattern",
      nameOf: ({ name }) => name,
      textOf: ({ matches }) => matches.join("\n"),
      render: (tokens) =>
        table(
          ["Token", "Matches", "Precedence"],
          tokens.map(({ name, matches, precedence }) =>
            html(
              "tr",
              {},
              cells(
                tokenText(name),
                matches.map((match) =>
                  html("div", { class: "pattern" }, match),
                ),
                precedence,
              ),
            ),
          ),
        ),
    }),
  };
}

export function setsSection(): Section {
  const { content } = pager({
    entries: report.sets,
    pageSize: 25,
    prompt: "Search by rule or token",
    nameOf: ({ symbol }) => report.symbols[symbol]!,
    textOf: ({ first, follow }) =>
      [...list(first), ...list(follow)]
        .map((token) => report.symbols[token])
        .join(" "),
    render: (rows) =>
      table(
        ["Rule", "FIRST", "FOLLOW"],
        rows.map(({ symbol, nullable, first, follow }) =>
          html(
            "tr",
            {},
            cells(
              symbolLink(symbol),
              [nullable && "ε ", tokenList(first)],
              tokenList(follow),
            ),
          ),
        ),
      ),
  });
  const about =
    "The tokens that can start each rule, with ε if it can be empty, and the tokens that can come after it.";
  return {
    id: "sets",
    title: "FIRST and FOLLOW",
    content: [html("p", { class: "note" }, about), content],
  };
}
