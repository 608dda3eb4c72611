import { checkLimit, type Limits } from "../diagnostics/limits.js";
import {
  type Problem,
  type SourceFile,
  type Span,
  warning,
  wholeFile,
} from "../diagnostics/problem.js";
import { ALGORITHMS, type Precedence } from "../grammar/grammar.js";
import { attempt, Cursor, Fault } from "./cursor.js";
import { scanGrammar, type Token } from "./grammar-scanner.js";
import {
  noDeclarations,
  type Alternative,
  type Group,
  type Item,
  type JisonTree,
  type RuleGroup,
  type Word,
} from "./tree.js";

/**
 * Reads Jison's grammar language, and with it the parts of Bison's that Jison drops or refuses:
 * `%empty`, `%precedence`, `%expect`, mid-rule actions, and rules with no semicolon.
 */
export function readGrammarTree(
  file: SourceFile,
  limits: Limits,
  problems: Problem[],
): JisonTree {
  return new GrammarReader(
    new Cursor(wholeFile(file), problems),
    limits,
  ).read();
}

/** Reads the symbols of one alternative, in EBNF. */
export function readItems(
  span: Span,
  limits: Limits,
  problems: Problem[],
): Item[] {
  return new GrammarReader(
    new Cursor(span, problems),
    limits,
    true,
  ).readItems();
}

class GrammarReader {
  readonly #tokens: readonly Token[];
  readonly #cursor: Cursor;
  readonly #limits: Limits;
  readonly #declared = noDeclarations();
  #index = 0;
  #level = 0;

  constructor(cursor: Cursor, limits: Limits, isInEbnfRule = false) {
    this.#tokens = scanGrammar(cursor, isInEbnfRule);
    this.#cursor = cursor;
    this.#limits = limits;
  }

