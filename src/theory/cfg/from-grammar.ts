/** A lowered grammar as a `Cfg`: mid-rule actions become slots again, and semantics become code with holes. */
import { NO_SPAN } from "../../diagnostics/problem.js";
import { callsIn } from "../../emit/actions/catalogue.js";
import { shapeOf } from "../../emit/actions/shape.js";
import {
  type Grammar,
  isTerminal,
  nameOf,
  type Rule,
} from "../../grammar/grammar.js";
import {
  type ActionCall,
  type Extent,
  type Reference,
  type Semantics,
  sharedCalls,
} from "../../grammar/semantics.js";
import { nullable } from "../../grammar/sets.js";
import type { Annotation } from "../../syntax/tree.js";
import type { Cfg, Production } from "./cfg.js";
import {
  type LocationHole,
  locationOf,
  type Meaning,
  type Part,
  type Script,
  type Slot,
  type ValueHole,
} from "./meaning.js";

export function cfgOf(grammar: Grammar): Cfg {
  const rules = new Map<string, Production[]>();
  const isNullable = nullable(grammar);
  const productionOf = (rule: Rule): Production => {
    const symbols = rule.rhs.map((symbol) => grammar.symbols[symbol]!);
    const token = grammar.symbols[rule.precedenceSymbol ?? -1];
    return {
      rhs: symbols.flatMap(({ name, helper }) =>
        helper === "midRule" ? [] : name,
      ),
      prec: token?.precedence && token.name,
      annotations: annotationsOf(rule),
      meaning: grammar.userCode.hasActions
        ? meaningOf(grammar, rule, isNullable)
        : undefined,
    };
  };
  const written = grammar.symbols.filter(
    ({ helper }, id) =>
      !isTerminal(grammar, id) &&
      !["accept", "midRule", "guard"].includes(helper!),
  );
  const place = ({
    rules: [first = Infinity],
  }: (typeof written)[number]): number => first;
  for (const { name, rules: ids } of written.toSorted(
    (a, b) => place(a) - place(b) || 0,
  )) {
    rules.set(
      name,
      ids.map((id) => productionOf(grammar.rules[id]!)),
    );
  }
  return {
    starts: grammar.starts.map((start) => nameOf(grammar, start)),
    rules,
  };
}

function annotationsOf({
  dprec,
  merge,
  preference,
}: Rule): Annotation[] | undefined {
  const span = NO_SPAN;
  const all: Annotation[] = [];
  if (dprec !== undefined) all.push({ kind: "dprec", count: dprec, span });
  if (merge) all.push({ kind: "merge", name: merge, span });
  if (preference) all.push({ kind: "prefer", count: preference, span });
  return all.length > 0 ? all : undefined;
}

function meaningOf(
  grammar: Grammar,
  { lhs, rhs, semantics }: Rule,
  isNullable: Uint8Array,
): Meaning {
  // A helper that carries labels leaves an array of its value and theirs on the stack.
  const typeOf = (symbol = -1): string | undefined =>
    grammar.symbols[symbol]?.carriesLabels
      ? "any[]"
      : grammar.symbols[symbol]?.type;
  const scope = (base: number): Scope => ({
    location: ({ from, to }) => ({
      ...locationOf(
        base + from,
        base + to,
        (slot) => isNullable[rhs[slot] ?? -1] !== 0,
      ),
      hasLines: grammar.userCode.lines,
    }),
    value: (index) => ({
      kind: "value",
      slot: base + index,
      type: typeOf(rhs[base + index]),
    }),
    variables: new Map(),
  });
  const slots = rhs.map((symbol, at): Slot => {
    const { helper, rules } = grammar.symbols[symbol]!;
    const { guard, semantics: own } = grammar.rules[rules[0] ?? 0]!;
    if (helper === "guard")
      return guard?.kind === "code"
        ? predicateOf(scriptOf(guard.call, scope(at)), guard.call)
        : { parts: [], guard: "sameLine" };
    if (helper !== "midRule") return "symbol";
    return {
      ...scriptOf(own, scope(at)),
      type: typeOf(symbol),
      text: textReadBy(own, at, false),
    };
  });
  const text = textReadBy(semantics, rhs.length, true);
  return {
    slots,
    result: { ...scriptOf(semantics, scope(0)), type: typeOf(lhs), text },
  };
}

/** A predicate is an expression, so one that needs constants before it becomes a function that is called at once. */
function predicateOf(
  { parts }: Script,
  { action, operands }: ActionCall,
): Script {
  const hasConstants = action.references.some(
    ({ kind, position }) =>
      kind === "value" &&
      position !== "result" &&
      position > 0 &&
      operands[position - 1]!.value.kind !== "symbol",
  );
  if (!hasConstants) return { parts, guard: "code" };
  const first = parts.findLastIndex((part) => part === ";") + 1;
  return {
    parts: [
      " (() => {",
      ...parts.slice(0, first),
      " return (",
      ...parts.slice(first),
      "\n); })() ",
    ],
    guard: "code",
  };
}

/** The `$text` of an inlined action is only a part of the rule's, which no rewritten rule can give it. */
function textReadBy(
  semantics: Semantics,
  to: number,
  wasFinal: boolean,
): Script["text"] {
  const readers = callsIn(semantics).filter(
    ({ action }) =>
      action.code?.text.includes("$text") &&
      shapeOf(action).provided.has("$text"),
  );
  if (readers.length === 0) return undefined;
  return {
    from: readers.every((call) => call === semantics) ? 0 : Infinity,
    to,
    wasFinal,
  };
}

