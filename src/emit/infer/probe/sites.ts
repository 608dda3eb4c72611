/** The actions of a grammar, each once for every set of types that it is used with. */
import { ensure } from "../../../collections/maps.js";
import { placeKey, unnamed, wholeFile } from "../../../diagnostics/problem.js";
import type { Grammar, Rule } from "../../../grammar/grammar.js";
import {
  type Action,
  type ActionCall,
  type Code,
  type Reference,
} from "../../../grammar/semantics.js";
import { callsIn } from "../../actions/catalogue.js";
import { type ActionShape, shapeOf } from "../../actions/shape.js";

export interface Site {
  readonly action: Action & { readonly code: Code };
  readonly shape: ActionShape;
  /** By the n of `$n`, for those that it reads, and `$1`. */
  readonly operands: ReadonlyMap<number, SiteOperand>;
  /** What `$$` holds if the action leaves it alone. */
  readonly startsAs: "first" | "text" | "undefined";
  /** Its operands stay on the stack after it, so others see what it stores in them. */
  readonly isMidRule: boolean;
  /** Set if the site is the call of a `%merge` function: the function's name in the grammar. */
  readonly merge?: Code;
  /** The calls that it stands for. */
  readonly calls: ActionCall[];
}

interface SiteOperand {
  /** Absent means `any`. */
  readonly type: string | undefined;
  /** The author gave that type, so it may not be widened. */
  readonly isDeclared: boolean;
}

export function sitesOf(grammar: Grammar): Site[] {
  const sites = new Map<string, Site>();
  const shapes = new Map<string, ActionShape>();
  const add = (
    action: Action,
    operandAt: (position: number) => SiteOperand,
    startsAs: Site["startsAs"],
    call?: ActionCall,
  ): void => {
    const { code } = action;
    if (!code) return;
    const place = placeKey(code.span);
    const shape = ensure(shapes, place, () => shapeOf(action));
    // Only the language server infers types while an action does not parse. The rule's other actions then
    // decide its type.
    if (shape.parsed.problem) return;
    const positions = shape.references.flatMap(({ kind, position }) =>
      kind === "value" && position !== "result" ? position : [],
    );
    if (startsAs === "first") positions.push(1);
    const operands = new Map(
      positions.map((position) => {
        const type = shape.tags.get(position);
        return [
          position,
          type ? { type, isDeclared: true } : operandAt(position),
        ];
      }),
    );
    const isMidRule = call?.midRule === true;
    const site = ensure(
      sites,
      JSON.stringify([place, action.type, [...operands]]),
      () => ({
        action: { ...action, code },
        shape,
        operands,
        startsAs,
        isMidRule,
        calls: [],
      }),
    );
    if (call) site.calls.push(call);
  };

  for (const { action, token } of grammar.lexicon.entries) {
    if (action && token !== undefined) add(action, () => NO_OPERAND, "text");
  }
  for (const rule of grammar.rules) {
    for (const call of callsIn(rule.semantics)) {
      const startsAs =
        call.midRule || call.operands.length === 0 ? "undefined" : "first";
      add(
        call.action,
        (position) => operandOf(grammar, rule, call, position),
        startsAs,
        call,
      );
    }
  }
  return [...sites.values(), ...mergeSites(grammar)];
}

/** What `%merge <f>` makes of two readings is a value of the rule, as if from `return f($1, $2)`. */
function mergeSites({ rules, symbols }: Grammar): Site[] {
  return rules.flatMap(({ lhs, merge }): Site | [] => {
    if (!merge) return [];
    const { type, name, instanceOf } = symbols[lhs]!;
    const text = `return ${merge.text}($1, $2);`;
    const span = wholeFile(unnamed(text));
    const references = [1, 2].map((position): Reference => {
      const start = text.lastIndexOf(`$${position}`);
      return {
        kind: "value",
        position,
        span: { ...span, start, end: start + 2 },
      };
    });
    const action = {
      code: { text, span },
      references,
      type,
      owner: instanceOf ?? name,
    };
    const operands = new Map(
      [1, 2].map((position) => [position, { type, isDeclared: true }]),
    );
    return {
      action,
      shape: shapeOf(action),
      operands,
      startsAs: "first",
      isMidRule: false,
      merge,
      calls: [],
    };
  });
}

const NO_OPERAND: SiteOperand = { type: undefined, isDeclared: true };

function operandOf(
  { symbols }: Grammar,
  { rhs }: Rule,
  { operands }: ActionCall,
  position: number,
): SiteOperand {
  const operand = operands[position - 1];
  if (operand?.type === undefined) return NO_OPERAND;
  const { value, type } = operand;
  const symbol =
    value.kind === "symbol" ? symbols[rhs[value.index] ?? -1] : undefined;
  return {
    type,
    isDeclared: symbol?.typeSpan !== undefined && symbol.type === type,
  };
}
