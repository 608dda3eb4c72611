/** The result of one input as it is stored in INPUT.expected, and how two results are compared. */
import { structuredPatch } from "diff";
import { describeThrown } from "../running/load.js";
import type { Outcome } from "../running/runner.js";
import { encodeValue } from "./encode.js";
import { type Json, jsonLines, type JsonObject } from "./json.js";

const KINDS = ["value", "error", "thrown"] as const;

export function recordOf(outcome: Outcome): JsonObject {
  if (outcome.kind === "value")
    return { value: encodeValue(outcome.value).json };
  if (outcome.kind === "thrown")
    return { thrown: describeThrown(outcome.thrown) };
  const { line, column, message } = outcome.diagnostic;
  const {
    hash,
    found = hash?.token,
    expected = hash?.expected,
  } = outcome.error;
  // An error that an action raised has no `found` token, so its message is recorded instead.
  const cause: JsonObject = found
    ? { found: String(found), expected: (expected ?? []).toSorted() }
    : { reason: message };
  return { error: { line, column, ...cause } };
}

export function recordText(record: JsonObject): string {
  return `${[...jsonLines(record)].join("\n")}\n`;
}

/** The record in a file's text, or why there is none. Keys from a later release are passed over. */
export function readRecord(text: string): JsonObject | string {
  let json: Json;
  try {
    json = JSON.parse(text);
  } catch (thrown) {
    return `is not JSON (${describeThrown(thrown)})`;
  }
  const kinds = KINDS.filter((kind) => isObject(json) && kind in json);
  if (kinds.length !== 1)
    return 'must hold one of "value", "error" and "thrown"';
  const { start, [kinds[0]!]: result } = json as JsonObject;
  return {
    ...(typeof start === "string" && { start }),
    [kinds[0]!]: result as Json,
  };
}

function isObject(json: Json | undefined): json is JsonObject {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}

/** Past this many changed lines, finding the shortest diff takes too long to be of use. */
const MOST_EDITS = 2000;

/** The lines of a diff, or none if they agree. Of an error, only what is recorded is compared. */
export function differences(
  recorded: JsonObject,
  actual: JsonObject,
): string[] {
  const [wanted, got] = [recorded.error, actual.error];
  if (isObject(wanted) && isObject(got)) {
    const shared = Object.entries(got).filter(([key]) => key in wanted);
    actual = { ...actual, error: Object.fromEntries(shared) };
  }
  const [before, after] = [recorded, actual].map((record) => [
    ...jsonLines(record, true),
  ]) as [string[], string[]];
  const first = before.findIndex((line, index) => line !== after[index]);
  if (first < 0) return [];
  const patch = structuredPatch(
    "",
    "",
    `${before.join("\n")}\n`,
    `${after.join("\n")}\n`,
    "",
    "",
    {
      context: 3,
      maxEditLength: MOST_EDITS,
    },
  );
  if (!patch) return [`-${before[first]}`, `+${after[first]}`, "…"];
  return patch.hunks.flatMap(({ lines }, index) =>
    index > 0 ? ["…", ...lines] : lines,
  );
}
