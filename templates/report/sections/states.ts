import type { StateData } from "../../../src/report/html/data.js";
import { drawAutomaton } from "../automaton-drawing.js";
import { abridged, type Content, disclosure, html } from "../dom.js";
import { pager } from "../pager.js";
import {
  idOf,
  list,
  report,
  type Section,
  stateLink,
  symbolLink,
  tokenList,
} from "../report.js";
import { conflictId } from "./conflicts.js";

/** Past these, a drawing is a tangle. */
const MOST_STATES_DRAWN = 40;
const MOST_EDGES_DRAWN = 120;

const { states, rules, symbols, terminalCount } = report;

export function statesSection(): Section | undefined {
  if (states.length === 0) return undefined;
  const routes = findRoutes();
  const { content, reveal } = pager({
    entries: states.map((_, state) => state),
    pageSize: 30,
    prompt: "Search by number, item or “conflict”",
    idOf: (state) => idOf("state", state),
    nameOf: String,
    textOf: (state) => {
      const text = kernelText(state);
      const flag = states[state]!.overruled.length > 0 ? "conflict" : "";
      return `${text}\n${text.replaceAll(" •", "")}\n${flag}`;
    },
    render: (page) =>
      html(
        "div",
        { class: "states" },
        page.map((state) => stateCard(state, routes)),
      ),
  });
  return {
    id: "states",
    title: "States",
    count: states.length,
    content: [drawing(), content],
    reveal,
  };
}

function drawing(): Content {
  const edges = states.reduce(
    (sum, state) => sum + list(state.symbols).length,
    0,
  );
  if (states.length > MOST_STATES_DRAWN || edges > MOST_EDGES_DRAWN) {
    const advice = [
      "The automaton is too large to draw here. For Graphviz, write the report with ",
      html("code", {}, "-o automaton.dot"),
      ".",
    ];
    return html("p", { class: "note" }, advice);
  }
  return [
    html(
      "p",
      { class: "note" },
      "A double ring marks a state that can reduce. Point at a state for its items and edges.",
    ),
    html("div", { class: "card scroll drawing" }, drawAutomaton(kernelText)),
  ];
}

interface Routes {
  /** By state: those that lead to it, the nearest to the start first. */
  readonly sources: readonly (readonly number[])[];
  /** By state: the symbol on which it is entered. A start state has none. */
  readonly entrance: readonly (number | undefined)[];
}

function findRoutes(): Routes {
  const sources = states.map((): number[] => []);
  const entrance = states.map(
    ({ kernel: [item] }) => rules[item![0]]!.rhs[item![1] - 1],
  );
  const queue = [...states.keys()].filter(
    (state) => entrance[state] === undefined,
  );
  for (const state of queue) {
    for (const target of list(states[state]!.targets)) {
      if (sources[target]!.push(state) === 1) queue.push(target);
    }
  }
  return { sources, entrance };
}

function shortestPath(state: number, { sources, entrance }: Routes): number[] {
  const path = [];
  for (let at = state; entrance[at] !== undefined; at = sources[at]![0]!)
    path.push(entrance[at]!);
  return path.reverse();
}

function kernelText(state: number): string {
  const texts = states[state]!.kernel.map(([rule, dot]) => {
    const { lhs, rhs } = rules[rule]!;
    const names = rhs.map((symbol) => symbols[symbol]);
    return [symbols[lhs], ":", ...names.toSpliced(dot, 0, "•")].join(" ");
  });
  return texts.join("\n");
}

function ruleText(rule: number, dot?: number): Content {
  const { lhs, rhs } = rules[rule]!;
  const words: Content[] = rhs.map(symbolLink);
  if (dot !== undefined) words.splice(dot, 0, html("b", {}, "•"));
  return [
    symbolLink(lhs),
    " :",
    words.length > 0 ? words.map((word) => [" ", word]) : " ε",
  ];
}

function items(some: StateData["kernel"]): HTMLElement {
  return html(
    "div",
    { class: "items" },
    abridged(some, 12, ([rule, dot]) => html("div", {}, ruleText(rule, dot))),
  );
}

function stateCard(state: number, routes: Routes): HTMLElement {
  const data = states[state]!;
  const causes = report.conflicts.filter((conflict) =>
    conflict.states.includes(state),
  );
  const path = shortestPath(state, routes);
  const sources = routes.sources[state]!.toSorted((a, b) => a - b);
  const goesTo = new Set(
    list(data.symbols).filter((symbol) => symbol >= terminalCount),
  );
  const closure = (): Content =>
    items(
      [...rules.keys()]
        .filter((rule) => goesTo.has(rules[rule]!.lhs) && rules[rule]!.useful)
        .map((rule) => [rule, 0]),
    );
  return html(
    "article",
    { id: idOf("state", state), class: "card" },
    html(
      "h3",
      {},
      `State ${state}`,
      causes.map((cause) =>
        html(
          "a",
          { class: "badge error", href: `#${conflictId(cause)}` },
          "conflict",
        ),
      ),
      html(
        "span",
        { class: "note" },
        path.length > 0 ? ["after ", abridged(path, 12, symbolLink)] : "start",
      ),
    ),
    items(data.kernel),
    goesTo.size > 0 && disclosure("Predicted items", closure),
    html(
      "dl",
      {},
      moves(data),
      sources.length > 0 && entry("from", abridged(sources, 12, stateLink)),
    ),
  );
}

function entry(term: string, description: Content): Content {
  return [html("dt", { class: term }, term), html("dd", {}, description)];
}

function moves(state: StateData): Content {
  const targets = list(state.targets);
  const edges = list(state.symbols).map((symbol, index) => ({
    symbol,
    target: targets[index]!,
  }));
  const edgeList = (term: string, some: typeof edges): Content =>
    some.length > 0 &&
    entry(
      term,
      abridged(some, 12, ({ symbol, target }) =>
        html(
          "span",
          { class: "move" },
          symbolLink(symbol),
          " → ",
          stateLink(target),
        ),
      ),
    );
  const reduction =
    (term: string) =>
    ([rule, tokens]: StateData["reductions"][number]): Content =>
      rules[rule]!.lhs === terminalCount
        ? entry("accept", "")
        : list(tokens).length > 0 &&
          entry(term, [
            html("div", { class: "items" }, ruleText(rule)),
            html("span", { class: "note" }, "on "),
            tokenList(tokens),
          ]);
  return [
    edgeList(
      "shift",
      edges.filter(({ symbol }) => symbol < terminalCount),
    ),
    state.reductions.map(reduction("reduce")),
    state.overruled.map(reduction("overruled")),
    list(state.errors).length > 0 && entry("error", tokenList(state.errors)),
    edgeList(
      "go to",
      edges.filter(({ symbol }) => symbol >= terminalCount),
    ),
  ];
}
