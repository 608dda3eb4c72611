import type {
  ClassData,
  DiagnosticData,
} from "../../../src/report/html/data.js";
import { counted, disclosure, html, prose } from "../dom.js";
import { report, type Section } from "../report.js";

export function overviewSection(): Section {
  const { algorithm, ruleCount, tokens, states, conflicts, diagnostics } =
    report;
  const conflictCount = conflicts.reduce((sum, { count }) => sum + count, 0);
  const facts = [
    algorithm,
    counted(ruleCount, "rule"),
    counted(tokens.length, "token"),
    states.length > 0 && counted(states.length, "state"),
    conflicts.length > 0
      ? html(
          "a",
          { href: "#conflicts", class: "bad" },
          `${counted(conflictCount, "conflict")} from ${counted(conflicts.length, "cause")}`,
        )
      : html("span", { class: "good" }, "no conflicts"),
  ];
  const content = [
    html(
      "ul",
      { class: "facts" },
      facts.map((fact) => fact && html("li", {}, fact)),
    ),
    html("dl", { class: "classes" }, report.classes.map(classVerdict)),
    diagnostics.length > 3
      ? disclosure(counted(diagnostics.length, "diagnostic"), () =>
          diagnostics.map(diagnostic),
        )
      : diagnostics.map(diagnostic),
  ];
  return { id: "overview", title: "Overview", content };
}

function classVerdict({ name, membership, verdict }: ClassData): HTMLElement {
  return html(
    "div",
    { class: `card ${membership}` },
    html("dt", {}, name),
    html("dd", {}, verdict),
  );
}

function diagnostic({
  file,
  severity,
  message,
  frame,
  details,
}: DiagnosticData): HTMLElement {
  return html(
    "div",
    { class: "card diagnostic" },
    html(
      "p",
      {},
      html("span", { class: `badge ${severity}` }, severity),
      " ",
      prose(message),
      file && ` (in ${file})`,
    ),
    html("pre", {}, frame, details && `\n${details}`),
  );
}
