/** The report's data, and the links that lead from one part of it to another. */
import type { ListId, ReportData } from "../../src/report/html/data.js";
import { abridged, type Content, html } from "./dom.js";

export const report: ReportData = JSON.parse(
  document.getElementById("data")!.textContent,
);

export interface Section {
  readonly id: string;
  readonly title: string;
  readonly count?: number;
  readonly content: Content;
  /** Brings the entry with that id onto the page, if it is one of this section's. */
  readonly reveal?: (id: string) => void;
}

/** The id of an entry, which is safe in an address whatever its name. */
export function idOf(kind: string, name: string | number): string {
  const escape = (unit: string): string =>
    `.${unit.charCodeAt(0).toString(16)}.`;
  return `${kind}-${String(name).replace(/\W/g, escape)}`;
}

const ruleNames = new Set(report.diagrams.map(({ name }) => name));

export function ruleAddress(name: string): string | undefined {
  const written = ruleNames.has(name)
    ? name
    : /^([^(]+)\(.*\)$/s.exec(name)?.[1];
  return written !== undefined && ruleNames.has(written)
    ? `#${idOf("rule", written)}`
    : undefined;
}

export function ruleLink(name: string): HTMLElement {
  const href = ruleAddress(name);
  return href
    ? html("a", { class: "rule", href }, name)
    : html("span", { class: "rule" }, name);
}

export function tokenText(name: string): HTMLElement {
  return html("span", { class: "token" }, name);
}

export function symbolLink(symbol: number): HTMLElement {
  const name = report.symbols[symbol]!;
  return symbol < report.terminalCount ? tokenText(name) : ruleLink(name);
}

export function stateLink(state: number): HTMLElement {
  return html(
    "a",
    { class: "number", href: `#${idOf("state", state)}` },
    String(state),
  );
}

export function list(id: ListId): readonly number[] {
  return report.lists[id]!;
}

export function tokenList(id: ListId): HTMLElement {
  return abridged(list(id), 16, symbolLink);
}
