/** How `parse` and `test` call a generated module, in each dialect. */
import { END, type Grammar, type RuleId } from "../../grammar/grammar.js";
import type { ScannedToken } from "./adjustments.js";
import type { RunnerArguments } from "./flags.js";
import { FIT, withFittingEnd, wordsAsTokens } from "./input.js";

export interface ParserExports {
  parse(text: string, options?: object): unknown;
  parseDocument(text: string, options: object): unknown;
  parseTokens(tokens: Iterable<object>, options: object): unknown;
  expectedAt(text: string, offset: number, options: object): string[];
  tokenize(text: string, options: object): Iterable<ScannedToken>;
  parser: {
    yy: unknown;
    lexer: object;
    performAction(...args: unknown[]): unknown;
  };
}

export interface Parser {
  readonly exports: ParserExports;
  readonly grammar: Grammar;
  readonly args: RunnerArguments;
  readonly observe: (move: string, id: number) => void;
  readonly newContext: () => unknown;
}

function optionsOf({ args, newContext }: Parser): object {
  return {
    start: args.start,
    maxSteps: args["max-steps"],
    context: newContext(),
  };
}

export function parseWords(parser: Parser, text: string): unknown {
  const options = { ...optionsOf(parser), observe: parser.observe, text };
  return parser.exports.parseTokens(wordsAsTokens(text), options);
}

export function parseText(parser: Parser, text: string): unknown {
  const { exports, grammar, observe, newContext } = parser;
  if (grammar.dialect === "native")
    return exports.parse(text, { ...optionsOf(parser), observe });
  exports.parser.yy = newContext() ?? exports.parser.yy;
  return exports.parse(text);
}

export function parseDocument(parser: Parser, text: string): unknown {
  return parser.exports.parseDocument(text, optionsOf(parser));
}

/** The text with its last line end added or dropped, if the parser gets further that way. */
export function fitted(parser: Parser, text: string): string {
  const { exports, grammar } = parser;
  if (grammar.dialect === "jison") return text;
  const fitOf = (candidate: string): number => {
    try {
      const next = exports.expectedAt(
        candidate,
        candidate.length,
        optionsOf(parser),
      );
      if (next.includes(grammar.symbols[END]!.displayName)) return FIT.sentence;
      return next.length > 0 ? FIT.unfinished : FIT.wrong;
    } catch {
      return FIT.wrong;
    }
  };
  return withFittingEnd(text, fitOf);
}

/** A Jison parser calls `performAction` at every reduction, with the rule as the fifth argument. */
export function observeJison(
  { parser }: ParserExports,
  onRule: (rule: RuleId) => void,
): void {
  const { performAction } = parser;
  parser.performAction = function (...args) {
    onRule(args[4] as RuleId);
    return performAction.apply(this, args);
  };
}

/** Runs the lexer alone. If it fails, the last token has no type. */
export function scan(parser: Parser, text: string): ScannedToken[] {
  const context = parser.newContext();
  const tokens: ScannedToken[] = [];
  try {
    const source =
      parser.grammar.dialect === "jison"
        ? jisonTokens(parser.exports, text, context)
        : parser.exports.tokenize(text, { context, start: parser.args.start });
    for (const token of source) {
      // A Jison rule that matches the empty text can give tokens without end.
      if (tokens.push(token) > 4 * text.length + 4) break;
    }
  } catch {
    tokens.push({ text: "" });
  }
  return tokens;
}

function* jisonTokens(
  { parser }: ParserExports,
  text: string,
  context: unknown,
): Iterable<ScannedToken> {
  const lexer = Object.create(parser.lexer);
  lexer.setInput(text, {
    ...((context ?? parser.yy) as object),
    lexer,
    parser,
  });
  for (let type = lexer.lex(); type && type !== lexer.EOF; type = lexer.lex())
    yield { type: String(type), text: String(lexer.yytext) };
}
