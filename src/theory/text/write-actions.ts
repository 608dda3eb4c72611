/** Fills the holes of a production's actions with references, as the grammar reader and Bison take them. */
import { groupBy } from "../../collections/maps.js";
import { NO_SPAN } from "../../diagnostics/problem.js";
import type { Code } from "../../syntax/tree.js";
import {
  holdsSymbol,
  holesOf,
  isDefault,
  type LocationHole,
  type Meaning,
  type Part,
  type Script,
  type Slot,
  symbolSlots,
  type ValueHole,
} from "../cfg/meaning.js";
import type { Typing } from "./typing.js";

interface WrittenSlot {
  readonly alias?: string;
  readonly action?: { readonly code: Code; readonly tag?: Code };
  readonly guard?: Script["guard"];
}

export function codeOf(text: string): Code {
  return { text, span: NO_SPAN };
}

/** `names` are those of the left side and of the symbols on the right. */
export function writeActions(
  meaning: Meaning,
  names: readonly string[],
  typing: Typing,
): { slots: WrittenSlot[]; action?: Code } {
  const aliases = usableNames(meaning, names);
  const place = { aliases, typing, slots: meaning.slots };
  const own = new Map(
    symbolSlots(meaning).map((slot, at) => [slot, names[at + 1]]),
  );
  const slots = meaning.slots.map((slot, at): WrittenSlot => {
    const alias = aliases.get(at) === own.get(at) ? undefined : aliases.get(at);
    if (slot === "symbol") return { alias };
    const tag = typing === "untyped" ? undefined : slot.type;
    const code = codeOf(fill(slot, { ...place, midRule: at }) || " ");
    return {
      alias,
      guard: slot.guard,
      action: { code, tag: tag === undefined ? undefined : codeOf(tag) },
    };
  });
  const endsInSymbol = holdsSymbol(meaning.slots.at(-1) ?? "symbol");
  const text = isDefault(meaning) ? "" : fill(meaning.result, place);
  return {
    slots,
    action: text || !endsInSymbol ? codeOf(text || " ") : undefined,
  };
}

/** By slot, the name under which the author's code reads it, if that name can mean nothing else. */
function usableNames(
  meaning: Meaning,
  [lhs, ...rhs]: readonly string[],
): Map<number, string> {
  const slotOf = symbolSlots(meaning);
  const named = holesOf(meaning).filter(
    (hole): hole is ValueHole =>
      hole.kind === "value" && hole.name !== undefined,
  );
  const usable = new Map<number, string>();
  for (const [name, holes] of groupBy(named, ({ name }) => name!)) {
    const { slot } = holes[0]!;
    const isAlone =
      holes.every((hole) => hole.slot === slot) &&
      rhs.every((symbol, at) => symbol !== name || slotOf[at] === slot);
    if (isAlone && slot >= 0 && name !== lhs && !usable.has(slot))
      usable.set(slot, name);
  }
  return usable;
}

/** What is known of the production that an action is written into. */
interface Place {
  readonly aliases: ReadonlyMap<number, string>;
  readonly typing: Typing;
  readonly slots: readonly Slot[];
  /** The slot of a mid-rule action. */
  readonly midRule?: number;
}

function fill(script: Script, place: Place): string {
  const parts = [...opening(script, place), ...script.parts];
  const texts = parts.map((part) => (typeof part === "string" ? part : ""));
  parts.forEach((part, at) => {
    if (typeof part === "string") return;
    if (part.kind === "value") texts[at] = valueText(part, place);
    else if (part.kind === "result")
      texts[at] = part.tag ? `$<${part.tag}>$` : "$$";
    else {
      const { whole, start, end } = locationTexts(part, place);
      const [member, side] = /^\.(start|end)\b/.exec(texts[at + 1] ?? "") ?? [
        "",
      ];
      texts[at] = side === "start" ? start : side === "end" ? end : whole;
      if (member) texts[at + 1] = texts[at + 1]!.slice(member.length);
    }
  });
  return texts.join("");
}

/**
 * The statement `$$ = $n;` that an action must start with, if it may rely on `$$` starting as a
 * value that is no longer `$1`.
 */