/** Makes the holes for references to a rule's symbols, given their positions in the rule. */
interface Scope {
  location(extent: Extent): LocationHole;
  value(index: number): ValueHole;
  /** The constants that hold the calls which occur twice, and run once. */
  readonly variables: Map<Semantics, string>;
}

const RESULT = { kind: "result" } as const;

function scriptOf(semantics: Semantics, scope: Scope): Script {
  switch (semantics.kind) {
    case "undefined":
      return { parts: [] };
    case "symbol":
      return { parts: [], initial: scope.value(semantics.index) };
    case "action":
      return scriptOfCall(semantics, scope);
    case "array":
    case "element":
    case "location": {
      const parts: Part[] = [];
      for (const call of sharedCalls(semantics)) {
        const name = `shared${scope.variables.size + 1}`;
        parts.push(` const ${name} = `, ...expressionOf(call, scope), ";");
        scope.variables.set(call, name);
      }
      parts.push(" ", RESULT, " = ", ...expressionOf(semantics, scope), "; ");
      return { parts };
    }
    case "append": {
      const [list, item] = [semantics.list, semantics.item].map((each) =>
        expressionOf(each, scope),
      );
      return {
        parts: [
          " ",
          RESULT,
          " = ",
          ...list!,
          "; ",
          RESULT,
          semantics.isSpread ? ".push(..." : ".push(",
          ...item!,
          "); ",
        ],
      };
    }
  }
}

/** Operands that inlining has made more than a symbol are computed first, into constants. */
function scriptOfCall(
  { action, operands, extent, midRule }: ActionCall,
  scope: Scope,
): Script {
  const { code = { text: " ", span: NO_SPAN }, references } = action;
  const isRead = (index: number): boolean =>
    references.some(
      ({ kind, position }) => kind === "value" && position === index + 1,
    );
  const startsAsFirst =
    !midRule && (!action.code || operands[0]?.type === action.type);
  const parts: Part[] = [];
  const values = operands.map(({ value, type }, index): ValueHole | string => {
    if (value.kind === "symbol") return scope.value(value.index);
    const name = unusedIn(code.text, `value${index + 1}`);
    const expression = expressionOf(value, scope);
    if (isRead(index) || (index === 0 && startsAsFirst)) {
      parts.push(` const ${name}: ${type ?? "any"} = `, ...expression, ";");
    } else if (value.kind !== "undefined" && value.kind !== "element")
      parts.push(" void (", ...expression, ");");
    return name;
  });
  const [first] = midRule ? [] : values;
  if (typeof first === "string" && startsAsFirst)
    parts.push(" ", RESULT, ` = ${first};`);

  const own = midRule ? { from: extent.to, to: extent.to } : extent;
  const holeFor = (
    { kind, position, type: tag }: Reference,
    written: string,
  ): Part => {
    if (kind === "location") {
      const below = (at: number): Extent => ({
        from: extent.from + at - 1,
        to: extent.from + at,
      });
      const covered =
        position === "result"
          ? own
          : (operands[position - 1]?.extent ?? below(position));
      return scope.location(covered);
    }
    if (position === "result") return { kind: "result", tag };
    const value =
      values[position - 1] ?? scope.value(extent.from + position - 1);
    if (typeof value === "string") return tag ? `(${value} as ${tag})` : value;
    const name = /^\$(?:<.*>)?([A-Za-z_]\w*)$/s.exec(written)?.[1];
    return tag
      ? { ...value, name, type: tag, isTagged: true }
      : { ...value, name };
  };
  let done = 0;
  for (const reference of references) {
    const [start, end] = [
      reference.span.start - code.span.start,
      reference.span.end - code.span.start,
    ];
    parts.push(
      code.text.slice(done, start),
      holeFor(reference, code.text.slice(start, end)),
    );
    done = end;
  }
  parts.push(code.text.slice(done));
  return { parts, initial: typeof first === "object" ? first : undefined };
}

function expressionOf(semantics: Semantics, scope: Scope): Part[] {
  if (scope.variables.has(semantics)) return [scope.variables.get(semantics)!];
  if (semantics.kind === "undefined") return ["undefined"];
  if (semantics.kind === "symbol") return [scope.value(semantics.index)];
  if (semantics.kind === "location") return [scope.location(semantics.extent)];
  if (semantics.kind === "element")
    return [...expressionOf(semantics.array, scope), `[${semantics.index}]`];
  if (semantics.kind === "array") {
    const items = semantics.items.flatMap((item) => [
      ", ",
      ...expressionOf(item, scope),
    ]);
    return ["[", ...items.slice(1), "]"];
  }
  const { parts, initial } = scriptOf(semantics, scope);
  const type = (semantics.kind === "action" && semantics.action.type) || "any";
  const name = unusedIn(
    parts.filter((part) => typeof part === "string").join(" "),
    "result",
  );
  const body = parts.map((part) =>
    typeof part === "object" && part.kind === "result" ? name : part,
  );
  const opening =
    initial && (initial.type ?? "any") === type
      ? [`let ${name}: ${type} = `, initial, ";"]
      : [`let ${name}!: ${type};`];
  const endsInComment = /\/\/.*$/.test(String(parts.at(-1)));
  const separator =
    endsInComment || !/[;}]\s*$/.test(String(parts.at(-1))) ? "\n" : "";
  return [
    `((): ${type} => { `,
    ...opening,
    ...body,
    `${separator}return ${name}; })()`,
  ];
}

function unusedIn(code: string, name: string): string {
  let unused = name;
  while (new RegExp(`\\b${unused}\\b`).test(code)) unused += "_";
  return unused;
}
