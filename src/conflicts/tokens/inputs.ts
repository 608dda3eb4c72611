/** Writes a sentence as text around some tokens whose text is given, and checks how that text is scanned. */
import { ensure, groupBy } from "../../collections/maps.js";
import {
  type Grammar,
  indentTokens,
  type SymbolId,
} from "../../grammar/grammar.js";
import { needsCode } from "../../grammar/steering.js";
import type { Lexer } from "../../lexer/lexer.js";
import { matchExample } from "../../lexer/match.js";
import { planRoutes, type Route } from "../../lexer/mode-routes.js";
import { Overlaps } from "../../lexer/overlaps.js";
import type { LrTable } from "../../tables/table.js";
import { type Place, Places } from "./places.js";

/** A token as an entry of the lexer and its text. */
export interface Piece {
  readonly entry: number;
  readonly text: string;
}

/** A piece in an input, with the parser and the lexer's mode in front of it. */
interface Written extends Piece {
  readonly start: number;
  readonly place: Place;
  readonly mode: number;
}

export interface Input {
  readonly text: string;
  readonly pieces: readonly Written[];
  /** The first of the pieces that were given. */
  readonly focus: Written;
}

export class Inputs {
  readonly grammar: Grammar;
  readonly lexer: Lexer;
  readonly overlaps: Overlaps;
  readonly places: Places;
  /** The entries that give a token of the rules, and that no code of the author's has a say in. */
  readonly plain: readonly number[];
  private readonly entriesOf: Map<SymbolId | undefined, number[]>;
  private readonly texts = new Map<number, string | undefined>();

  constructor(table: LrTable, lexer: Lexer) {
    const { grammar } = table;
    const used = new Set(grammar.rules.flatMap((r) => (r.useful ? r.rhs : [])));
    const unhooked = [...lexer.entries.keys()].filter(
      (entry) => !needsCode(lexer.entries[entry]!),
    );
    this.grammar = grammar;
    this.lexer = lexer;
    this.overlaps = new Overlaps(lexer);
    this.plain = unhooked.filter((entry) => used.has(this.tokenOf(entry)));
    this.entriesOf = groupBy(unhooked, (entry) => lexer.entries[entry]!.token);
    this.places = new Places(
      table,
      (token) =>
        this.entriesOf.has(token) || indentTokens(grammar).includes(token),
    );
  }

  /** It is -1 for a `%skip`. */
  tokenOf(entry: number): SymbolId {
    return this.lexer.entries[entry]!.token ?? -1;
  }

  isContextual(entry: number): boolean {
    return this.grammar.symbols[this.tokenOf(entry)]?.contextual === true;
  }

  isLiteral(entry: number): boolean {
    return this.lexer.entries[entry]!.match.kind === "literal";
  }

  /** Whether the entry is a literal, or a pattern that only spells out words, as `/true|false/i` does. */
  isKeyword(entry: number): boolean {
    const { match } = this.lexer.entries[entry]!;
    return (
      match.kind === "literal" || /^(?:[\w|()]|\?:|\\b)+$/.test(match.source)
    );
  }

  /** Whether two entries are for different tokens, and meet in some mode. */
  areRivals(first: number, second: number): boolean {
    const [a, b] = [this.lexer.entries[first]!, this.lexer.entries[second]!];
    return a.token !== b.token && a.modes.some((m) => b.modes.includes(m));
  }

  /** A short text of the entry, and if possible one that no other entry takes from it. */
  textOf(entry: number): string | undefined {
    return ensure(this.texts, entry, () => {
      const { match, modes } = this.lexer.entries[entry]!;
      if (match.kind === "literal") return match.text;
      const texts = this.overlaps.textsOf(entry);
      const wins = (text: string): boolean =>
        matchExample(this.lexer, modes[0]!, text).entry === entry;
      return texts.find(wins) ?? texts[0];
    });
  }

  /** A whole input in which `given` stand at a place, with no blanks between them. */
  around(place: Place, given: readonly Piece[]): Input | undefined {
    const { places, grammar } = this;
    const own = given.map(({ entry }) => this.tokenOf(entry));
    const middle = places.after(place, own);
    const end = places.after(middle, middle && places.ending(middle));
    const steps: NonNullable<Place["last"]>[] = [];
    for (let step = end?.last; step; step = step.from.last) steps.unshift(step);
    const first = steps.findIndex(({ from }) => from === place);
    const layout = indentTokens(grammar);
    const tokens = steps.map(({ token }) => token);
    const routes = this.routeOf(tokens.filter((t) => !layout.includes(t)));
    if (!end || !routes) return undefined;

    const pieces: Written[] = [];
    let text = "";
    let depth = 0;
    for (const [index, { token, from }] of steps.entries()) {
      if (token === grammar.lexicon.indent?.newline) text += "\n";
      else if (token === grammar.lexicon.indent?.indent) depth++;
      else if (token === grammar.lexicon.indent?.dedent) depth--;
      if (layout.includes(token)) continue;
      // Skipped text that changes the mode may have to come before the token.
      for (let isSkip = true; isSkip;) {
        const { entries, mode } = routes.shift()!;
        isSkip = this.tokenOf(entries[0]!) < 0;
        const pinned = isSkip ? undefined : given[index - first];
        const entry = pinned?.entry ?? entries[0]!;
        const word = pinned?.text ?? this.textOf(entry);
        if (word === undefined || !entries.includes(entry)) return undefined;
        if (text.endsWith("\n")) text += "  ".repeat(Math.max(depth, 0));
        else if (text && (!pinned || index === first)) text += this.gap(mode);
        pieces.push({
          entry,
          text: word,
          start: text.length,
          place: from,
          mode,
        });
        text += word;
      }
    }
    const focus = pieces.findLast((piece) => piece.place === place)!;
    return { text, pieces, focus };
  }

  /**
   * The entries that take the text of a piece from it, because their match is longer, or is as long
   * and they come first. A contextual one counts only if it fits. Those with code are left out.
   */
  winnersOver(piece: Written, { text }: Input): number[] {
    const { start, mode, place } = piece;
    const own = start + piece.text.length;
    if (this.overlaps.endOf(piece.entry, text, start) !== own)
      return [piece.entry];
    this.places.spend(this.lexer.entries.length / 16);
    return [...this.entriesOf.values()].flat().filter((entry) => {
      if (!this.lexer.entries[entry]!.modes.includes(mode)) return false;
      const end = this.overlaps.endOf(entry, text, start);
      if (end < own || (end === own && entry >= piece.entry)) return false;
      return (
        !this.isContextual(entry) ||
        this.places.fits(place, this.tokenOf(entry))
      );
    });
  }

  /** The matches of one way through the modes, in order. */
  private routeOf(tokens: readonly SymbolId[]): Route[] | undefined {
    const [last] = planRoutes(this.lexer, this.entriesOf, tokens);
    const routes: Route[] = [];
    for (let route = last; route?.previous; route = route.previous)
      routes.unshift(route);
    return last && routes;
  }

  private gap(mode: number): string {
    const skipsSpace = this.entriesOf
      .get(undefined)
      ?.some(
        (skip) =>
          this.lexer.entries[skip]!.modes.includes(mode) &&
          this.overlaps.matches(skip, " "),
      );
    return skipsSpace ? " " : "";
  }
}
