import { braced, indented } from "./structure.js";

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
