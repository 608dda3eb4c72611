import {
  Choice,
  Diagram,
  NonTerminal,
  OneOrMore,
  Optional,
  type Part,
  Sequence,
  Skip,
  Terminal,
} from "railroad-diagrams";
import type { DiagramData, Track } from "../../../src/report/html/data.js";
import { abridged, html, shrinkable, svg } from "../dom.js";
import { pager } from "../pager.js";
import {
  idOf,
  report,
  ruleAddress,
  ruleLink,
  type Section,
} from "../report.js";

type Stop = Extract<Track, { label: string }>;

Diagram.INTERNAL_ALIGNMENT = "left";

export function rulesSection(): Section {
  const users = usersByRule();
  return {
    id: "rules",
    title: "Rules",
    ...pager({
      entries: report.diagrams,
      pageSize: 40,
      prompt: "Search by name or by symbol used",
      idOf: ({ name }) => idOf("rule", name),
      nameOf: ({ name }) => name,
      textOf: ({ track }) =>
        stopsOf(track)
          .map(({ label }) => label)
          .join(" "),
      render: (rules) =>
        html(
          "div",
          { class: "diagrams" },
          rules.map((rule) =>
            ruleCard(rule, [...(users.get(rule.name) ?? [])]),
          ),
        ),
    }),
  };
}

function stopsOf(track: Track): Stop[] {
  if ("label" in track) return [track];
  if ("items" in track) return track.items.flatMap(stopsOf);
  const between = track.kind === "loop" && track.between;
  return [...stopsOf(track.item), ...(between ? stopsOf(between) : [])];
}

function usersByRule(): Map<string, Set<string>> {
  const users = new Map<string, Set<string>>();
  for (const { name, track } of report.diagrams) {
    for (const used of stopsOf(track).flatMap((stop) =>
      stop.kind === "rule" ? stop.names : [],
    )) {
      if (used !== name)
        users.set(used, (users.get(used) ?? new Set<string>()).add(name));
    }
  }
  return users;
}

function ruleCard(
  { name, parameters, places, track }: DiagramData,
  users: readonly string[],
): HTMLElement {
  const title =
    parameters.length > 0 ? `${name}(${parameters.join(", ")})` : name;
  return html(
    "article",
    { id: idOf("rule", name), class: "card" },
    html(
      "h3",
      {},
      html("code", {}, title),
      html(
        "span",
        { class: "note" },
        places
          .map(({ line, file }) => `line ${line}${file ? ` of ${file}` : ""}`)
          .join(", "),
      ),
    ),
    html("div", { class: "scroll" }, drawDiagram(track)),
    users.length > 0 &&
      html(
        "p",
        { class: "note users" },
        "Used by ",
        abridged(users, 4, ruleLink),
      ),
  );
}

function drawDiagram(track: Track): SVGElement {
  const drawing = Diagram(partOf(track)).format(6, 2).toSVG();
  drawing.setAttribute("style", shrinkable(drawing.width.baseVal.value));
  for (const stop of drawing.querySelectorAll<SVGElement>("[data-href]")) {
    const link = svg("a", { href: stop.dataset.href! }, [
      ...stop.querySelectorAll("rect, text"),
    ]);
    stop.append(link);
  }
  return drawing;
}

function partOf(track: Track): Part {
  switch (track.kind) {
    case "sequence":
      return track.items.length > 0
        ? new Sequence(track.items.map(partOf))
        : Skip();
    case "choice":
      return new Choice(0, track.items.map(partOf));
    case "optional":
      return Optional(partOf(track.item));
    case "loop":
      return OneOrMore(
        partOf(track.item),
        track.between && partOf(track.between),
      );
    default:
      return stopPart(track);
  }
}

function stopPart(stop: Stop): Part {
  const part = (stop.kind === "token" ? Terminal : NonTerminal)(stop.label);
  const href = stop.kind === "rule" && ruleAddress(stop.names[0]!);
  part.attrs.class = stop.kind;
  if (href) part.attrs["data-href"] = href;
  return part;
}