function opening(
  { parts, initial, type }: Script,
  { typing, midRule }: Place,
): Part[] {
  if (
    !initial ||
    (initial.slot === 0 && midRule === undefined && parts.length > 0)
  )
    return [];
  if (typing === "foreign" && (!type || !initial.type)) return [];
  if (parts.length > 0) {
    const outline = parts.map((part) =>
      typeof part === "string" ? part : part.kind === "result" ? "\0" : "x",
    );
    const setsFirst =
      /^[^\0{}]*?(?:^|;)\s*(?:return\b[^\0]*$|\0\s*=(?!=)[^\0;]*(?:;|$))/.test(
        outline.join(""),
      );
    if (setsFirst || (type && initial.type && type !== initial.type)) return [];
  }
  const isStrict = typing === "typed";
  const result = {
    kind: "result",
    tag: isStrict && !type ? "any" : undefined,
  } as const;
  const value =
    isStrict && !initial.type
      ? { ...initial, type: "any", isTagged: true }
      : initial;
  return [" ", result, " = ", value, parts.length > 0 ? ";" : "; "];
}

function valueText(
  { slot, type, isTagged, name }: ValueHole,
  place: Place,
): string {
  const { aliases, typing } = place;
  const needsTag = isTagged || (slot < 0 && typing !== "untyped");
  const tag = needsTag && type ? `<${type}>` : "";
  return `$${tag}${name !== undefined && aliases.get(slot) === name ? name : positionOf(slot, place)}`;
}

/** The n of `$n`, which does not count `%sameline`. For the slot of one, it is that of the symbol before. */
function positionOf(slot: number, { slots }: Place): number {
  return (
    slot + 1 - slots.filter((each, at) => at <= slot && isSameLine(each)).length
  );
}

function isSameLine(slot: Slot | undefined): boolean {
  return typeof slot === "object" && slot.guard === "sameLine";
}

function locationTexts(
  { from, to, solid, origin, hasLines }: LocationHole,
  place: Place,
): Record<"whole" | "start" | "end", string> {
  const { midRule, slots } = place;
  const at = (slot: number): string => `@${positionOf(slot, place)}`;
  const isOwn = from === (midRule ?? 0) && to === (midRule ?? slots.length);
  if (origin === undefined && (isOwn || to === from + 1)) {
    const whole = isOwn ? "@$" : at(from);
    return { whole, start: `${whole}.start`, end: `${whole}.end` };
  }
  const isAtStart = to === 0 && from === 0;
  /** A field of the start, such as `line`, from the field of the end that stands in for it if nothing is matched. */
  const first = (field: string, ofEnd: string): string => {
    const ofSlot = (slot: number, name: string): string =>
      slot !== from || origin === undefined
        ? `${at(slot)}.${name}`
        : hasLines
          ? `${valueText({ kind: "value", slot: origin }, place)}.${name}`
          : valueText({ kind: "value", slot: origin, type: "number" }, place);
    if (from === to) return last(field, ofEnd);
    const final = Math.max(from, Math.min(solid, to - 1));
    let choices = "";
    for (let slot = from; slot < final; slot++) {
      if (!isSameLine(slots[slot]))
        choices += `${ofSlot(slot, "start")} < ${at(slot)}.end ? ${ofSlot(slot, field)} : `;
    }
    const otherwise = isSameLine(slots[final])
      ? last(field, ofEnd)
      : ofSlot(final, field);
    return choices ? `(${choices}${otherwise})` : otherwise;
  };
  const last = (ofStart: string, field: string): string =>
    isAtStart ? `@1.${ofStart}` : `${at(to - 1)}.${field}`;
  const [start, end] = [first("start", "end"), last("start", "end")];
  const lines = [
    `line: ${first("line", "endLine")}`,
    `column: ${first("column", "endColumn")}`,
    `endLine: ${last("line", "endLine")}`,
    `endColumn: ${last("column", "endColumn")}`,
  ];
  const fields = [`start: ${start}`, `end: ${end}`, ...(hasLines ? lines : [])];
  return { whole: `({ ${fields.join(", ")} })`, start, end };
}
