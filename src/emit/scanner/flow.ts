/**
 * The reading of one token as a flow graph. On entering a state, `position` is at the last
 * character read; the state steps to the next and branches on it, as `code`. A match that may have
 * to be returned to is noted in `mark` and `entry`.
 */
import type { CharSet } from "../../lexer/char-set.js";
import { DEAD, isLast, NO_MATCH, type DfaState } from "../../lexer/dfa.js";
import type { Lexer } from "../../lexer/lexer.js";
import { quote } from "../template/fragment.js";
import type { Linker } from "../template/linker.js";
import { backUpsOf, type BackUps } from "./back-up.js";
import {
  branchOnCode,
  failTest,
  guarded,
  loopTest,
  spaceTest,
} from "./branches.js";
import { chainFinder, type Chain } from "./chains.js";
import { TABLES, type Edge } from "./edges.js";
import { runPattern } from "./runs.js";
import { switchOnEntry } from "./switch.js";
import type { ModePlan, Plan } from "./plan.js";
import { after, braced, FlowGraph, indented, type Jump } from "./structure.js";

const UNIT = "< length ? text.charCodeAt(position) : -1;";
const STEP = `code = ++position ${UNIT}`;
const DONE = "break scan;";
/** `token` is -1 until something has matched. */
const UNMATCHED: Jump = { statements: [DONE] };

export class Flow {
  readonly #linker: Linker;
  readonly #lexer: Lexer;
  readonly #plan: Plan;
  /** The statements that change mode and compute a value when an entry has matched. */
  readonly #workOf: (entry: number) => string[];
  readonly #backUps: BackUps;
  readonly #chainAt: (state: number) => Chain | undefined;
  readonly #graph = new FlowGraph();
  readonly #sharedLabels = new Map<string, string>();
  /** By pattern: the constant that holds it. */
  readonly #runNames = new Map<string, string>();
  /** The variables that the code needs. `step` means that it assigns to `code`. */
  readonly #locals = new Set<string>();

  constructor(
    linker: Linker,
    lexer: Lexer,
    plan: Plan,
    workOf: (entry: number) => string[],
  ) {
    this.#linker = linker;
    this.#lexer = lexer;
    this.#plan = plan;
    this.#backUps = backUpsOf(lexer.dfa, plan);
    this.#chainAt = chainFinder(lexer.dfa, plan);
    this.#workOf = workOf;
  }

