/**
 * Any value as JSON, in the form that docs/testing.md fixes. What JSON can hold stays as it is, and
 * the rest becomes an object with a `$type`. Recorded results are compared in this form and never
 * decoded, so for a given value it must not change from one release to the next.
 */
import { types } from "node:util";
import { cycles } from "../../collections/graphs.js";
import { type Json, type JsonObject, MOST_INDENTS } from "./json.js";

interface Encoded {
  readonly json: Json;
  /** Whether `json` is simply the value. */
  readonly isPlain: boolean;
}

/** Objects that are met twice are written twice, unless there is a cycle: then all are references. */
export function encodeValue(value: unknown): Encoded {
  if (isShallowJson(value)) return { json: value, isPlain: true };
  const linked = new Encoder(value, true);
  return linked.hasReferences && !linked.hasCycle()
    ? new Encoder(value, false)
    : linked;
}

/** The usual case, which needs no copy. The bound on depth also rules out cycles. */
export function isShallowJson(value: unknown, depth = 0): value is Json {
  if (typeof value !== "object" || value === null)
    return !tagOfPrimitive(value);
  if (depth >= MOST_INDENTS) return false;
  const keys = Object.keys(value);
  const isContainer = Array.isArray(value)
    ? keys.length === value.length && isPlainArray(value)
    : isPlainObject(value) && !keys.some((key) => TAG_LIKE.test(key));
  return (
    isContainer &&
    keys.every((key) => isShallowJson(Reflect.get(value, key), depth + 1))
  );
}

const TAG_LIKE = /^\$+type$/;

/** A place in the JSON, and the value that belongs there. */
interface Slot {
  readonly value: unknown;
  readonly holder: JsonObject | Json[];
  readonly key: string | number;
  readonly parent?: Slot;
  /** The slots of the values within this one. For a reference, the slot where its object is written in full. */
  readonly members: Slot[];
}

const HOLE = Symbol("hole");

/** Goes breadth first and by sorted keys, so an object is written in full nearest to the root. */
class Encoder implements Encoded {
  readonly json: Json;
  isPlain = true;
  hasReferences = false;
  readonly #slots: Slot[] = [];
  readonly #firstSlots?: Map<unknown, Slot>;

