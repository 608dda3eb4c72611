/**
 * Reads grammar text into a surface tree, by recursive descent over the scanner's lexemes. After an
 * error it resumes at the next symbol, rule or directive, so one run finds every error.
 */
import {
  checkLimit,
  DEFAULT_LIMITS,
  type Limits,
} from "../diagnostics/limits.js";
import {
  error,
  type Problem,
  type SourceFile,
  type Span,
} from "../diagnostics/problem.js";
import { Cursor, spanOf } from "./cursor.js";
import { foreignSignInCode, SURE_SIGNS } from "./language.js";
import { atBoundary, readDeclaration } from "./read-declarations.js";
import { atRuleGroup, readRuleGroup } from "./read-rules.js";
import { Scanner } from "./scanner.js";
import type { Code, Declaration, GrammarTree, RuleGroup } from "./tree.js";

/** With more errors than this the text is hardly a grammar, and reading stops. */
const MOST_ERRORS = 50;

class TooManyErrors extends Error {}

export function readGrammar(
  file: SourceFile,
  limits: Limits = DEFAULT_LIMITS,
): { tree: GrammarTree; problems: Problem[] } {
  const { text } = file;
  const what = `the grammar has ${text.length} characters`;
  checkLimit(
    text.length,
    "grammarSize",
    limits,
    { file, start: 0, end: 0 },
    what,
  );
  const problems: Problem[] = [];
  let errors = 0;
  const report = (problem: Problem): void => {
    if (problem.severity === "error" && ++errors > MOST_ERRORS) {
      problems.push(
        error(
          problem.span,
          "too many errors to go on",
          "mend the others first",
        ),
      );
      throw new TooManyErrors();
    }
    problems.push(problem);
  };
  let tree: GrammarTree = {
    declarations: [],
    rules: [],
    comments: [],
    skipped: new Set(),
  };
  const binary = text.slice(0, 4).indexOf("\0");
  if (binary >= 0) return { tree, problems: [notText(file, binary)] };
  try {
    const scanner = new Scanner(file, report);
    scanner.scanAll();
    tree = readSections(new Cursor(scanner, limits, report), scanner);
  } catch (thrown) {
    if (!(thrown instanceof TooManyErrors)) throw thrown;
  }
  return {
    tree,
    problems: problems.sort((a, b) => a.span.start - b.span.start),
  };
}

function notText(file: SourceFile, at: number): Problem {
  return error(
    { file, start: at, end: at + 1 },
    "the grammar holds NUL characters: it is binary, or UTF-16 that was read as UTF-8",
    "save it as UTF-8",
  );
}

function readSections(
  cursor: Cursor,
  { comments, foreignSign: slightSign }: Scanner,
): GrammarTree {
  const declarations: Declaration[] = [];
  const rules: RuleGroup[] = [];
  let separator: Span | undefined;
  let epilogue: Code | undefined;
  while (!cursor.at("end")) {
    const lexeme = cursor.peek();
    if (atRuleGroup(cursor) || (separator && cursor.at("name"))) {
      const isChange =
        cursor.atDirective("%extend") || cursor.atDirective("%override");
      if (!separator && rules.length === 0 && !isChange) {
        const hint =
          "put a line with `%%` between the declarations and the rules";
        cursor.report(
          error(spanOf(lexeme), "a rule stands before the first `%%`", hint),
        );
      }
      rules.push(readRuleGroup(cursor));
    } else if (cursor.at("directive") || cursor.at("prologue")) {
      const declaration = readDeclaration(cursor);
      if (declaration) declarations.push(declaration);
    } else if (cursor.accept("%%")) separator ??= spanOf(lexeme);
    else if (cursor.accept("epilogue"))
      epilogue = { text: lexeme.value, span: spanOf(lexeme) };
    else if (!cursor.accept(";"))
      skipStray(cursor, separator !== undefined, declarations.at(-1));
  }
  const { skipped } = cursor;
  // Foreign code that has spilled out of a broken action looks like groups and repeats.
  const isSpilled = skipped && slightSign && !cursor.hasPatterns;
  const nativeSign = isSpilled ? undefined : cursor.nativeSign;
  const foreignSign = nativeSign ? sureForeignSign(declarations) : slightSign;
  return {
    declarations,
    rules,
    comments,
    separator,
    epilogue,
    nativeSign,
    foreignSign,
    skipped,
  };
}

function sureForeignSign(
  declarations: readonly Declaration[],
): Span | undefined {
  return declarations
    .flatMap((declaration) =>
      "code" in declaration ? [declaration.code.span] : [],
    )
    .map((span) => foreignSignInCode(SURE_SIGNS, span))
    .find(Boolean);
}

function skipStray(
  cursor: Cursor,
  amongRules: boolean,
  last: Declaration | undefined,
): void {
  if (amongRules)
    cursor.unexpected("between rules", "a rule is written `name : … ;`");
  else
    cursor.unexpected("among the declarations", declarationHint(cursor, last));
  do cursor.skip();
  while (!atBoundary(cursor) && !cursor.at("epilogue"));
}

function declarationHint(
  cursor: Cursor,
  last: Declaration | undefined,
): string {
  const follows = cursor.atLineStart() ? undefined : last?.kind;
  if (follows === "skip")
    return "`%skip` takes one pattern or literal: `%skip NAME /pattern/ { action }`";
  if (follows === "token")
    return 'a token is declared as `%token <Type> NAME "alias" /pattern/ { action }`';
  if (follows === "type" && cursor.at("("))
    return "write only the rule's name; the type may use its parameters";
  if (cursor.at("pattern"))
    return "a pattern belongs to a token: `%token NAME /…/`";
  return "a declaration starts with `%`, code goes between `%{` and `%}`, and rules follow `%%`";
}
