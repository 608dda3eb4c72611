/**
 * The scanner as code inside the driver's loop. On entering a state, `position` is at the last
 * character read; the state steps to the next and branches on it, as `code`. A match that may have
 * to be returned to is noted in `mark` and `entry`.
 */
import type { LexiconEntry } from "../../grammar/grammar.js";
import { range, subtract } from "../../lexer/char-set.js";
import { DEAD, isLast, NO_MATCH } from "../../lexer/dfa.js";
import type { Lexer } from "../../lexer/lexer.js";
import type { Matched, TokenValues } from "../scanner-seam.js";
import type { Linker } from "../template/linker.js";
import { farFromMatch, lastMatches } from "./back-up.js";
import { branchOnCode, guarded, NO_UNIT, test } from "./branches.js";
import { caseLabels, entryStatements, switchOnEntry } from "./entries.js";
import { planInline, TABLES, type Edge, type Plan } from "./plan.js";
import {
  braced,
  indented,
  structure,
  type Block,
  type Jump,
} from "./structure.js";

const STEP = "code = ++position < length ? text.charCodeAt(position) : -1;";
const DONE = "break scan;";
const ALL = range(NO_UNIT, 0xffff);

export function inlineScanner(
  linker: Linker,
  lexer: Lexer,
  values: TokenValues,
): { setup: () => string; token: () => string } {
  const plan = planInline(lexer);
  const flow = (): Flow => new Flow(linker, lexer, values, plan);
  return {
    setup() {
      const { locals } = flow();
      const declarations = [`const length = ${linker.local("text")}.length;`];
      if (locals.has("scanner"))
        declarations.push(
          `const scanner = ${linker.use("createScanner")}(text, ${linker.local("machine")});`,
        );
      if (locals.has("modes")) declarations.push("const modes: number[] = [];");
      if (lexer.dfa.starts.length > 1) declarations.push("let mode = 0;");
      if (locals.has("horizon")) declarations.push("let horizon = 0;");
      return declarations.join("\n  ");
    },
    token() {
      for (const name of ["text", "position", "start", "token"])
        linker.local(name);
      return flow().lines.join("\n      ");
    },
  };
}

/** The flow graph of one token's scanning. */
class Flow {
  readonly #linker: Linker;
  readonly #lexer: Lexer;
  readonly #values: TokenValues;
  readonly #plan: Plan;
  readonly #blocks = new Map<string, Block>();
  readonly #unlinked: (() => void)[] = [];
  readonly #last: Map<number, Set<number>>;
  /** The states from which backing up can take any number of characters. */
  readonly #far: Set<number>;
  /** The entries that backing up may find, and those that it may find in place of another. */
  readonly #returnedTo: Set<number>;
  readonly #doubtful: Set<number>;
  readonly lines: readonly string[];
  /** The variables that the code needs. */
  readonly locals = new Set<string>();

