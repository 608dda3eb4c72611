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

/** The time for an input against that for a tenth of it, which is about 10 if time is linear. */
export function growth(work, small, large) {
  const detail = `${round(small * 1e3)} ms, then ${round(large * 1e3)} ms`;
  return atMost(
    `${work}: time against a tenth`,
    large / small,
    12,
    "×",
    detail,
  );
}

function verdict(row) {
  if (!row.target) return "";
  return row.met ? row.target : `${row.target}, missed`;
}

export function textLine(row) {
  const cells = [row.work.padEnd(62), row.figure.padStart(9)];
  return `  ${[...cells, verdict(row).padEnd(18), row.detail].join("  ")}`.trimEnd();
}

/** The rows that were measured in several engines side by side, and then the others. */
export function markdownTables(rows) {
  const engines = [...new Set(rows.flatMap(({ engine }) => engine ?? []))];
  const works = new Set(rows.flatMap((row) => (row.engine ? row.work : [])));
  const cell = (work, engine) => {
    const row = rows.find((one) => one.work === work && one.engine === engine);
    return row ? `**${row.figure}** (${row.detail})` : "";
  };
  const compared = [...works].map((work) => [
    work,
    ...engines.map((engine) => cell(work, engine)),
  ]);
  const others = rows
    .filter(({ engine }) => !engine)
    .map((row) => [row.work, row.figure, row.detail]);
  const tables = [
    table(["Work", ...engines], compared),
    table(["Work", "Figure", "Measured"], others),
  ];
  return format(tables.join("\n\n"), { parser: "markdown" });
}

function table(head, body) {
  const lines = body.length > 0 ? [head, head.map(() => "-"), ...body] : [];
  return lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
