/**
 * The least fixed point. Every variable starts as `never`. A round compiles the probe with the
 * types so far, reads what flows into each variable, and solves for new types; the rounds end when
 * those are the ones that it started with. Each round starts afresh from the flows, so what the
 * compiler made of a type that was not complete is forgotten.
 */
import { ensure, groupBy } from "../../collections/maps.js";
import type { EmittedModule } from "../module.js";
import { compilerFor } from "../output/program.js";
import type { TsProject } from "../output/tsconfig.js";
import { keyOf, printType } from "./print.js";
import { type Edit, edited, type EditedProbe } from "./probe/edits.js";
import type { Site } from "./probe/sites.js";
import { contextEdits, operandEdits, sumEdits } from "./reading/context.js";
import { declaredLiterals } from "./reading/declared-literals.js";
import { type Findings, type Flow, FlowReader } from "./reading/flows.js";
import type { Round } from "./reading/round.js";
import { type Solution, solve, Unsettled } from "./solving/solve.js";
import { termsIn } from "./terms.js";
import { OWN, type Variables } from "./variables.js";

/** A value whose type has changed this often is taken never to settle. */
const MOST_CHANGES = 16;

/** A type moves one link a round along a chain of actions that each look into the value of the next. */
const MOST_ROUNDS = 64;

/** Whatever the project's options, the types must hold under the strictest. */
const OPTIONS = {
  strict: true,
  strictNullChecks: true,
  noImplicitAny: true,
  exactOptionalPropertyTypes: true,
  noCheck: false,
};

interface Task {
  readonly project: TsProject;
  readonly importer: string;
  readonly probe: EmittedModule;
  readonly sites: readonly Site[];
  readonly variables: Variables;
  readonly onProgress?: (status: string) => void;
}

/** The last round. */
export interface Outcome {
  readonly round: Round;
  readonly reader: FlowReader;
  readonly probe: EditedProbe;
  /** What was solved from this round's flows, including the gaps that remain. */
  readonly solution: Solution;
  readonly operands: Findings["operands"];
  /** The value whose type kept changing, if the rounds were given up. */
  readonly unsettled?: Flow;
  /** The rounds reached `MOST_ROUNDS`, and `unsettled` is merely the last value that changed. */
  readonly isLate?: boolean;
}

export function runRounds(task: Task): Outcome {
  return new Rounds(task).run();
}

class Rounds {
  readonly #task: Task;
  readonly #compile: ReturnType<typeof compilerFor>;
  readonly #findings: Findings = { operands: new Map(), filled: new Set() };
  /** The probe's names for objects, which stay the same from round to round. */
  readonly #aliases = new Map<string, string>();
  /** By a flow's offset and variable: its last type, and how often that has changed. */
  readonly #histories = new Map<string, { key: string; changes: number }>();
  #solution: Solution;
  /** A value whose type the latest round has changed. */
  #changed: Flow | undefined;
  #literals: ReadonlySet<string> | undefined;

  constructor(task: Task) {
    this.#task = task;
    this.#compile = compilerFor(task.project, task.importer);
    const ids = [...task.variables.all.keys()];
    this.#solution = {
      definitions: new Map(ids.map((id) => [id, []])),
      equals: new Map(),
    };
  }

  run(): Outcome {
    const { operands } = this.#findings;
    let probe = edited(this.#task.probe, []);
    let first: { reader: FlowReader; edits: Edit[] } | undefined;
    for (let count = 1; ; count++) {
      this.#task.onProgress?.(`inferring types: round ${count}`);
      const declarations = this.#declarations();
      const round = this.#compileRound(probe.code + declarations, !first);
      const reader = new FlowReader(round, this.#findings);
      first ??= {
        reader,
        edits: [...contextEdits(reader), ...sumEdits(reader)],
      };
      const isSettled = (): boolean =>
        !round.isFirst && this.#declarations() === declarations;
      let unsettled = this.#advance(reader);
      if (!unsettled && isSettled() && reader.findFilled())
        unsettled = this.#advance(reader);
      const isLate = !unsettled && !isSettled() && count >= MOST_ROUNDS;
      if (isLate) unsettled = this.#changed;
      if (unsettled || isSettled())
        return {
          round,
          reader,
          probe,
          solution: this.#solution,
          operands,
          unsettled,
          isLate,
        };

      probe = edited(this.#task.probe, [
        ...first.edits,
        ...operandEdits(first.reader, operands),
      ]);
    }
  }

  readonly #aliasOf = (id: string): string =>
    this.#task.variables.all.has(id)
      ? id
      : ensure(this.#aliases, id, () => `${OWN}object${this.#aliases.size}`);

  #declarations(): string {
    return [...this.#solution.definitions]
      .map(
        ([id, type]) =>
          `type ${this.#aliasOf(id)} = ${printType(type, this.#aliasOf)};\n`,
      )
      .join("");
  }

  #compileRound(code: string, isFirst: boolean): Round {
    const { project, importer, sites, variables } = this.#task;
    const { program, file } = this.#compile(code, OPTIONS);
    const defined = [...this.#solution.definitions.keys()];
    return {
      ...this.#solution,
      ids: new Map(defined.map((id) => [this.#aliasOf(id), id])),
      compiler: project.compiler,
      checker: program.getTypeChecker(),
      program,
      file,
      importer,
      sites,
      variables,
      isFirst,
    };
  }

  /** Solves for the flows of a round. If they will never settle, gives the one that has changed most. */
  #advance(reader: FlowReader): Flow | undefined {
    const flows = reader.flows();
    const changes = flows.map((one) => {
      const { type, start, variable } = one;
      const flow = `${start} ${variable.id}`;
      const key = keyOf(termsIn(type));
      const last = this.#histories.get(flow) ?? { key, changes: 0 };
      const changes = last.changes + Number(last.key !== key);
      if (last.key !== key) this.#changed = one;
      this.#histories.set(flow, { key, changes });
      return changes;
    });
    const most = changes.reduce((a, b) => Math.max(a, b), 0);
    const restless = flows[changes.indexOf(most)];
    if (most > MOST_CHANGES) return restless;
    const { all } = this.#task.variables;
    const byVariable = groupBy(flows, ({ variable }) => variable);
    const types = [...all.values()].map((variable) => {
      const stored = (byVariable.get(variable) ?? []).flatMap(
        ({ type }) => type,
      );
      return [variable.id, [...stored, ...variable.given.flat()]] as const;
    });
    try {
      this.#solution = solve({
        variables: all,
        flows: new Map(types),
        previous: reader.round.definitions,
        // Only the first round's probe has none of our own types, whose literals do not count.
        literals: (this.#literals ??= declaredLiterals(reader.round)),
      });
      return undefined;
    } catch (thrown) {
      if (!(thrown instanceof Unsettled)) throw thrown;
      const variable = all.get(thrown.id)!;
      return (
        (most > 2 && restless) || { variable, type: [], start: -1, end: -1 }
      );
    }
  }
}
