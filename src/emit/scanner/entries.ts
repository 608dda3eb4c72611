import type { LexiconEntry } from "../../grammar/grammar.js";
import type { Lexer } from "../../lexer/lexer.js";
import { braced, indented } from "./structure.js";

/**
 * What a scanner does on a match: it changes mode, and computes `value` if one is given. `owner`
 * comes before each variable's name. Popping the last mode gives the first.
 */
export function entryStatements(
  lexer: Lexer,
  entry: LexiconEntry,
  value: string | undefined,
  owner = "",
): string[] {
  const changes = lexer.dfa.starts.length > 1 ? entry.modeChanges : [];
  const statements: string[] = [];
  for (const change of changes) {
    if (change.kind === "push")
      statements.push(`${owner}modes.push(${owner}mode);`);
    statements.push(
      `${owner}mode = ${change.kind === "pop" ? `${owner}modes.pop() ?? 0` : change.mode};`,
    );
  }
  if (value !== undefined)
    statements.push(
      entry.token === undefined ? `${value};` : `${owner}value = ${value};`,
    );
  return statements;
}

/** Runs `bodies[entry]`. The commonest is the default, so that keywords cost no code. */
export function switchOnEntry(
  bodies: readonly (readonly string[])[],
): string[] {
  const groups = new Map<string, number[]>();
  bodies.forEach((body, entry) => {
    const key = body.join("\n");
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(entry);
  });
  const [commonest, ...others] = [...groups.values()].sort(
    (a, b) => b.length - a.length,
  );
  const otherwise = commonest ? bodies[commonest[0]!]! : [];
  if (others.length === 0) return [...otherwise];
  return braced("switch (entry)", [
    ...others.flatMap((entries) => [
      caseLabels(entries),
      ...indented([...bodies[entries[0]!]!, "break;"]),
    ]),
    ...(otherwise.length > 0 ? ["default:", ...indented(otherwise)] : []),
  ]);
}

export function caseLabels(values: readonly number[]): string {
  return values.map((value) => `case ${value}:`).join(" ");
}