  constructor(linker: Linker, lexer: Lexer, values: TokenValues, plan: Plan) {
    this.#linker = linker;
    this.#lexer = lexer;
    this.#values = values;
    this.#plan = plan;
    const last = (this.#last = lastMatches(
      lexer.dfa,
      new Set(plan.states.keys()),
    ));
    const failing = [...plan.states]
      .filter(([, edges]) => edges.some(({ target }) => target === DEAD))
      .map(([state]) => state);
    const far = farFromMatch(lexer.dfa);
    this.#far = new Set(
      failing.filter(
        (state) =>
          far.has(state) &&
          [...last.get(state)!].some((entry) => entry !== NO_MATCH),
      ),
    );
    this.#doubtful = new Set(
      failing.flatMap((state) =>
        last.get(state)!.size > 1 ? [...last.get(state)!] : [],
      ),
    );
    this.#returnedTo = new Set(
      failing.flatMap((state) => [...last.get(state)!]),
    );
    if (this.#doubtful.size > 0) this.locals.add("mark").add("entry");
    if (this.#far.size > 0) this.locals.add("horizon");
    this.lines = this.#write();
  }

  #write(): string[] {
    const top = this.#top();
    const link = (): void => {
      while (this.#unlinked.length > 0) this.#unlinked.pop()!();
    };
    link();
    return structure(top, () => {
      const jump = this.#tables();
      link();
      return jump;
    });
  }

  /** A block's jumps are made later, so that building the graph does not recurse. */
  #block(label: string, jumps: () => Jump[], write: Block["write"]): Block {
    if (!this.#blocks.has(label)) {
      const block: Block = { label, jumps: [], write };
      this.#blocks.set(label, block);
      this.#unlinked.push(() => block.jumps.push(...jumps()));
    }
    return this.#blocks.get(label)!;
  }

  #top(): Block {
    return this.#block(
      "scan",
      () => [{ statements: [], to: this.#choice() }],
      ([rest]) => [
        "start = position;",
        ...guarded("position >= length", ["token = 0;", DONE]),
        ...this.#declarations(),
        ...rest!,
      ],
    );
  }

  /** Picks the mode's first state, or the tables. */
  #choice(): Block {
    const { starts } = this.#plan;
    const modes = (): Jump[] =>
      starts.length > 0
        ? starts.map((edges, mode) => this.#start(edges, mode))
        : [this.#tables()];
    const wary = this.#far.size > 0;
    return this.#block(
      "choice",
      () => [...modes(), ...(wary ? [this.#tables()] : [])],
      (jumps) => {
        const escape = wary ? guarded("position < horizon", jumps.pop()!) : [];
        const first = jumps.shift()!;
        const cases = jumps.flatMap((lines, index) => [
          `case ${index + 1}:`,
          ...indented(lines),
        ]);
        return [
          ...escape,
          ...(cases.length > 0 ? braced("switch (mode)", cases) : []),
          ...first,
        ];
      },
    );
  }

  #declarations(): string[] {
    const isUnsure = this.#doubtful.size > 0;
    const { locals } = this;
    return [
      ...(locals.has("code")
        ? [
            `${locals.has("step") ? "let" : "const"} code = text.charCodeAt(position);`,
          ]
        : []),
      ...(locals.has("mark")
        ? [isUnsure ? "let mark = position;" : "let mark: number;"]
        : []),
      ...(locals.has("entry")
        ? [isUnsure ? "let entry = -1;" : "let entry: number;"]
        : []),
    ];
  }

  #branch(
    edges: readonly Pick<Edge, "units">[],
    written: readonly string[][],
  ): string[] {
    if (edges.length > 1) this.locals.add("code");
    return branchOnCode(
      edges.map(({ units }, index) => ({ units, lines: written[index]! })),
    );
  }

  #start(edges: readonly Edge[], mode: number): Jump {
    const jumpOf = ({ units, target, unless }: Edge): Jump => {
      const onward = target === DEAD ? unmatched() : this.#enter(target);
      if (unless === undefined) return onward;
      const to = this.#block(
        `guard${mode}_${units[0]}`,
        () => [this.#tables(), onward],
        ([yes, no]) => [...guarded(unless, yes!), ...no!],
      );
      return { statements: [], to };
    };
    const to = this.#block(
      `mode${mode}`,
      () => edges.map(jumpOf),
      (written) => this.#branch(edges, written),
    );
    return { statements: [], to };
  }

  #enter(target: number): Jump {
    if (target === TABLES) return this.#tables();
    const state = this.#lexer.dfa.states[target]!;
    if (isLast(state)) return this.#accept(state.accept, move(1 - state.late));
    const edges = this.#plan.states.get(target)!;
    const loop = edges.find((edge) => edge.target === target);
    const exits = edges.filter((edge) => edge !== loop);
    const step = loop
      ? [
          `do ${STEP}`,
          `while (${test("code", loop.units, subtract(ALL, loop.units))});`,
        ]
      : [edges.length > 1 ? STEP : "position++;"];
    if (edges.length > 1) this.locals.add("code").add("step");
    const to = this.#block(
      `state${target}`,
      () => exits.map((edge) => this.#leave(target, edge)),
      (written) => [...step, ...this.#branch(exits, written)],
    );
    return { statements: [], to };
  }

  #leave(source: number, { target, rereads }: Edge): Jump {
    const { states } = this.#lexer.dfa;
    const { accept, late } = states[source]!;
    if (target === DEAD)
      return accept === NO_MATCH
        ? this.#backUp(source)
        : this.#accept(accept, move(-late));
    const jump = this.#enter(target);
    if (rereads) return after(move(-1), jump);
    if (
      accept === NO_MATCH ||
      target === TABLES ||
      states[target]!.accept !== NO_MATCH
    )
      return jump;
    if (!this.#returnedTo.has(accept)) return jump;
    this.locals.add("mark");
    const note = [`mark = position${late > 0 ? ` - ${late}` : ""};`];
    return after(
      this.#doubtful.has(accept) ? [...note, `entry = ${accept};`] : note,
      jump,
    );
  }

  /** Past `horizon` nothing has been searched in vain. Before it the tables take over, and memoise. */
  #backUp(state: number): Jump {
    const [entry, ...others] = this.#last.get(state)!;
    if (entry === NO_MATCH && others.length === 0) return unmatched();
    const statements = [
      ...(this.#far.has(state) ? ["horizon = position;"] : []),
      "position = mark;",
    ];
    return others.length === 0
      ? this.#accept(entry!, statements)
      : { statements, to: this.#dispatch() };
  }

  /** Goes to the entry that `entry` names, among those that backing up may find. */
  #dispatch(): Block {
    const entries = [...this.#doubtful].filter((entry) => entry !== NO_MATCH);
    return this.#block(
      "backUp",
      () => [unmatched(), ...entries.map((entry) => this.#accept(entry, []))],
      ([none, ...found]) => [
        ...braced(
          "switch (entry)",
          found.flatMap((lines, index) => [
            caseLabels([entries[index]!]),
            ...indented(lines),
          ]),
        ),
        ...none!,
      ],
    );
  }

  #tables(): Jump {
    const { entries, dfa } = this.#lexer;
    const use = (name: string): string => this.#linker.use(name);
    const to = this.#block(
      "tables",
      () => [this.#again()],
      ([again]) => {
        this.locals.add("scanner").add("entry");
        return [
          `entry = ${use("matchEntry")}(scanner, start, ${dfa.starts.length > 1 ? "mode" : "0"});`,
          ...guarded("entry < 0", unmatched().statements),
          "position = scanner.position;",
          ...switchOnEntry(entries.map((entry) => this.#statementsOf(entry))),
          `token = ${use("ENTRY_TOKENS")}[entry]!;`,
          ...guarded("token >= 0", [DONE]),
          ...again!,
        ];
      },
    );
    return { statements: [], to };
  }

  /** An entry with work to do gets a block, so that the work is written once. */
  #accept(index: number, before: readonly string[]): Jump {
    const entry = this.#lexer.entries[index]!;
    const onward: Jump =
      entry.token === undefined
        ? this.#again()
        : { statements: [`token = ${entry.token};`, DONE] };
    const work = this.#statementsOf(entry);
    if (work.length === 0) return after(before, onward);
    return {
      statements: before,
      to: this.#block(
        `matched${index}`,
        () => [onward],
        ([rest]) => [...work, ...rest!],
      ),
    };
  }

  #again(): Jump {
    return { statements: [], to: this.#blocks.get("scan")! };
  }

  #statementsOf(entry: LexiconEntry): string[] {
    const matched: Matched = {
      text: () => "text.slice(start, position)",
      start: () => "start",
      end: () => "position",
      machine: () => this.#linker.local("machine"),
    };
    const value = this.#values.isNeeded(entry)
      ? this.#values.valueOf(entry, matched)
      : undefined;
    if (value !== undefined && entry.token !== undefined)
      this.#linker.local("value");
    const statements = entryStatements(this.#lexer, entry, value);
    if (statements[0]?.includes("modes.p")) this.locals.add("modes");
    return statements;
  }
}

function unmatched(): Jump {
  return { statements: ["token = -1;", DONE] };
}

function after(statements: readonly string[], jump: Jump): Jump {
  return { ...jump, statements: [...statements, ...jump.statements] };
}

function move(distance: number): string[] {
  if (Math.abs(distance) > 1) return [`position -= ${-distance};`];
  return distance === 0 ? [] : [distance > 0 ? "position++;" : "position--;"];
}
