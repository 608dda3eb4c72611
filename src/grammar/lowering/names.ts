/** What each name and each literal of a grammar stands for. */
import { NO_SPAN, type Span } from "../../diagnostics/problem.js";
import { nearestName } from "../../diagnostics/suggest.js";
import { quoteText } from "../../syntax/literal.js";
import { isCharacterLiteral } from "../../syntax/read-lexer.js";
import { USE_YYEOF } from "../../syntax/stray.js";
import type {
  Literal,
  Name,
  RuleGroup,
  SymbolRef,
  Tag,
} from "../../syntax/tree.js";
import { flatDeclarations } from "../../syntax/walk.js";
import type { DraftSymbol, Lowering } from "./draft.js";

/** What other tools call the end of the input. */
export const LIKE_THE_END = /^(?:(?:T_|TOK_)?EO[FI]|END_?OF_?(?:FILE|INPUT))$/i;

/** A rule with parameters. One that is built in has no groups. */
export interface Template {
  readonly name: string;
  readonly arity: number;
  readonly groups: RuleGroup[];
  type?: Tag;
  description?: string;
  isInline?: boolean;
  isUsed?: boolean;
}

export class Names {
  readonly symbols = new Map<string, DraftSymbol>();
  readonly templates = new Map<string, Template>();
  readonly end: DraftSymbol;
  readonly error: DraftSymbol;
  /**
   * The stand-in for every argument while `tryRules` checks a rule. It is accepted as a token, a flag, or
   * a rule with any parameters.
   */
  unknown?: DraftSymbol;
  /** Tokens whose literal matches in any case. */
  readonly caseless = new Set<DraftSymbol>();
  /** Tokens with a pattern, by the alias that stands for them in rules. */
  readonly labelled = new Map<string, DraftSymbol>();
  /** The names of the tokens that `%indent` makes. */
  readonly layout = new Set<string>();
  readonly fallbackTargets = new Set<DraftSymbol>();
  private readonly lowering: Lowering;
  private nonSymbols?: ReadonlyMap<string | undefined, "skip" | "pattern">;
  readonly ignoresCase: boolean;
  /** By text. To Bison `'+'` and `"+"` differ, so the two kinds of quotes are kept apart. */
  private readonly characters = new Map<string, DraftSymbol>();
  private readonly strings = new Map<string, DraftSymbol>();
  private readonly folded = new Map<string, DraftSymbol>();
  /** Set once the declared types are in, after which a new literal is simply a string. */
  hasDerivedTypes = false;

  constructor(lowering: Lowering) {
    this.lowering = lowering;
    this.ignoresCase = lowering.tree.declarations.some(
      ({ kind }) => kind === "case-insensitive",
    );
    const span = lowering.tree.separator ?? NO_SPAN;
    this.end = lowering.addSymbol(true, "$end", span);
    this.end.facts.displayName = "end of input";
    this.error = this.add(true, { kind: "name", name: "error", span });
  }

  add(isTerminal: boolean, { name, span }: Name): DraftSymbol {
    const symbol = this.lowering.addSymbol(isTerminal, name, span);
    this.symbols.set(name, symbol);
    return symbol;
  }

  /** The symbol that is declared under this name, or that Bison predefines. */
  find(name: Name): DraftSymbol | undefined {
    const symbol = this.symbols.get(name.name);
    if (symbol) return symbol;
    if (name.name === "YYEOF") return this.end;
    if (name.name === "YYerror") return this.error;
    return name.name === "YYUNDEF" ? this.add(true, name) : undefined;
  }

  /** The symbol meant. An undefined name is reported, and is a token from then on. */
  resolve(reference: SymbolRef): DraftSymbol {
    if (reference.kind === "literal") return this.literalToken(reference);
    const found = this.find(reference);
    if (found) return found;
    this.reportUndefined(reference);
    const symbol = this.add(true, reference);
    symbol.facts.isUndefined = true;
    return symbol;
  }

  reportUndefined({ name, span }: Name): void {
    if (this.lowering.tree.skipped?.has(name)) return;
    const hint = LIKE_THE_END.test(name)
      ? USE_YYEOF
      : (this.hintForNonSymbol(name) ??
        this.suggest(name) ??
        hintForUndefined(name));
    this.lowering.error(
      span,
      `\`${name}\` is not a token and has no rules`,
      hint,
    );
  }

