/**
 * Lexers that are valid, but most likely not what was meant. Each check scans a few texts that are
 * made from the grammar's own tokens, so a warning comes with an input that shows the fault.
 */
import { warning, type Problem } from "../diagnostics/problem.js";
import { END, type Grammar, type LexiconEntry } from "../grammar/grammar.js";
import { needsCode } from "../grammar/steering.js";
import { followSets } from "../grammar/sets.js";
import { has } from "../grammar/token-set.js";
import { Examples } from "./examples.js";
import { inventText } from "./invent.js";
import { hasOnlyLabels, type Lexer } from "./lexer.js";
import { matchExample } from "./match.js";
import { describeEntry } from "./shadowed.js";
import { slowRegExps } from "./slow-patterns.js";

/** An entry of the lexer, with a shortest text of it. */
interface Sample extends LexiconEntry {
  readonly index: number;
  readonly text: string;
}

/** The entry that wins at the start of a text in one mode, and the text that it leaves. */
type Scan = (text: string) => (Sample & { rest: string }) | undefined;

const quote = (text: string): string => JSON.stringify(text);

export function lexerSlips(grammar: Grammar, lexer: Lexer): Problem[] {
  const { entries, patterns } = lexer;
  if (hasOnlyLabels(lexer)) return [];
  const examples = new Examples(lexer);
  const samples = entries.map((entry, index) => ({
    ...entry,
    index,
    text: examples.shortest(index) ?? inventText(patterns[index]!),
  }));
  const problems = grammar.lexicon.modes.flatMap((_, mode) => {
    const own = samples.filter(({ modes }) => modes.includes(mode));
    // The text stands in the middle of a line, so that a pattern for the start of one stays out.
    const scan: Scan = (text) => {
      const { entry, end } = matchExample(lexer, mode, `;${text}`, 1);
      return samples[entry] && { ...samples[entry], rest: text.slice(end - 1) };
    };
    return [
      ...swallowedTokens(grammar, lexer, own, scan),
      ...keywordsWithSpaces(own, scan),
      ...greedyDelimiters(own, scan),
      ...unclosedMode(grammar, mode, samples, scan),
    ];
  });
  // A declaration that serves several modes gets one warning.
  const bySpan = new Map(
    problems.toReversed().map((problem) => [problem.span, problem]),
  );
  return [...bySpan.values(), ...slowRegExps(grammar, lexer)];
}

function isSkipped(text: string, scan: Scan): boolean {
  const found = scan(text);
  return found?.rest === "" && !found.token;
}

/** A `%skip` that takes a token along with blanks beside it, or a line end along with a comment. */
function swallowedTokens(
  grammar: Grammar,
  lexer: Lexer,
  own: readonly Sample[],
  scan: Scan,
): Problem[] {
  const blanks = [" ", "\t", "\n", "\r\n"];
  const padding = blanks.filter((blank) => isSkipped(blank, scan));
  // A backslash or three dots before a line end are there to join two lines.
  const comments = own
    .filter(
      ({ token, text }) => !token && !/^(?:|\\|\.\.\.)$/.test(text.trim()),
    )
    .map(({ text }) => `${text.trim()} a`);
  return [...blanks, ...own.map(({ text }) => text)].flatMap((text) => {
    const alone = scan(text);
    if (!alone?.token || alone.rest || alone.matcher) return [];
    const isBlank = text.trim() === "";
    // A token such as the rest of a line merely allows blanks, and is not there for their sake.
    if (
      isBlank &&
      scan(`${text}z`)?.index === alone.index &&
      !scan(`${text}z`)!.rest
    )
      return [];
    const endsLine = isBlank && text.endsWith("\n");
    const trials = padding.map((blank) => blank + text);
    if (isBlank) trials.push(text + text);
    if (endsLine)
      trials.push(`${text} `, ...comments.map((comment) => comment + text));
    for (const trial of trials) {
      const winner = scan(trial) ?? alone;
      const { token, span, rest } = winner;
      if (
        token ||
        winner.implied ||
        needsCode(winner) ||
        rest.length >= text.length ||
        scan(rest)?.token === alone.token
      )
        continue;
      return warning(
        span,
        `this \`%skip\` can swallow ${describeEntry(grammar, lexer, alone.index)}, as it does in ${quote(trial)}`,
        endsLine
          ? "the longest match wins, so keep line ends out of it, as `/[ \\t]+/` and `/#.*/` do"
          : `the longest match wins, so keep ${quote(text)} out of it`,
      );
    }
    return [];
  });
}

