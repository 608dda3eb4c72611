/** Reads a grammar in the form of an object, `{ "lex": …, "operators": …, "bnf": … }`. */
import type { Limits } from "../diagnostics/limits.js";
import {
  wholeFile,
  type Problem,
  type SourceFile,
  type Span,
} from "../diagnostics/problem.js";
import type { Code } from "../grammar/semantics.js";
import { readItems } from "./grammar-reader.js";
import { Literal } from "./literal.js";
import {
  noDeclarations,
  wordOf,
  type Alternative,
  type Item,
  type JisonTree,
  type LexerRule,
  type LexerTree,
  type Word,
  type WrittenPattern,
} from "./tree.js";

export function readObjectTree(
  file: SourceFile,
  limits: Limits,
  problems: Problem[],
): JisonTree {
  const whole = Literal.of(file);
  const members = whole.members("an object");
  const rules = members.get("bnf") ?? members.get("ebnf");
  if (!rules)
    throw whole.expected('a grammar, with its rules under "bnf" or "ebnf"');
  const itemsOf = (symbols: Code): Item[] =>
    members.has("bnf")
      ? split(symbols).map(itemOf)
      : readItems(decoded(symbols), limits, problems);
  const start = members.get("start") ?? members.get("startSymbol");
  const lex = members.get("lex");
  return {
    ...noDeclarations(),
    start: start && nameOf(start.string("the name of a rule")),
    lexer: lex && lexerOf(lex),
    precedence: precedenceOf(members.get("operators")),
    prologue: codeOf(members.get("moduleInclude")),
    preamble: codeOf(members.get("actionInclude")),
    parameters: namesOf(members.get("parseParams")),
    declaredTokens: new Set(
      namesOf(members.get("tokens")).map(({ name }) => name),
    ),
    rules: Array.from(rules.members("an object of rules").values(), (rule) => ({
      name: nameOf(rule.key.string("a name")),
      alternatives: rule.isString
        ? split(rule.string(""), /(?<=^|\|)[^|]*/g).map((symbols) => ({
            items: itemsOf(symbols),
            span: symbols.span,
          }))
        : rule
            .items("an array of alternatives")
            .map((one) => alternativeOf(one, itemsOf)),
    })),
  };
}

/** `"a b"`, or `["a b", "action", { "prec": "X" }]` with either of the last two left out. */
function alternativeOf(
  literal: Literal,
  itemsOf: (symbols: Code) => Item[],
): Alternative {
  const [symbols = literal, ...rest] = literal.isArray ? literal.items("") : [];
  const options = rest
    .find(({ isString }) => !isString)
    ?.members('an action, or `{ "prec": … }`');
  const [word] = namesOf(options?.get("prec"));
  const written =
    symbols.isArray && symbols !== literal
      ? undefined
      : symbols.string("the symbols of an alternative");
  return {
    items: written
      ? itemsOf(written)
      : symbols.items("").map((one) => itemOf(one.string("a symbol"))),
    action: codeOf(rest.find(({ isString }) => isString))[0],
    prec: word && { word, span: word.span },
    span: written?.span ?? symbols.span,
  };
}

function itemOf({ text, span }: Code): Item {
  const [, name = text, alias] = /^(.+)\[([a-zA-Z_][\w-]*)\]$/.exec(text) ?? [];
  return { term: nameOf({ text: name, span }), alias, span };
}

function precedenceOf(operators: Literal | undefined): JisonTree["precedence"] {
  const precedence: JisonTree["precedence"] = new Map();
  operators?.items("an array of levels").forEach((line, index) => {
    const [first, ...words] = namesOf(line);
    const associativity = (
      ["left", "right", "nonassoc", "precedence"] as const
    ).find((name) => name === first?.name);
    if (!associativity)
      throw line.expected('"left", "right" or "nonassoc", and then tokens');
    for (const word of words) {
      precedence.set(word.name, {
        level: index + 1,
        associativity,
        span: word.span,
        word,
      });
    }
  });
  return precedence;
}

/** A string is in the lexer language. In an object the patterns are JavaScript's, with no `\b` added. */
function lexerOf(lex: Literal): LexerTree | Span {
  if (lex.isString) {
    const fileName = `${lex.span.file.fileName} (lexer)`;
    return wholeFile({ fileName, text: lex.string("").text });
  }
  const members = lex.members("a lexer, as an object or a string");
  const under = (name: string): [string, Literal][] => [
    ...(members.get(name)?.members("an object") ?? []),
  ];
  const conditions = under("startConditions").map(
    ([name, exclusive]) => [name, !exclusive.isTruthy] as const,
  );
  return {
    macros: new Map(
      under("macros").map(([name, value]) => [name, patternOf(value)]),
    ),
    conditions: new Map([...conditions, ["INITIAL", true]]),
    options: under("options").flatMap(([name, { isTruthy }]) =>
      isTruthy ? name : [],
    ),
    preamble: codeOf(members.get("actionInclude")),
    rules:
      members.get("rules")?.items("an array of rules").map(lexerRuleOf) ?? [],
    epilogue: codeOf(members.get("moduleInclude"))[0],
  };
}

function lexerRuleOf(rule: Literal): LexerRule {
  const what = "`[pattern, action]` or `[conditions, pattern, action]`";
  const parts = rule.items(what);
  const conditions = parts[0]?.isArray ? namesOf(parts.shift()) : [];
  const [pattern, action] = parts;
  if (!pattern || !action) throw rule.expected(what);
  return {
    conditions,
    pattern: patternOf(pattern),
    action: codeOf(action)[0]!,
  };
}

function patternOf(literal: Literal): WrittenPattern {
  const { node, span } = literal;
  return node.type === "RegExpLiteral"
    ? { source: node.pattern, flags: node.flags.replace(/[gy]/g, ""), span }
    : { source: literal.string("a pattern").text, span };
}

function codeOf(literal: Literal | undefined): Code[] {
  return literal ? [literal.string("JavaScript in a string")] : [];
}

/** An array of names, or a string with spaces between them. */
function namesOf(literal: Literal | undefined): Word[] {
  const names = literal?.isString
    ? split(literal.string(""))
    : literal?.items("an array of names").map((one) => one.string("a name"));
  return names?.map(nameOf) ?? [];
}

function nameOf({ text, span }: Code): Word {
  return wordOf(text, span, /^[\w$]+$/.test(text) ? text : `'${text}'`);
}

function split({ text, span }: Code, part = /[^ ]+/g): Code[] {
  return Array.from(text.matchAll(part), ({ 0: text, index }) => {
    const start = span.start + index;
    return { text, span: { ...span, start, end: start + text.length } };
  });
}

/** The span of a string, in a copy of its file in which the string has no escapes. */
function decoded({ text, span }: Code): Span {
  const { file, start, end } = span;
  if (file.text.startsWith(text, start)) return span;
  return {
    ...span,
    file: {
      ...file,
      text: file.text.slice(0, start) + text + file.text.slice(end),
    },
  };
}
