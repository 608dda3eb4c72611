/** Lowers `%contextual`, `%indent`, `%brackets` and `%insert`, once the rules have made their literals. */
import type { Span } from "../../diagnostics/problem.js";
import type {
  InsertDeclaration,
  SymbolRef,
  TokenListDeclaration,
} from "../../syntax/tree.js";
import type {
  Indentation,
  Insertion,
  Lexicon,
  LexiconEntry,
  SymbolId,
} from "../grammar.js";
import type { DraftSymbol, Lowering } from "./draft.js";
import { spellingOf, type Names } from "./names.js";

type IdOf = (symbol: DraftSymbol) => SymbolId;

/** Made before the symbols are numbered, since a literal that it names may be new. */
export class TokenContext {
  private readonly lowering: Lowering;
  private readonly names: Names;
  private readonly tokens = new Map<SymbolRef, DraftSymbol>();
  private readonly inserts: InsertDeclaration[] = [];
  private readonly brackets: TokenListDeclaration[] = [];
  private indent?: TokenListDeclaration;
  private coversAll = false;

  constructor(lowering: Lowering, names: Names) {
    this.lowering = lowering;
    this.names = names;
    for (const declaration of lowering.tree.declarations) {
      const { kind } = declaration;
      if (kind === "insert") {
        this.inserts.push(declaration);
        this.resolve(declaration.token, "%insert");
        for (const symbol of declaration.before)
          this.resolve(symbol, "%before");
      } else if (
        kind === "contextual" ||
        kind === "indent" ||
        kind === "brackets"
      )
        this.readList(declaration);
    }
    for (const token of this.coversAll ? lowering.symbols : [])
      if (token.isTerminal && token.key > names.error.key)
        token.facts.contextual = true;
    if (this.brackets[0] && !this.indent && !lowering.tree.skipped)
      lowering.error(
        this.brackets[0].span,
        "`%brackets` means nothing without `%indent`",
        "add `%indent NEWLINE INDENT DEDENT`, or remove this",
      );
  }

  private readList(declaration: TokenListDeclaration): void {
    const { kind, symbols, span } = declaration;
    for (const { symbol } of symbols) {
      const token = this.resolve(symbol, `%${kind}`);
      if (token && kind === "contextual") token.facts.contextual = true;
    }
    if (kind === "contextual") this.coversAll ||= symbols.length === 0;
    else if (kind === "brackets") this.brackets.push(declaration);
    else if (this.indent)
      this.lowering.error(
        span,
        "a second `%indent`",
        "keep one",
        this.indent.span,
      );
    else this.indent = declaration;
  }

  private resolve(
    reference: SymbolRef,
    directive: string,
  ): DraftSymbol | undefined {
    const { names } = this;
    const name = spellingOf(reference);
    const token = names.templates.get(name)?.groups.length
      ? undefined
      : names.resolve(reference);
    const isOwn =
      token === names.error || (token === names.end && directive !== "%before");
    if (token?.isTerminal && !isOwn) {
      this.tokens.set(reference, token);
      return token;
    }
    // A rule that `%indent` or `%insert` declares as a token has been reported.
    if (isOwn || (directive !== "%indent" && directive !== "%insert"))
      this.lowering.error(
        reference.span,
        `\`${directive}\` takes tokens of the input, and \`${name}\` is ${isOwn ? "the parser's own" : "a rule"}`,
        "name a token of a `%token` line, or a literal",
      );
    return undefined;
  }

  finish(lexicon: Lexicon, idOf: IdOf): Lexicon {
    const idsOf = (references: readonly SymbolRef[]): SymbolId[] =>
      references.flatMap((reference) => {
        const token = this.tokens.get(reference);
        return token ? idOf(token) : [];
      });
    const indent = this.indentation(lexicon, idsOf);
    const insertions = this.inserts.flatMap(
      ({ token, before, atNewLine, span }): Insertion[] =>
        idsOf([token]).map((token) => ({
          token,
          span,
          atNewLine,
          ...((atNewLine || before.length > 0) && { before: idsOf(before) }),
        })),
    );
    return {
      ...lexicon,
      ...(this.coversAll && { keepsWordsWhole: true }),
      ...(indent && {
        indent,
        entries: [...lexicon.entries, lineEnds(indent.span)],
      }),
      ...(insertions.length > 0 && { insertions }),
    };
  }

  private indentation(
    { entries }: Lexicon,
    idsOf: (references: readonly SymbolRef[]) => SymbolId[],
  ): Indentation | undefined {
    if (!this.indent) return undefined;
    const made = this.indent.symbols.map(({ symbol }) => symbol);
    for (const symbol of made) {
      const [id = -1] = idsOf([symbol]);
      for (const { span } of entries.filter(({ token }) => token === id))
        this.lowering.error(
          span,
          `\`%indent\` makes \`${spellingOf(symbol)}\`, so it cannot have a pattern or a literal`,
          "remove this, or give it to a token of another name",
        );
    }
    const [newline, indent, dedent] = idsOf(made);
    if (!newline || !indent || !dedent) return undefined;
    const written = this.brackets.flatMap(({ symbols }) =>
      symbols.map(({ symbol }) => symbol),
    );
    const brackets: [SymbolId, SymbolId][] = [];
    for (let at = 0; at < written.length; at += 2) {
      const [open, close] = idsOf(written.slice(at, at + 2));
      if (!open || !close) continue;
      if (
        open !== close &&
        !brackets.some((pair) => pair[0] === close || pair[1] === open)
      )
        brackets.push([open, close]);
      else
        this.lowering.error(
          written[at]!.span,
          "one token cannot both open and close brackets",
          "list each opening token and then its closing one: `%brackets '(' ')' '[' ']'`",
        );
    }
    return {
      newline,
      indent,
      dedent,
      span: this.indent.span,
      ...(this.brackets.length > 0 && { brackets }),
    };
  }
}

/** Only in the first mode, since another is often a string, in which a line end must not pass unseen. */
function lineEnds(span: Span): LexiconEntry {
  return {
    match: {
      kind: "pattern",
      source: String.raw`(\r\n?|\n)[ \t\f]*`,
      flags: "",
    },
    span,
    modes: [0],
    modeChanges: [],
    implied: true,
  };
}
