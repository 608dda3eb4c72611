// A row of results: what was measured, its figure, the target if it has one, and the numbers that
// the figure comes from. A unit is "×", "%", or a word after a space, such as " MB".
import { format } from "prettier";

/** Three significant digits, and every digit before the point. */
export function round(value) {
  return Math.abs(value) >= 100
    ? value.toFixed(0)
    : String(Number(value.toPrecision(3)));
}

export function figure(work, value, unit, detail = "") {
  return { work, figure: round(value) + unit, detail };
}

export function atLeast(work, value, target, unit, detail) {
  const row = figure(work, value, unit, detail);
  return { ...row, target: `≥ ${target}${unit}`, met: value >= target };
}

export function atMost(work, value, target, unit, detail) {
  const row = figure(work, value, unit, detail);
  return { ...row, target: `≤ ${target}${unit}`, met: value <= target };
}

/** How many times faster one result of a race is than another. */
export function speedUp(work, ours, theirs, target) {
  const speed = ({ bytes, seconds }) => round(bytes / seconds / 1e6);
  const detail = `${speed(ours)} against ${speed(theirs)} MB/s`;
  const ratio = theirs.seconds / ours.seconds;
  return target === undefined
    ? figure(work, ratio, "×", detail)
    : atLeast(work, ratio, target, "×", detail);
}

/** How many times longer one command takes than another. */
export function timeRatio(work, ours, theirs, target) {
  const detail = `${round(ours)} against ${round(theirs)} s`;
  return target === undefined
    ? figure(work, ours / theirs, "×", detail)
    : atMost(work, ours / theirs, target, "×", detail);
}

function verdict(row) {
  if (!row.target) return "";
  return row.met ? row.target : `${row.target}, missed`;
}

export function textLine(row) {
  const cells = [row.work.padEnd(62), row.figure.padStart(9)];
  return `  ${[...cells, verdict(row).padEnd(18), row.detail].join("  ")}`.trimEnd();
}

export function markdownTable(rows) {
  const lines = [
    ["Work", "Figure", "Target", "Measured"],
    ["-", "-:", "-", "-"],
    ...rows.map((row) => [row.work, row.figure, verdict(row), row.detail]),
  ].map((cells) => `| ${cells.join(" | ")} |`);
  return format(lines.join("\n"), { parser: "markdown" });
}
