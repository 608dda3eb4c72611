/** Gathers what the lexer matches, in which modes, from `%token`, `%skip`, `%mode` and literals. */
import { didYouMean } from "../../diagnostics/suggest.js";
import { USE_YYEOF } from "../../syntax/stray.js";
import type {
  Effects,
  Literal,
  ModeChange,
  ModeDeclaration,
  Name,
  Pattern,
  SkipDeclaration,
  TokenDeclaration,
  TokenDefinition,
} from "../../syntax/tree.js";
import type { Lexicon, LexiconEntry } from "../grammar.js";
import type { Actions } from "./actions.js";
import type { DraftSymbol, Lowering } from "./draft.js";
import { LIKE_THE_END, spellingOf, type Names } from "./names.js";
import { NamedPatterns } from "./patterns.js";

const DEFAULT_MODE = "default";

interface DraftEntry extends Effects {
  readonly token?: DraftSymbol;
  readonly match: Literal | Pattern;
  readonly modes: readonly number[];
  readonly modeChanges: readonly ModeChange[];
  readonly name?: Name;
}

/** Made before the rules are lowered, as they need the types of tokens, and finished after. */
export class LexiconBuilder {
  private readonly lowering: Lowering;
  private readonly names: Names;
  private readonly patterns: NamedPatterns;
  private readonly modes = new Map([[DEFAULT_MODE, 0]]);
  private readonly literalModes = new Set<number>();
  private readonly unclosed = new Map<number, string>();
  private readonly entries: DraftEntry[] = [];
  /** The first definition of each token that says what it matches. */
  private readonly defining = new Map<DraftSymbol, TokenDefinition>();

  /** The tokens that `%indent` and `%insert` make. */
  private readonly made: ReadonlySet<DraftSymbol | undefined>;

  constructor(lowering: Lowering, names: Names) {
    this.lowering = lowering;
    this.names = names;
    this.patterns = new NamedPatterns(lowering, names);
    this.made = new Set(
      lowering.tree.declarations
        .flatMap((each) =>
          each.kind === "indent"
            ? each.symbols.map(({ symbol }) => symbol)
            : each.kind === "insert"
              ? each.token
              : [],
        )
        .map((symbol) => names.symbols.get(spellingOf(symbol)))
        .filter((symbol) => symbol?.isTerminal),
    );
    const blocks = lowering.tree.declarations.flatMap((declaration) => {
      if (declaration.kind === "mode") {
        const modes = this.declareModes(declaration);
        return declaration.declarations.map((inner) => ({
          declaration: inner,
          modes,
          inBlock: true,
        }));
      }
      const isLexical =
        declaration.kind === "token" || declaration.kind === "skip";
      return isLexical ? [{ declaration, modes: [0], inBlock: false }] : [];
    });
    for (const { declaration } of blocks) this.noteDefinitions(declaration);
    for (const { declaration, modes, inBlock } of blocks) {
      if (declaration.kind === "skip") this.addSkip(declaration, modes);
      else
        for (const definition of declaration.tokens)
          this.addToken(definition, modes, inBlock);
    }
    this.deriveTypes();
  }

  private declareModes({
    modes,
    literals,
    unclosed,
  }: ModeDeclaration): number[] {
    const indexes = modes.map(({ name }) => {
      if (!this.modes.has(name)) this.modes.set(name, this.modes.size);
      return this.modes.get(name)!;
    });
    if (literals) for (const index of indexes) this.literalModes.add(index);
    for (const index of indexes) {
      const reason = this.unclosed.get(index) ?? unclosed?.text;
      if (reason !== undefined) this.unclosed.set(index, reason);
      if (unclosed && unclosed.text !== reason)
        this.lowering.warn(
          unclosed.span,
          `an earlier \`%unclosed\` gives this mode the reason "${reason}"`,
          "remove one: the first holds",
        );
    }
    return [...new Set(indexes)];
  }

  /** An alias with no pattern is a literal, except that a token of `%indent` has no text. */
  private matchOf({
    symbol,
    alias,
    pattern,
  }: TokenDefinition): Literal | Pattern | undefined {
    if (pattern || this.names.layout.has(spellingOf(symbol))) return pattern;
    return symbol.kind === "literal" ? symbol : alias;
  }