  /** For the name of a `%skip` or a `%pattern`, which looks like a token and is none. */
  private hintForNonSymbol(name: string): string | undefined {
    this.nonSymbols ??= new Map(
      flatDeclarations(this.lowering.tree).flatMap((each) =>
        each.kind === "skip" || each.kind === "pattern"
          ? [[each.name?.name, each.kind] as const]
          : [],
      ),
    );
    const kind = this.nonSymbols.get(name);
    if (kind === "pattern")
      return `a \`%pattern\` is only a part of other patterns: add \`%token ${name} /{${name}}/\``;
    return (
      kind &&
      "the parser never sees what a `%skip` matches: write `%token` for it, or leave it out of the rules"
    );
  }

  suggest(name: string): string | undefined {
    if (!this.lowering.maySuggest()) return undefined;
    const defined = [...this.symbols].filter(
      ([, symbol]) => !symbol.facts.isUndefined,
    );
    const nearest =
      nearestName(name, [
        ...defined.map(([known]) => known),
        ...this.templates.keys(),
      ]) ?? this.strings.get(name.toLowerCase())?.facts.name;
    return nearest && `did you mean \`${nearest}\`?`;
  }

  /** The token that a literal stands for, made on first sight. */
  literalToken(literal: Literal): DraftSymbol {
    const labelled =
      literal.spelling[0] === '"' && this.labelled.get(literal.text);
    if (labelled) return labelled;
    let token = this.findLiteral(literal);
    if (!token) {
      token = this.lowering.addSymbol(true, literal.spelling, literal.span);
      this.checkNotEmpty(literal.text, literal.span);
      if (this.hasDerivedTypes) {
        token.facts.type = "string";
        this.lowering.unknowns?.openSymbol(token);
      }
    }
    this.bindLiteral(literal, token);
    return token;
  }

  /** Makes `literal` a text of `token`, and its name in rules unless another token has it. */
  bindLiteral(literal: Literal, token: DraftSymbol): void {
    const { text } = literal;
    const texts = isCharacterLiteral(literal) ? this.characters : this.strings;
    if (!texts.has(text)) texts.set(text, token);
    if (literal.ignoreCase || this.ignoresCase) {
      this.caseless.add(token);
      if (!this.folded.has(text.toLowerCase()))
        this.folded.set(text.toLowerCase(), token);
    }
    if (
      token === this.end ||
      token === this.error ||
      token.facts.literal !== undefined
    )
      return;
    token.facts.literal = text;
    if (token.facts.displayName === token.facts.name)
      token.facts.displayName = quoteText(text);
  }

  /** `'+'` and `"+"` are one token, except where the file may be Bison's and counts them as two. */
  private findLiteral(literal: Literal): DraftSymbol | undefined {
    const { text } = literal;
    const isCharacter = isCharacterLiteral(literal);
    const same = (isCharacter ? this.characters : this.strings).get(text);
    const { nativeSign, foreignSign } = this.lowering.tree;
    if (same || (foreignSign && !nativeSign)) return same;
    const other = (isCharacter ? this.strings : this.characters).get(text);
    if (other && (nativeSign || other.facts.alias === undefined)) return other;
    return this.folded.get(text.toLowerCase());
  }

  checkNotEmpty(text: string, span: Span): void {
    if (text !== "" || this.lowering.tree.foreignSign) return;
    this.lowering.error(
      span,
      "a literal cannot be empty",
      "write `%empty` for an alternative that matches nothing",
    );
  }
}

function hintForUndefined(name: string): string {
  if (/^(?:ε|λ|eps|epsilon|empty)$/i.test(name))
    return "write `%empty` for an alternative that matches nothing";
  if (/^\.+$/.test(name))
    return `put it in quotes to make it a token: \`'${name}'\``;
  if (name === "true" || name === "false")
    return `it is a flag only as an argument, as in \`expr(${name})\`; write \`"${name}"\` for the word itself`;
  return name === name.toUpperCase()
    ? `declare it with \`%token ${name} /pattern/\``
    : `write its rules, \`${name} : … ;\`, or \`"${name}"\` for the word itself, or declare it with \`%token\``;
}

export function spellingOf(symbol: SymbolRef): string {
  return symbol.kind === "name" ? symbol.name : symbol.spelling;
}