  constructor(value: unknown, useReferences: boolean) {
    const top: Json[] = [];
    if (useReferences) this.#firstSlots = new Map();
    this.#slots.push({ value, holder: top, key: 0, members: [] });
    for (const slot of this.#slots)
      Reflect.set(slot.holder, slot.key, this.#encode(slot));
    this.json = top[0] as Json;
  }

  hasCycle(): boolean {
    return cycles(this.#slots, ({ members }) => members).length > 0;
  }

  #encode(slot: Slot): Json {
    const { value } = slot;
    if (typeof value !== "object" || value === null) {
      const tagged = tagOfPrimitive(value);
      if (tagged) this.isPlain = false;
      return tagged ?? (value as Json);
    }
    const first = this.#firstSlots?.get(value);
    if (first) {
      slot.members.push(first);
      this.hasReferences = true;
      this.isPlain = false;
      return { $type: "reference", path: pathOf(first) };
    }
    this.#firstSlots?.set(value, slot);
    if (isPlainArray(value)) return this.#fill(slot, [], itemsOf(value));
    if (isPlainObject(value)) {
      const fields = Object.entries(value).map(([key, field]): Member => {
        if (!TAG_LIKE.test(key)) return [key, field];
        this.isPlain = false;
        return [`$${key}`, field];
      });
      return this.#fill(slot, Object.create(null), fields);
    }
    this.isPlain = false;
    const instance = { $type: "instance", class: classOf(value) };
    return this.#fill(slot, instance, partsOf(value));
  }

  #fill(parent: Slot, holder: JsonObject | Json[], members: Member[]): Json {
    for (const [key] of members) Reflect.set(holder, key, null);
    if (!Array.isArray(holder)) members.sort(([a], [b]) => (a < b ? -1 : 1));
    for (const [key, value] of members) {
      const slot = { value, holder, key, parent, members: [] };
      parent.members.push(slot);
      this.#slots.push(slot);
    }
    return holder;
  }
}

type Member = readonly [key: string | number, value: unknown];

function pathOf(slot: Slot): Json[] {
  const path: Json[] = [];
  for (; slot.parent; slot = slot.parent) path.push(slot.key);
  return path.reverse();
}

function tagOfPrimitive(value: unknown): JsonObject | undefined {
  if (value === HOLE) return { $type: "hole" };
  if (Object.is(value, -0)) return { $type: "number", value: "-0" };
  switch (typeof value) {
    case "undefined":
      return { $type: "undefined" };
    case "number":
      return Number.isFinite(value)
        ? undefined
        : { $type: "number", value: String(value) };
    case "bigint":
      return { $type: "bigint", value: String(value) };
    case "symbol":
      return { $type: "symbol", description: value.description ?? "" };
    case "function":
      return { $type: "function", name: String(value.name) };
  }
  return undefined;
}

function isPlainArray(value: object): value is unknown[] {
  return (
    Array.isArray(value) &&
    Object.getPrototypeOf(value) === Array.prototype &&
    fieldsOf(value).length === 0 &&
    symbolsOf(value).length === 0
  );
}

function isPlainObject(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return (
    (prototype === null || prototype === Object.prototype) &&
    symbolsOf(value).length === 0
  );
}

function itemsOf(array: unknown[]): Member[] {
  return Array.from(array, (item, index) => [
    index,
    index in array ? item : HOLE,
  ]);
}

/** Own enumerable properties, other than the items of an array. */
function fieldsOf(value: object): [string, unknown][] {
  const isIndexed =
    Array.isArray(value) ||
    types.isTypedArray(value) ||
    types.isStringObject(value);
  return Object.keys(value)
    .filter((key) => !isIndexed || !/^(0|[1-9]\d*)$/.test(key))
    .map((key) => [key, Reflect.get(value, key)]);
}

function symbolsOf(value: object): [symbol, unknown][] {
  return Object.getOwnPropertySymbols(value)
    .filter((key) => Object.prototype.propertyIsEnumerable.call(value, key))
    .map((key) => [key, Reflect.get(value, key)]);
}

function classOf(value: object): string {
  return String(Object.getPrototypeOf(value)?.constructor?.name ?? "Object");
}

function partsOf(value: object): Member[] {
  const fields = fieldsOf(value);
  const symbols = symbolsOf(value);
  const parts: Member[] = [
    ["contents", contentsOf(value, fields.length > 0)],
    ["fields", fields.length > 0 ? Object.fromEntries(fields) : undefined],
    ["symbols", symbols.length > 0 ? symbols : undefined],
  ];
  return parts.filter(([, part]) => part !== undefined);
}

/** What an object holds apart from its fields. One with private state alone is asked to describe itself. */
function contentsOf(value: object, hasFields: boolean): unknown {
  if (Array.isArray(value)) return itemsOf(value).map(([, item]) => item);
  if (types.isMap(value) || types.isSet(value) || types.isTypedArray(value))
    return [...value];
  if (types.isAnyArrayBuffer(value)) return [...new Uint8Array(value)];
  if (types.isDataView(value)) {
    return [
      ...new Uint8Array(value.buffer, value.byteOffset, value.byteLength),
    ];
  }
  if (types.isBoxedPrimitive(value)) return value.valueOf();
  if (types.isDate(value)) return value.toJSON();
  if (types.isRegExp(value)) return String(value);
  if (types.isNativeError(value)) return value.message;
  if (hasFields) return undefined;
  const { toJSON, toString } = value as {
    toJSON?: unknown;
    toString?: unknown;
  };
  const describe =
    toJSON ?? (toString === Object.prototype.toString ? undefined : toString);
  return typeof describe === "function" ? describe.call(value) : undefined;
}
