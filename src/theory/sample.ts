/**
 * Random sentences that the parser accepts. Each derivation is run through the table and spelled
 * through the lexer; one that fails either is dropped, and the next is grown smaller.
 */
import { type Random, seededRandom } from "../collections/random.js";
import type { Diagnostic, Sources } from "../diagnostics/diagnostic.js";
import type { Limits } from "../diagnostics/limits.js";
import {
  error,
  hasErrors,
  NO_SPAN,
  type Problem,
  warning,
} from "../diagnostics/problem.js";
import {
  type Grammar,
  nameOf,
  type RuleId,
  type SymbolId,
} from "../grammar/grammar.js";
import { MOST_TOKENS, RandomSentences } from "../grammar/random-sentences.js";
import { buildLexer } from "../lexer/build.js";
import type { Lexer } from "../lexer/lexer.js";
import { analyzeGrammar, type AnalyzeOptions } from "../pipeline/analyze.js";
import { diagnosticsOf } from "../pipeline/problems.js";
import { Runner } from "../tables/run.js";
import type { Table } from "../tables/table.js";
import { phraseForRule } from "../tables/wording.js";
import { withoutCode } from "./sample/without-code.js";
import { type Writer, writerOf } from "./sample/writer.js";

export interface Sampling {
  /** How many sentences: 10 by default. With `cover` it is the least, and 0 by default. */
  count?: number | undefined;
  /** The same seed gives the same sentences. The default is 0. */
  seed?: number | undefined;
  /** Go on until every rule has been used, and warn of those that no sentence uses. */
  cover?: boolean | undefined;
  /** The start symbol, if not the first. */
  start?: string | undefined;
  /** Give the names of tokens, separated by spaces, even where there is text for them. */
  tokens?: boolean | undefined;
}

export interface SampleResult {
  /** Empty if there is an error among the `diagnostics`. */
  sentences: string[];
  diagnostics: Diagnostic[];
}

const DEFAULT_COUNT = 10;
const LEAST_SLACK = 2;
const MOST_SLACK = 28;
/** How often to try for one sentence. For the first few tries, one that has been given already is refused. */
const MOST_TRIES = 400;
const TRIES_FOR_NEW = 12;
const TRIES_PER_RULE = 60;
const MOST_RULES_NAMED = 20;

export async function sampleGrammar(
  sources: Sources,
  sampling: Sampling,
  options: AnalyzeOptions,
): Promise<SampleResult> {
  const {
    table,
    lexer,
    limits,
    problems: found,
  } = await analyzeGrammar(sources, { ...options, tree: true }, "ignore");
  const problems = found.filter(({ severity }) => severity === "error");
  if (!lexer && !sampling.tokens) {
    problems.push(
      warning(
        NO_SPAN,
        "a Jison lexer is code, which is not run here, so the sentences are the names of tokens",
      ),
    );
  }
  const sentences =
    table && !hasErrors(problems)
      ? await sampleTable(table, lexer, sampling, limits, problems)
      : [];
  return {
    sentences: hasErrors(problems) ? [] : sentences,
    diagnostics: diagnosticsOf(problems, sources),
  };
}

async function sampleTable(
  table: Table,
  lexer: Lexer | undefined,
  sampling: Sampling,
  limits: Limits,
  problems: Problem[],
): Promise<string[]> {
  const { grammar } = table;
  const names = grammar.starts.map((symbol) => nameOf(grammar, symbol));
  const start =
    grammar.starts[
      sampling.start === undefined ? 0 : names.indexOf(sampling.start)
    ];
  if (start === undefined) {
    problems.push(
      error(
        NO_SPAN,
        `\`${sampling.start}\` is not a start symbol`,
        `choose from ${names.join(", ")}`,
      ),
    );
    return [];
  }
  const random = seededRandom(sampling.seed ?? 0);
  const codeless =
    lexer && !sampling.tokens ? withoutCode(grammar, start) : undefined;
  if (codeless?.warning) problems.push(codeless.warning);
  const runnable = { ...table, grammar: codeless?.grammar ?? grammar };
  const scanner =
    codeless &&
    (runnable.grammar === grammar
      ? lexer
      : buildLexer(runnable.grammar, limits).lexer);
  const sampler = new Sampler(
    runnable,
    new RandomSentences(codeless?.source ?? grammar, start, random),
    await writerOf(runnable, scanner, start, random),
    start,
    random,
  );
  const count = sampling.count ?? (sampling.cover ? 0 : DEFAULT_COUNT);
  const missed = sampling.cover ? sampler.cover() : [];
  if (sampler.fillUpTo(count)) problems.push(...missedRules(grammar, missed));
  else {
    const { name, span } = grammar.symbols[start]!;
    const hint = `each needs \`error\`, is over ${MOST_TOKENS} tokens long, or is ruled out by the lexer or a conflict`;
    problems.push(
      error(
        span,
        `found no sentence of \`${name}\` that the parser accepts`,
        hint,
      ),
    );
  }
  return sampler.sentences;
}

