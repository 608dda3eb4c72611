/** Finds the rules whose productions are operators that precedence chooses among. */
import type { Precedence } from "../../grammar/grammar.js";
import { comparePrecedence } from "../../tables/precedence.js";
import { firstSetsIn, leftCorners, nullableIn } from "../cfg/analysis.js";
import { type Cfg, isGuard, type Production } from "../cfg/cfg.js";
import { substitute } from "../cfg/meaning.js";

/** By token. */
type Precedences = ReadonlyMap<string, Precedence>;

/** What the LR parser does between a finished production and the token that would extend its last operand. */
type Decision = "shift" | "reduce" | "error";

/** A production of an operator rule, and the sides on which it has an operand. */
interface Form {
  readonly production: Production;
  /** It begins with an operand: an infix or postfix operator. */
  readonly opensLeft: boolean;
  /** It ends with an operand: an infix or prefix operator. */
  readonly opensRight: boolean;
  /**
   * The precedence level of the production, or of its token if it is postfix. Infinite if it has no
   * operand at either end.
   */
  readonly level: number;
  /** Its `%prec`, or else its operator. */
  readonly sign?: string;
}

export interface OperatorRule {
  readonly name: string;
  readonly forms: readonly Form[];
  /** The tokens that may follow an operand on the left. */
  readonly operators: ReadonlySet<string>;
  /**
   * Takes two indexes into `forms`: a form that ends with an operand, and one that would take that
   * operand as its first.
   */
  decide(finished: number, next: number): Decision;
}

/** How often an operator that is itself a rule is replaced by its productions. */
const MOST_UNFOLDINGS = 3;

export function operatorRulesIn(
  cfg: Cfg,
  precedences: Precedences,
): OperatorRule[] {
  const nullable = nullableIn(cfg);
  const first = firstSetsIn(cfg, nullable);
  const tokensAfterOperand = ({ rhs }: Production): string[] =>
    leftCorners(
      rhs.slice(1).filter((symbol) => !isGuard(symbol)),
      nullable,
    ).flatMap((symbol) => [...first.get(symbol)!]);
  const compare = ({ prec }: Production, token: string): Decision | undefined =>
    comparePrecedence(precedences.get(prec ?? ""), precedences.get(token));

  return [...cfg.rules.keys()].flatMap((name) => {
    let productions = withOperatorsInlined(cfg, name);
    const opensLeft = ({ rhs }: Production): boolean =>
      rhs[0] === name && rhs.length > 1;
    const opensRight = ({ rhs }: Production): boolean =>
      rhs.at(-1) === name && rhs.length > 1;
    const finished = productions.filter(opensRight);
    const decisions = (
      next: Production,
      by: Production,
    ): Set<Decision | undefined> =>
      new Set(tokensAfterOperand(next).map((token) => compare(by, token)));
    const isDecided = (next: Production): boolean =>
      finished.some((by) => [...decisions(next, by)].some(Boolean));
    if (!productions.filter(opensLeft).some(isDecided)) return [];

    const isMixed = (next: Production): boolean =>
      opensLeft(next) &&
      (next.rhs.slice(1).every((symbol) => nullable.has(symbol)) ||
        finished.some(
          (by) => new Set([...decisions(next, by)].map(orShift)).size > 1,
        ));
    for (let round = 0; round < MOST_UNFOLDINGS; round++) {
      productions = productions.flatMap((outer) =>
        isMixed(outer) && outer.rhs[1] !== name && cfg.rules.has(outer.rhs[1]!)
          ? cfg.rules
              .get(outer.rhs[1]!)!
              .map((inner) => substitute(outer, 1, inner))
          : outer,
      );
    }
    if (productions.some(isMixed)) return [];

    const tokens = productions.map(
      (production) => tokensAfterOperand(production)[0],
    );
    const forms = productions.map((production, index): Form => {
      const sides = {
        opensLeft: opensLeft(production),
        opensRight: opensRight(production),
      };
      if (!sides.opensLeft && !sides.opensRight)
        return { production, ...sides, level: Infinity };
      const sign = sides.opensRight ? production.prec : tokens[index];
      const level = precedences.get(sign ?? "")?.level ?? Number.MAX_VALUE;
      return { production, ...sides, level, sign };
    });
    const decide = (by: number, next: number): Decision =>
      orShift(compare(productions[by]!, tokens[next]!));
    const operators = new Set(
      productions.filter(opensLeft).flatMap(tokensAfterOperand),
    );
    return { name, forms, operators, decide };
  });
}

/** Where precedence is silent, yacc shifts. */
function orShift(decision: Decision | undefined): Decision {
  return decision ?? "shift";
}

/** The productions of `name`, with `expr : sum` replaced by the productions of `sum : expr '+' expr`. */
function withOperatorsInlined(cfg: Cfg, name: string): readonly Production[] {
  const unitsOf = (symbol: string): string[] =>
    cfg.rules
      .get(symbol)!
      .flatMap(({ rhs }) =>
        rhs.length === 1 && cfg.rules.has(rhs[0]!) ? rhs : [],
      );
  const holdsOperator = (symbol: string): boolean =>
    [symbol, ...unitsOf(symbol)].some((each) =>
      cfg.rules
        .get(each)!
        .some(({ rhs }) => rhs[0] === name || rhs.at(-1) === name),
    );
  let productions = cfg.rules.get(name)!;
  for (let round = 0; round < MOST_UNFOLDINGS; round++) {
    productions = productions.flatMap((outer) => {
      const inners =
        outer.rhs.length === 1 ? cfg.rules.get(outer.rhs[0]!) : undefined;
      if (!inners || !holdsOperator(outer.rhs[0]!)) return outer;
      return inners.map((inner) => ({
        ...substitute(outer, 0, inner),
        prec: inner.prec,
      }));
    });
  }
  return productions;
}