  write(): { lines: string[]; locals: ReadonlySet<string> } {
    const lines = this.#graph.write(this.#top(), () => this.#giveUp());
    return { lines: ["token = -1;", ...lines], locals: this.#locals };
  }

  #top(): Jump {
    const modes = (): Jump[] =>
      this.#plan.modes.map((mode, index) => this.#mode(mode, index));
    return this.#graph.to(
      "scan",
      () => [
        this.#graph.to("choice", modes, (bodies) =>
          switchOn("mode", [...bodies.keys()].slice(1), bodies),
        ),
      ],
      ([rest]) => [...this.#declarations(), ...rest!],
    );
  }

  #declarations(): string[] {
    const isUnsure = this.#backUps.doubtful.size > 0;
    const lines = [
      `${this.#locals.has("step") ? "let" : "const"} code = position ${UNIT}`,
    ];
    if (this.#lexer.dfa.starts.length > 1)
      lines.push(`${this.#linker.local("mode")} = modes.mode;`);
    if (this.#locals.has("mark"))
      lines.push(isUnsure ? "let mark = position;" : "let mark: number;");
    if (this.#locals.has("entry"))
      lines.push(isUnsure ? "let entry = -1;" : "let entry: number;");
    return lines;
  }

  /** Text before `horizon` has been searched in vain once. There the tables take over, and memoise. */
  #mode({ spaces, words, edges }: ModePlan, mode: number): Jump {
    const isWary = this.#backUps.far.size > 0;
    if (isWary) this.#locals.add("horizon");
    if (spaces.length > 0) this.#locals.add("step");
    const first = this.#graph.to(
      `first${mode}`,
      () => edges.map((edge) => this.#begin(edge, mode)),
      (bodies) => branchOnCode(edges, bodies),
    );
    return this.#graph.to(
      `mode${mode}`,
      () => [
        first,
        ...(words.length > 0 ? [this.#automaton(mode)] : []),
        ...(isWary ? [this.#tables()] : []),
      ],
      ([onward, ...others]) => [
        ...(spaces.length > 0
          ? [`while (${spaceTest(spaces)})`, `  ${STEP}`]
          : []),
        "start = position;",
        ...guarded("code < 0", ["token = 0;", DONE]),
        ...(words.length > 0 ? guarded(loopTest(words), others[0]!) : []),
        ...(isWary ? guarded("position < horizon", others.at(-1)!) : []),
        ...onward!,
      ],
    );
  }

  #begin({ units, target, unless }: Edge, mode: number): Jump {
    const onward = target === DEAD ? UNMATCHED : this.#enter(target);
    if (unless === undefined) return onward;
    return this.#graph.to(
      `guard${mode}_${units[0]}`,
      () => [this.#tables(), onward],
      ([yes, no]) => [...guarded(unless, yes!), ...no!],
    );
  }

  #enter(target: number): Jump {
    if (target === TABLES) return this.#tables();
    const state = this.#lexer.dfa.states[target]!;
    if (isLast(state)) return this.#accept(state.accept, move(1 - state.late));
    const chain = this.#chainAt(target);
    if (chain) return this.#follow(target, chain);
    const edges = this.#plan.states.get(target)!;
    const loop = edges.find((edge) => edge.target === target);
    const exits = edges.filter((edge) => edge !== loop);
    if (edges.length > 1) this.#locals.add("step");
    const step = loop
      ? this.#loop(target, loop.units)
      : [edges.length > 1 ? STEP : "position++;"];
    const note = exits.some((edge) => this.#mayReturn(target, edge))
      ? this.#noteMatch(state)
      : [];
    return this.#graph.to(
      `state${target}`,
      () => exits.map((edge) => this.#leave(target, edge)),
      (bodies) => [...step, ...note, ...branchOnCode(exits, bodies)],
    );
  }

  /** Statements that step to the first unit that is not one of these. */
  #loop(state: number, units: CharSet): string[] {
    const pattern = runPattern(this.#lexer, state, units);
    if (!pattern) return [`do ${STEP}`, `while (${loopTest(units)});`];
    let name = this.#runNames.get(pattern);
    if (!name) {
      name = `RUN_${this.#runNames.size + 1}`;
      this.#runNames.set(pattern, name);
      this.#linker.constant(name, () => pattern);
    }
    return [
      `position = ${this.#linker.use("endOfRun")}(${this.#linker.use(name)}, text, position + 1);`,
      `code = position ${UNIT}`,
    ];
  }

  #follow(state: number, chain: Chain): Jump {
    const read = (failure: string[]): string[] => {
      if ("text" in chain) {
        const test = `!text.startsWith(${quote(chain.text)}, position + 1)`;
        return [...guarded(test, failure), `position += ${chain.length};`];
      }
      return braced(`for (let left = ${chain.length}; left > 0; left--)`, [
        STEP,
        ...guarded(failTest(chain.units), failure),
      ]);
    };
    if ("units" in chain) this.#locals.add("step");
    return this.#graph.to(
      `state${state}`,
      () => [this.#backUp(state), this.#enter(chain.target)],
      ([failure, onward]) => [...read(failure!), ...onward!],
    );
  }

  /** Whether the scanner, once it has taken an edge, may have to come back to the match at `source`. */
  #mayReturn(source: number, { target, rereads }: Edge): boolean {
    const { accept } = this.#lexer.dfa.states[source]!;
    const { last, returnedTo } = this.#backUps;
    return (
      accept !== NO_MATCH &&
      !rereads &&
      last.has(target) &&
      returnedTo.has(accept)
    );
  }

  #noteMatch({ accept, late }: DfaState): string[] {
    const mark = `mark = position${late > 0 ? ` - ${late}` : ""};`;
    const isDoubtful = this.#backUps.doubtful.has(accept);
    return isDoubtful ? [mark, `entry = ${accept};`] : [mark];
  }

  #leave(source: number, { target, rereads }: Edge): Jump {
    const { accept, late } = this.#lexer.dfa.states[source]!;
    if (target === DEAD)
      return accept === NO_MATCH
        ? this.#backUp(source)
        : this.#accept(accept, move(-late));
    if (target === TABLES) return this.#giveUp();
    const jump = this.#enter(target);
    return rereads ? after(move(-1), jump) : jump;
  }

  #backUp(state: number): Jump {
    const { last, far, doubtful } = this.#backUps;
    const [only, ...others] = last.get(state)!;
    if (only === NO_MATCH && others.length === 0) return UNMATCHED;
    this.#locals.add("mark");
    const statements = [
      ...(far.has(state) ? ["horizon = position;"] : []),
      "position = mark;",
    ];
    if (others.length === 0)
      return this.#shared(statements, this.#accept(only!, []));
    this.#locals.add("entry");
    const entries = [...doubtful].filter((entry) => entry !== NO_MATCH);
    const dispatch = this.#graph.to(
      "backUp",
      () => [UNMATCHED, ...entries.map((entry) => this.#accept(entry, []))],
      (bodies) => switchOn("entry", entries, bodies),
    );
    return after(statements, dispatch);
  }

  /** Leaves a token that has been begun to the tables, which may then back up. */
  #giveUp(): Jump {
    const isWary = this.#backUps.far.size > 0;
    return after(isWary ? ["horizon = position;"] : [], this.#tables());
  }

  #tables(): Jump {
    const mode = this.#lexer.dfa.starts.length > 1 ? "mode" : "0";
    return this.#byTables("tables", "matchEntry", mode);
  }

  /** For a token that no `RegExp` can match. */
  #automaton(mode: number): Jump {
    const { starts, alphabet } = this.#lexer.dfa;
    const first = starts[mode]! * (alphabet.size + 1);
    return this.#byTables(`words${mode}`, "runAutomaton", `${first}`);
  }

  #byTables(label: string, match: string, from: string): Jump {
    this.#locals.add("scanner").add("entry");
    return this.#graph.to(
      label,
      () => [this.#found()],
      ([found]) => [
        `entry = ${this.#linker.use(match)}(scanner, start, ${from});`,
        ...found!,
      ],
    );
  }

  /** What follows once the tables have given an `entry`. */
  #found(): Jump {
    const { entries } = this.#lexer;
    return this.#graph.to(
      "found",
      () => [this.#top()],
      ([again]) => [
        ...guarded("entry < 0", UNMATCHED.statements),
        "position = scanner.position;",
        ...switchOnEntry(entries.map((_, entry) => this.#workOf(entry))),
        `token = ${this.#linker.use("ENTRY_TOKENS")}[entry]!;`,
        ...guarded("token >= 0", [DONE]),
        ...again!,
      ],
    );
  }

  #accept(entry: number, before: readonly string[]): Jump {
    const { token } = this.#lexer.entries[entry]!;
    const work = this.#workOf(entry);
    const constants = token === undefined ? [] : [`token = ${token};`];
    if (work.at(-1)?.startsWith('value = "')) constants.push(work.pop()!);
    const onward = this.#shared(
      work,
      token === undefined ? this.#top() : { statements: [DONE] },
    );
    return before[0] === "position++;"
      ? after(constants, this.#shared(before, onward))
      : after(before, this.#shared(constants, onward));
  }

  /** Equal statements are written once: V8 discards optimised code wherever it first meets some. */
  #shared(statements: readonly string[], onward: Jump): Jump {
    if (statements.length === 0) return onward;
    const key = [...statements, ...onward.statements, onward.to?.label].join();
    const label =
      this.#sharedLabels.get(key) ?? `matched${this.#sharedLabels.size}`;
    this.#sharedLabels.set(key, label);
    return this.#graph.to(
      label,
      () => [onward],
      ([rest]) => [...statements, ...rest!],
    );
  }
}

/** The first body is for every other value. Control never runs off the end of one. */
function switchOn(
  name: string,
  values: readonly number[],
  [otherwise, ...bodies]: string[][],
): string[] {
  const cases = bodies.flatMap((lines, index) => [
    `case ${values[index]}:`,
    ...indented(lines),
  ]);
  return [
    ...(cases.length > 0 ? braced(`switch (${name})`, cases) : []),
    ...otherwise!,
  ];
}

function move(distance: number): string[] {
  if (distance < -1) return [`position -= ${-distance};`];
  return distance === 0 ? [] : [distance > 0 ? "position++;" : "position--;"];
}