function missedRules(grammar: Grammar, missed: readonly RuleId[]): Problem[] {
  const hint = "a conflict or the lexer may rule it out";
  const problems = missed
    .slice(0, MOST_RULES_NAMED)
    .map((rule) =>
      warning(
        grammar.rules[rule]!.span,
        `found no sentence that uses ${phraseForRule(grammar, rule)}`,
        hint,
      ),
    );
  const [next, ...others] = missed.slice(MOST_RULES_NAMED);
  if (next === undefined) return problems;
  const rest = `nor for ${others.length + 1} more rules, from here on`;
  return [...problems, warning(grammar.rules[next]!.span, rest)];
}

class Sampler {
  readonly sentences: string[] = [];
  private readonly runner: Runner;
  private readonly start: SymbolId;
  private readonly random: Random;
  private readonly maker: RandomSentences;
  private readonly write: Writer;
  private readonly given = new Set<string>();
  private readonly covered = new Set<RuleId>();

  constructor(
    table: Table,
    maker: RandomSentences,
    write: Writer,
    start: SymbolId,
    random: Random,
  ) {
    this.runner = new Runner(table, "first move");
    this.start = start;
    this.random = random;
    this.maker = maker;
    this.write = write;
  }

  /** Adds sentences until each rule has been used by one, and returns the rules for which it found none. */
  cover(): RuleId[] {
    const { maker, covered } = this;
    const rules = [...this.runner.table.grammar.rules.keys()].filter((rule) =>
      maker.canUse(rule),
    );
    for (const rule of rules) {
      for (
        let tries = 0;
        tries < TRIES_PER_RULE && !covered.has(rule);
        tries++
      ) {
        const slack = Math.floor(
          (this.random() * MOST_SLACK) / (tries % 2 ? 8 : 2),
        );
        this.offer(
          maker.growThrough(
            rule,
            slack,
            Math.floor(this.random() * (tries / 8 + 1)),
          ),
          rule,
        );
      }
    }
    return rules.filter((rule) => !covered.has(rule));
  }

  /** False if there is no sentence to be found. */
  fillUpTo(count: number): boolean {
    if (this.maker.fewestTokens > MOST_TOKENS) return false;
    while (this.sentences.length < count) {
      if (this.addOne()) continue;
      if (this.sentences.length === 0) return false;
      for (let at = 0; this.sentences.length < count; at++)
        this.sentences.push(this.sentences[at]!);
    }
    return true;
  }

  private addOne(): boolean {
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const slack =
        (LEAST_SLACK + this.random() * MOST_SLACK) /
        (1 + Math.max(0, (tries % 50) - TRIES_FOR_NEW) / 4);
      const tokens = this.maker.grow(Math.floor(slack));
      if (tries < TRIES_FOR_NEW && this.given.has(tokens.join())) continue;
      if (this.offer(tokens)) return true;
    }
    return false;
  }

  /** Keeps the sentence if the parser accepts it, and in doing so uses `wanted`. */
  private offer(tokens: readonly SymbolId[], wanted?: RuleId): boolean {
    const used = this.runner
      .parse({ start: this.start, tokens })
      ?.flatMap(({ kind, id }) => (kind === "shift" ? [] : id));
    if (!used || (wanted !== undefined && !used.includes(wanted))) return false;
    const text = this.write(tokens);
    if (text === undefined) return false;
    for (const rule of used) this.covered.add(rule);
    this.given.add(tokens.join());
    this.sentences.push(text);
    return true;
  }
}
