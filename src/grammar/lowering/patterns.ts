/** Links each `{NAME}` in a pattern to the `%pattern` of that name. The lexer puts the two together. */
import { checkLimit } from "../../diagnostics/limits.js";
import { didYouMean } from "../../diagnostics/suggest.js";
import {
  piecesOf,
  spanInPattern,
  type Piece,
} from "../../syntax/pattern-text.js";
import type { Pattern, PatternDeclaration } from "../../syntax/tree.js";
import type { LinkedPattern } from "../grammar.js";
import type { Lowering } from "./draft.js";
import type { Names } from "./names.js";

/** What stands before a brace in `${HOME}`, `{{else}}` and `\begin{document}`. */
const OPENS_MARKUP = /(?:\\\$|\{|\\\\[a-z]{2,})$/;

export class NamedPatterns {
  private readonly lowering: Lowering;
  private readonly names: Names;
  private readonly declared = new Map<string, PatternDeclaration>();
  private readonly linked = new Map<Pattern, LinkedPattern>();
  private readonly used = new Set<string>();

  constructor(lowering: Lowering, names: Names) {
    this.lowering = lowering;
    this.names = names;
    for (const declaration of lowering.tree.declarations) {
      if (declaration.kind !== "pattern") continue;
      const { name, span } = declaration.name;
      const message = `there is already a \`%pattern\` named \`${name}\``;
      const earlier = this.declared.get(name)?.name.span;
      if (earlier) lowering.error(span, message, "rename one", earlier);
      else this.declared.set(name, declaration);
    }
  }

  /** The pattern of a token or a `%skip`. What its parts add counts against the `expansion` limit. */
  lower(pattern: Pattern): LinkedPattern {
    const match = this.link(pattern, []);
    for (const { at, name, pattern: part } of match.parts) {
      const span = spanInPattern(pattern.span, at, name.length + 2);
      const advice = "repeat a part with a count, as in `{PART}{8}`";
      this.lowering.charge(0, part.length, name, span, advice);
    }
    return match;
  }

  warnOfUnused(): void {
    for (const [name, { pattern }] of this.declared) this.link(pattern, [name]);
    for (const [name, declaration] of this.declared) {
      if (this.used.has(name) || this.lowering.tree.skipped) continue;
      this.lowering.warnUnused(
        declaration.name.span,
        `the pattern \`${name}\` is never used`,
        `write \`{${name}}\` in another pattern, or remove it`,
      );
    }
  }

  /** `path` has the names of the patterns that are being linked, the outermost first. */
  private link(pattern: Pattern, path: readonly string[]): LinkedPattern {
    const known = this.linked.get(pattern);
    if (known) return known;
    const { lowering } = this;
    const { source, span } = pattern;
    const what = "named patterns nest too deeply";
    checkLimit(path.length, "nesting", lowering.limits, span, what);
    const braced = [...piecesOf(source)].filter(({ name }) => name);
    const parts = braced.flatMap((piece) => {
      const { at, text } = piece;
      const name = piece.name!;
      const part = this.declared.get(name)?.pattern;
      if (part) this.used.add(name);
      if (!part || piece.inClass)
        this.warnOfPlainText(pattern, piece, braced.length);
      else if (path.includes(name)) {
        const cycle = [...path.slice(path.indexOf(name)), name].join(" → ");
        lowering.error(
          spanInPattern(span, at, text.length),
          `the pattern \`${name}\` contains itself (${cycle})`,
          "repeat with `*` or `+`; what nests needs a rule or a mode",
        );
      } else return { at, name, pattern: this.link(part, [...path, name]) };
      return [];
    });
    const needsU = parts.some((part) => part.pattern.flags.includes("u"));
    const flags =
      pattern.flags + (needsU && !pattern.flags.includes("u") ? "u" : "");
    const length = parts.reduce(
      (sum, part) => sum + part.pattern.length,
      source.length,
    );
    const match = { ...pattern, flags, parts, length };
    this.linked.set(pattern, match);
    return match;
  }

  /** A name in braces may be meant as text, as in `/{else}/`, so the warning needs a further sign. */
  private warnOfPlainText(
    { source, flags, span }: Pattern,
    piece: Piece,
    count: number,
  ): void {
    const { lowering, declared, names } = this;
    const { at, text, inClass } = piece;
    const name = piece.name!;
    const place = spanInPattern(span, at, text.length);
    if (declared.has(name)) {
      return lowering.warn(
        place,
        `inside \`[…]\`, \`${text}\` is only its own characters`,
        `write a choice, as in \`(${text}|[…])\``,
      );
    }
    const isLikeAName =
      declared.size > 0 ||
      count > 1 ||
      flags.includes("u") ||
      name === name.toUpperCase() ||
      [name, name.toUpperCase()].some(
        (each) => names.symbols.get(each)?.isTerminal,
      ) ||
      /^[*+?]/.test(source.charAt(at + text.length));
    const before = source.slice(Math.max(0, at - 30), at);
    if (!isLikeAName || inClass || OPENS_MARKUP.test(before)) return;
    if (lowering.tree.skipped?.has(name)) return;
    const near = lowering.maySuggest()
      ? didYouMean(name, declared.keys())
      : undefined;
    lowering.warn(
      place,
      `\`${text}\` matches only its own text: no \`%pattern\` has that name`,
      near ??
        (names.symbols.get(name)?.isTerminal
          ? `a token cannot be part of a pattern: write \`%pattern ${name} /…/\`, and \`%token ${name} /${text}/\``
          : undefined) ??
        `declare it with \`%pattern ${name} /…/\`, or write \`\\{\` for a brace`,
    );
  }
}
