export type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json;
}

/** Indenting without end would make the text quadratic in the depth. */
export const MOST_INDENTS = 100;

interface Entry {
  readonly depth: number;
  readonly before: string;
  /** Absent for a closing bracket. */
  readonly value?: Json;
  readonly after: string;
}

/** The lines of `JSON.stringify(root, null, 2)`, for any depth. With `sorted`, equal values give equal lines. */
export function* jsonLines(root: Json, sorted = false): Generator<string> {
  const pending: Entry[] = [{ depth: 0, before: "", value: root, after: "" }];
  for (let entry; (entry = pending.pop());) {
    const { depth, before, value, after } = entry;
    const lead = "  ".repeat(Math.min(depth, MOST_INDENTS)) + before;
    const members =
      typeof value === "object" && value ? Object.entries(value) : [];
    if (members.length === 0) {
      yield lead + (JSON.stringify(value) ?? "") + after;
      continue;
    }
    const isArray = Array.isArray(value);
    if (sorted && !isArray) members.sort(([a], [b]) => (a < b ? -1 : 1));
    yield lead + (isArray ? "[" : "{");
    pending.push({ depth, before: isArray ? "]" : "}", after });
    members.reverse().forEach(([key, member], fromLast) => {
      pending.push({
        depth: depth + 1,
        before: isArray ? "" : `${JSON.stringify(key)}: `,
        value: member,
        after: fromLast === 0 ? "" : ",",
      });
    });
  }
}