  private noteDefinitions(
    declaration: TokenDeclaration | SkipDeclaration,
  ): void {
    if (declaration.kind === "skip") return;
    for (const definition of declaration.tokens) {
      const token = this.names.resolve(definition.symbol);
      if (this.matchOf(definition) && !this.defining.has(token))
        this.defining.set(token, definition);
    }
  }

  private addSkip(skip: SkipDeclaration, modes: readonly number[]): void {
    const { match, name, modeChanges = [] } = skip;
    const { symbols, templates } = this.names;
    if (
      name &&
      (symbols.has(name.name) || templates.get(name.name)?.groups.length)
    )
      this.lowering.error(
        name.span,
        `\`${name.name}\` is the name of a token or a rule, so a \`%skip\` cannot have it`,
        "the parser never sees skipped text: give it another name",
      );
    if (match.kind === "literal" && match.text === "")
      this.names.checkNotEmpty(match.text, match.span);
    else this.entries.push({ ...skip, modes, modeChanges });
  }

  private addToken(
    definition: TokenDefinition,
    modes: readonly number[],
    inBlock: boolean,
  ): void {
    const { lowering, names } = this;
    const { symbol, pattern, modeChanges = [] } = definition;
    const token = names.resolve(symbol);
    const { name } = token.facts;
    const hook =
      definition.condition ?? definition.matcher ?? definition.update;
    if (token === names.end || token === names.error) {
      if (pattern)
        lowering.error(
          pattern.span,
          `\`${name}\` is the parser's own token and cannot have a pattern`,
          "declare a token of another name or number",
        );
      const unrun =
        definition.action ?? modeChanges[0] ?? hook ?? (inBlock && symbol);
      if (unrun && !pattern)
        lowering.warn(
          unrun.span,
          `the lexer never matches \`${spellingOf(symbol)}\`, so this ${definition.action ? "action never runs" : "has no effect"}`,
          token === names.end
            ? 'to refuse the end of the input in a mode, write `%unclosed "reason"` in its block'
            : "put the action in a rule that has `error`",
        );
      return;
    }
    if (symbol.kind === "literal" && pattern) {
      return lowering.error(
        symbol.span,
        "a token with a pattern needs a name",
        `write \`%token NAME ${symbol.spelling} /…/\``,
      );
    }
    const mustMatch =
      inBlock ||
      modeChanges.length > 0 ||
      (definition.action ?? hook) !== undefined;
    const source =
      this.matchOf(definition) || !mustMatch
        ? definition
        : this.defining.get(token);
    const match = source && this.matchOf(source);
    if (match) {
      if (match.kind === "literal" && match.text === "") return;
      this.entries.push({
        token,
        match,
        modes,
        modeChanges,
        action: definition.action ?? source.action,
        condition: definition.condition ?? source.condition,
        matcher: definition.matcher ?? source.matcher,
        update: definition.update ?? source.update,
      });
    } else if (mustMatch && !lowering.tree.skipped) {
      lowering.error(
        symbol.span,
        `\`${name}\` has no pattern or literal for the lexer to match`,
        `give it one: \`%token ${name} /…/\``,
      );
    }
  }

  /** A token's value is its text unless it has an action. */
  private deriveTypes(): void {
    this.names.hasDerivedTypes = true;
    const computed = new Set(
      this.entries.filter(({ action }) => action).map(({ token }) => token),
    );
    for (const token of this.lowering.symbols) {
      const hasText =
        this.made.has(token) ||
        this.defining.has(token) ||
        token.facts.literal !== undefined;
      if (token.key > this.names.error.key && hasText && !computed.has(token))
        this.typeAsText(token);
      this.lowering.unknowns?.openSymbol(token);
    }
  }

  private typeAsText({ facts }: DraftSymbol): void {
    facts.type ??= "string";
    if (
      !this.lowering.tree.nativeSign ||
      !/^(?:number|bigint|boolean)$/.test(facts.type)
    )
      return;
    this.lowering.warn(
      facts.typeSpan!,
      `\`${facts.name}\` has the type \`${facts.type}\`, but its value is its text`,
      "give the token an action that converts it, such as `{ $$ = Number($text); }`",
    );
  }