const WORD = /^\S?[A-Za-z\u00c0-\uffff][\w\u00c0-\uffff-]*$/;

/**
 * Warns of a keyword of several words. `"else if"` matches the start of `else iffy`, whereas `"if"` alone
 * would lose to the longer name `iffy`.
 */
function keywordsWithSpaces(own: readonly Sample[], scan: Scan): Problem[] {
  if (!isSkipped(" ", scan)) return [];
  return own.flatMap(({ index, token, text, span, match }) => {
    const words = text.split(/[ \t]+/);
    if (!token || words.length < 2 || !words.every((word) => WORD.test(word)))
      return [];
    const more = ["x", "X"].find(
      (letter) => scan(words.at(-1) + letter)?.rest === "",
    );
    const cut = more ? scan(text + more) : undefined;
    if (cut?.index !== index || cut.rest !== more || needsCode(cut)) return [];
    const apart = `write ${words.length === 2 ? "two" : "separate"} keywords, \`${words.map(quote).join(" ")}\``;
    return warning(
      span,
      `${quote(text)} is one token, so it also matches the start of ${quote(text + more)}`,
      match.kind === "literal"
        ? apart
        : `${apart}, or end the pattern with \`\\b\``,
    );
  });
}

/** A comment or a string, such as `/".*"/`, that runs on to the end of the next one. */
function greedyDelimiters(own: readonly Sample[], scan: Scan): Problem[] {
  return own.flatMap(({ index, text, span }) => {
    if (!/^[^\w\s]{2,}$/.test(text) || scan(`${text} a`)?.rest !== " a")
      return [];
    const both = `${text} a ${text}`;
    const found = scan(both);
    if (found?.index !== index || found.rest || needsCode(found)) return [];
    return warning(
      span,
      `this pattern matches all of ${quote(both)}, since its repeat takes as much as it can`,
      "to stop at the first end, write `*?` for `*`",
    );
  });
}

/**
 * Warns of a mode in which the input can end with no error, because its opening or its closing is skipped
 * and so no rule can require it.
 */
function unclosedMode(
  grammar: Grammar,
  mode: number,
  samples: readonly Sample[],
  scan: Scan,
): Problem[] {
  const { modes, unclosed } = grammar.lexicon;
  if (mode === 0 || unclosed?.[mode] !== undefined) return [];
  const leaves = ({ modeChanges = [] }: Partial<Sample> = {}): boolean =>
    modeChanges.some(
      (change) =>
        change.kind === "pop" ||
        (change.kind === "switch" && change.mode !== mode),
    );
  const own = samples.filter(({ modes }) => modes.includes(mode));
  const exits = own.filter((sample) => leaves(sample));
  const inner = own.filter((sample) => !leaves(sample));
  // The end of the input does as well as the end of a line, as after a line comment.
  const endsWithLine =
    exits.some(({ text }) => !text.trim()) || leaves(scan("\n"));
  if (exits.length === 0 || endsWithLine) return [];
  const opener = samples.find(({ token, modeChanges, modes: from }) => {
    const change = modeChanges.at(-1);
    if (!change || change.kind === "pop" || change.mode !== mode) return false;
    if (from.every((each) => each === mode)) return false;
    if (!token && inner.length > 0 && inner.every((each) => !each.token))
      return true;
    if (change.kind === "switch" || exits.some((exit) => exit.token))
      return false;
    const follow = token && followSets(grammar);
    return (
      !follow ||
      [{ token }, ...inner].some(
        (last) => last.token && has(follow[last.token]!, END),
      )
    );
  });
  if (!opener) return [];
  const name = modes[mode]!;
  return [
    warning(
      opener.span,
      `if nothing closes ${quote(opener.text)}, the input ends in the mode \`${name}\` with no error`,
      `write \`%unclosed "unterminated ${name}"\` in \`%mode ${name}\``,
    ),
  ];
}
