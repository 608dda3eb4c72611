/** The operations under which context-free languages are closed. Each adds one rule, the new start symbol. */
import type { Cfg, Production } from "../cfg/cfg.js";
import type { Meaning, Part, ValueHole } from "../cfg/meaning.js";
import type { PassContext } from "../cfg/pass-context.js";

export type Closure = "union" | "concat" | "star";

const RESULT = { kind: "result" } as const;

/**
 * `operands` are start symbols of `cfg`; its others stay entry points. With `buildsValues`, the
 * value is that of either operand, a pair of both, or an array. With `needsTypes`, even `any` is declared.
 */
export function closeUnder(
  operation: Closure,
  cfg: Cfg,
  operands: readonly string[],
  { buildsValues, needsTypes }: { buildsValues: boolean; needsTypes: boolean },
  { names }: PassContext,
): Cfg {
  const declared = operands.map(
    (name) => cfg.rules.get(name)![0]!.meaning?.result.type,
  );
  const isTyped =
    buildsValues && (needsTypes || declared.some((type) => type !== undefined));
  const types = declared.map((type = "any") =>
    /^[\w.[\]]+$/.test(type) ? type : `(${type})`,
  );
  const wholeTypes = {
    union: [...new Set(types)].join(" | "),
    concat: `[${types.join(", ")}]`,
    star: `${types[0]}[]`,
  };
  const type = isTyped ? wholeTypes[operation] : undefined;
  const value = (slot: number, operand: number): ValueHole =>
    isTyped && !declared[operand]
      ? { kind: "value", slot, type: "any", isTagged: true }
      : { kind: "value", slot };
  const hasMeanings = cfg.rules.get(operands[0]!)![0]!.meaning !== undefined;
  const production = (rhs: readonly string[], ...code: Part[]): Production => {
    const initial =
      rhs.length > 0 ? ({ kind: "value", slot: 0 } as const) : undefined;
    const parts = buildsValues && code.length > 0 ? [" ", ...code, "; "] : [];
    const meaning: Meaning = {
      slots: rhs.map(() => "symbol"),
      result: { parts, initial, type },
    };
    return { rhs, meaning: hasMeanings ? meaning : undefined };
  };

  const start = names.fresh(
    ...{ union: ["either"], concat: ["both"], star: [operands[0]!, "star"] }[
      operation
    ],
  );
  const productions = {
    union: () => operands.map((operand) => production([operand])),
    concat: () => [
      production(operands, RESULT, " = [", value(0, 0), ", ", value(1, 1), "]"),
    ],
    star: () => [
      production([], RESULT, " = []"),
      production([start, ...operands], RESULT, ".push(", value(1, 0), ")"),
    ],
  }[operation]();
  return {
    starts: [start, ...cfg.starts.filter((name) => !operands.includes(name))],
    rules: new Map([[start, productions], ...cfg.rules]),
  };
}