  finish(actions: Actions, idOf: (symbol: DraftSymbol) => number): Lexicon {
    const declared = this.entries.map(
      ({
        token,
        match,
        modes,
        modeChanges,
        action,
        name,
        condition,
        matcher,
        update,
      }): LexiconEntry => ({
        token: token && idOf(token),
        match: this.lowerMatch(match, token),
        span: match.span,
        modes,
        modeChanges: modeChanges.flatMap(
          (change) => this.lowerModeChange(change) ?? [],
        ),
        action:
          action &&
          (token
            ? actions.ofToken(action, token.facts.name, token.facts.type)
            : actions.ofToken(action, name?.name ?? "%skip", "void")),
        skipName: name?.name,
        condition,
        matcher,
        update,
      }),
    );
    const modes = this.literalModes.size > 0 ? [...this.literalModes] : [0];
    const implied = this.lowering.symbols.flatMap((token): LexiconEntry[] => {
      const { literal: text, span } = token.facts;
      if (
        !text ||
        this.defining.has(token) ||
        !(token.isUsed || token.fallback)
      )
        return [];
      const ignoreCase = this.names.caseless.has(token);
      return [
        {
          token: idOf(token),
          match: { kind: "literal", text, ignoreCase },
          span,
          modes,
          modeChanges: [],
        },
      ];
    });
    this.warnOfUnenteredModes(declared);
    this.patterns.warnOfUnused();
    this.warnOfFalseEnds();
    const reasons = [...this.modes.values()].map((mode) =>
      this.unclosed.get(mode),
    );
    return {
      modes: [...this.modes.keys()],
      unclosed: this.unclosed.size > 0 ? reasons : undefined,
      entries: declared.concat(implied),
    };
  }

  private lowerMatch(
    match: Literal | Pattern,
    token: DraftSymbol | undefined,
  ): LexiconEntry["match"] {
    if (match.kind === "pattern") return this.patterns.lower(match);
    const ignoreCase = token
      ? this.names.caseless.has(token)
      : match.ignoreCase || this.names.ignoresCase;
    return { kind: "literal", text: match.text, ignoreCase };
  }

  private lowerModeChange(
    change: ModeChange,
  ): LexiconEntry["modeChanges"][number] | undefined {
    if (change.kind === "pop") return { kind: "pop" };
    const { name, span } = change.mode;
    const mode = this.modes.get(name);
    if (mode !== undefined) return { kind: change.kind, mode };
    if (!this.lowering.tree.skipped?.has(name)) {
      this.lowering.error(
        span,
        `there is no mode named \`${name}\``,
        didYouMean(name, this.lowering.maySuggest() ? this.modes.keys() : []) ??
          `declare it with \`%mode ${name} { … }\``,
      );
    }
    return undefined;
  }

  /** `%token EOF` is one more token with no text, which the lexer never gives. */
  private warnOfFalseEnds(): void {
    if (!this.entries.some(({ match }) => match.kind === "pattern")) return;
    for (const token of this.lowering.symbols) {
      const { name, span, isUndefined } = token.facts;
      if (!token.isTerminal || !token.isUsed || isUndefined) continue;
      if (
        this.defining.has(token) ||
        this.made.has(token) ||
        !LIKE_THE_END.test(name)
      )
        continue;
      const message = `the lexer never gives \`${name}\`, which has no pattern`;
      this.lowering.warn(span, message, USE_YYEOF);
    }
  }

  private warnOfUnenteredModes(entries: readonly LexiconEntry[]): void {
    const entered = new Set([0]);
    for (const [index, { modeChanges }] of entries.entries()) {
      // A change to a misspelt mode has been reported, and explains the mode that is left out.
      if (modeChanges.length < this.entries[index]!.modeChanges.length) return;
      for (const change of modeChanges)
        if (change.kind !== "pop") entered.add(change.mode);
    }
    for (const declaration of this.lowering.tree.declarations) {
      if (declaration.kind !== "mode" || this.lowering.tree.skipped) continue;
      for (const { name, span } of declaration.modes) {
        const mode = this.modes.get(name)!;
        if (entered.has(mode)) continue;
        entered.add(mode);
        this.lowering.warnUnused(
          span,
          `nothing enters the mode \`${name}\``,
          `put \`%push(${name})\` or \`%switch(${name})\` after a token`,
        );
      }
    }
  }
}