  readItems(): Item[] {
    const items = this.#items(0);
    if (this.#next) throw this.#expected("a symbol");
    return items;
  }

  read(): JisonTree {
    while (this.#next && !this.#take("%%")) {
      if (attempt(this.#cursor.problems, () => this.#declaration())) continue;
      while (this.#next && !this.#seesDirective()) this.#index++;
    }
    const rules: RuleGroup[] = [];
    while (this.#next && this.#next.kind !== "epilogue") {
      if (this.#take(";")) continue;
      if (attempt(this.#cursor.problems, () => rules.push(this.#ruleGroup())))
        continue;
      while (this.#next && !this.#seesRule() && !this.#take(";")) this.#index++;
    }
    const last = this.#tokens.at(-1);
    const epilogue = last?.kind === "epilogue" ? last.code : undefined;
    return { ...this.#declared, rules, epilogue };
  }

  get #next(): Token | undefined {
    return this.#tokens[this.#index];
  }

  /** From `start` to the end of the last token taken. */
  #since(start: number): Span {
    return { ...this.#tokens[this.#index - 1]!.span, start };
  }

  #sees(mark: string, ahead = 0): boolean {
    const token = this.#tokens[this.#index + ahead];
    return token?.kind === "mark" && token.text === mark;
  }

  #seesRule(): boolean {
    return this.#next?.kind === "word" && this.#sees(":", 1);
  }

  #seesDirective(): boolean {
    return this.#cursor.text[this.#next!.span.start] === "%";
  }

  #take(mark: string): boolean {
    const isThere = this.#sees(mark);
    if (isThere) this.#index++;
    return isThere;
  }

  #expected(what: string, hint?: string): Fault {
    const span = this.#next?.span ?? this.#cursor.span(this.#cursor.at);
    const written = this.#cursor.text.slice(span.start, span.end);
    const found = !this.#next
      ? "the end of the file"
      : `\`${this.#next.kind === "code" ? /^%?\{+|->/.exec(written) : /.*/.exec(written)}\``;
    return new Fault(span, `expected ${what}, found ${found}`, hint);
  }

  #word(what: string): Word {
    const token = this.#next;
    if (token?.kind !== "word") throw this.#expected(what);
    this.#index++;
    return token;
  }

  /** A list runs on over lines. */
  #words(): Word[] {
    const words = [this.#word("a name")];
    while (this.#next?.kind === "word" && !this.#seesRule()) {
      words.push(this.#word("a name"));
    }
    return words;
  }

  #declaration(): void {
    const declared = this.#declared;
    if (this.#seesRule()) {
      throw this.#expected("a declaration", "put `%%` before the first rule");
    }
    const token = this.#next!;
    this.#index++;
    const mark = token.kind === "mark" ? token.text : "";
    if (token.kind === "lexer") declared.lexer = token.code.span;
    else if (token.kind === "line") this.#line(token.text, token.span);
    else if (token.kind === "code" && !token.code.isArrow) {
      declared.prologue.push(token.code);
    } else if (mark === "%start") declared.start = this.#word("a rule's name");
    else if (mark === "%options") this.#words();
    else if (mark === "%parse-param")
      declared.parameters.push(...this.#words());
    else if (/^%(left|right|nonassoc|precedence)$/.test(mark)) {
      this.#precedence(mark.slice(1) as Precedence["associativity"]);
    } else if (mark !== ";") {
      this.#index--;
      const fault = this.#expected("a declaration or `%%`");
      this.#index++;
      throw fault;
    }
  }

  #precedence(associativity: Precedence["associativity"]): void {
    const level = ++this.#level;
    for (const word of this.#words()) {
      const precedence = { level, associativity, span: word.span, word };
      this.#declared.precedence.set(word.name, precedence);
    }
  }

  #line(text: string, span: Span): void {
    const declared = this.#declared;
    const [directive, ...words] = text.match(/[\w.-]+/g)!;
    const count = Number(words[0]);
    const algorithm = words[directive === "define" ? 1 : 0];
    const name = ALGORITHMS.find(
      (name) => name === algorithm?.replace("canonical-lr", "lr1"),
    );
    if (directive === "token" || directive === "type") {
      while (this.#next?.kind === "word" && !this.#seesRule()) {
        words.push(this.#word("a name").name);
      }
      if (directive === "type") return;
      for (const word of words) declared.declaredTokens.add(word);
    } else if (directive === "expect" && count >= 0) {
      declared.expectShiftReduce = { count, span };
    } else if (directive === "expect-rr" && count >= 0) {
      declared.expectReduceReduce = { count, span };
    } else if (!directive.startsWith("expect") && name) {
      declared.algorithm = { name, span };
    } else {
      const message = `this \`%${directive}\` is not understood, and is ignored`;
      this.#cursor.problems.push(warning(span, message));
    }
  }

  #ruleGroup(): RuleGroup {
    if (this.#sees("%inline")) {
      throw new Fault(
        this.#next!.span,
        "Jison's dialect has no `%inline`",
        "write the rule's alternatives where it is used",
      );
    }
    const name = this.#word("a rule's name");
    if (!this.#take(":"))
      throw this.#expected(`\`:\` after \`${name.spelling}\``);
    const alternatives = [this.#alternative()];
    while (this.#take("|")) alternatives.push(this.#alternative());
    const isOver = !this.#next || this.#next.kind === "epilogue";
    if (!isOver && !this.#seesRule() && !this.#take(";")) {
      throw this.#expected("a symbol, an action, `|` or `;`");
    }
    return { name, alternatives };
  }

  #alternative(): Alternative {
    const opening = this.#since(0).end;
    const parts: Span[] = [];
    const items: Item[] = [];
    let prec: Alternative["prec"];
    for (let token = this.#next; token; token = this.#next) {
      if (this.#take("%prec")) {
        const word = this.#word("a token after `%prec`");
        prec = { word, span: this.#since(token.span.start) };
      } else if (token.kind === "line") {
        // Jison drops a directive's line wherever it stands.
        this.#index++;
        continue;
      } else if (!this.#take("%empty")) {
        const item = this.#item(0);
        if (!item) break;
        items.push(item);
        if (token.kind === "code") continue;
      }
      parts.push(this.#since(token.span.start));
    }
    const last = items.at(-1)?.term;
    const action = last?.kind === "action" ? last.code : undefined;
    if (action) items.pop();
    const start = Math.min(
      parts[0]?.start ?? opening,
      items[0]?.span.start ?? Infinity,
    );
    const span = this.#cursor.span(start, parts.at(-1)?.end ?? opening);
    return { items, action, prec, span };
  }

  #items(depth: number): Item[] {
    const items: Item[] = [];
    for (let item; (item = this.#item(depth));) items.push(item);
    return items;
  }

  #item(depth: number): Item | undefined {
    const token = this.#next;
    let term: Item["term"];
    if (token?.kind === "code" && depth === 0) {
      this.#index++;
      term = { kind: "action", code: token.code };
    } else if (token?.kind === "word" && !this.#seesRule()) {
      term = this.#word("a symbol");
    } else if (token && this.#take("(")) {
      term = this.#group(token.span, depth + 1);
    } else return undefined;
    const repeats = term.kind === "action" ? [] : (["?", "*", "+"] as const);
    const repeat = repeats.find((mark) => this.#take(mark));
    const span = this.#since(token.span.start);
    const alias = this.#next?.kind === "alias" ? this.#next.text : undefined;
    if (alias) this.#index++;
    return { term, repeat, alias, span };
  }

  #group(opening: Span, depth: number): Group {
    const what = "groups are nested too deeply";
    checkLimit(depth, "nesting", this.#limits, opening, what);
    const branches: Item[][] = [];
    do {
      this.#take("%empty");
      branches.push(this.#items(depth));
    } while (this.#take("|"));
    if (!this.#take(")")) throw this.#expected("a symbol, `|` or `)`");
    return { kind: "group", branches };
  }
}
