/** The calls of the author's code that steers the lexer, for templates/source/hooks.ts. */
import type { Grammar } from "../grammar/grammar.js";
import type { Action, ActionCall, Code } from "../grammar/semantics.js";
import type { Lexer } from "../lexer/lexer.js";
import type { ActionCatalogue } from "./actions/catalogue.js";
import type { Input } from "./actions/function.js";
import { numbersExpression } from "./numbers.js";
import { code, type Fragment } from "./template/fragment.js";
import type { Linker } from "./template/linker.js";

/** By field of an entry: the hole for its calls. */
const HOLES = {
  condition: "CONDITION_CASES",
  matcher: "MATCHER_CASES",
  update: "UPDATE_CASES",
} as const;
const FIELDS = ["condition", "matcher", "update"] as const;

/** Each hook of the lexer as an action, and the first value of `$state`. `stateType` names the type of that. */
export function hookActions(
  { lexicon, symbols, userCode }: Grammar,
  stateType?: string,
): Action[] {
  const types = {
    condition: "unknown",
    matcher: "number | undefined",
    update: stateType,
  };
  const actions = lexicon.entries.flatMap((entry) =>
    FIELDS.flatMap((field): Action[] => {
      const owner = symbols[entry.token ?? -1]?.name ?? "%skip";
      const hook = entry[field];
      return hook
        ? [
            {
              code: hook,
              references: [],
              type: types[field],
              owner,
              role: "hook",
            },
          ]
        : [];
    }),
  );
  const { initial, type } = userCode.scannerState ?? {};
  if (!initial) return actions;
  return [
    ...actions,
    {
      code: initial,
      references: [],
      type: type && stateType,
      owner: "%state",
      role: "guard",
    },
  ];
}

/** Gives the hooks and the guards their functions, and lists those that are tested in the course of a parse. */
export function addSteeringCode(
  grammar: Grammar,
  linker: Linker,
  actions: ActionCatalogue,
): (Code | ActionCall)[] {
  if (!grammar.userCode.hasHooks) return [];
  const { initial, type } = grammar.userCode.scannerState ?? {};
  const stateType = (): Fragment => {
    if (type)
      return { text: type.text, origin: { kind: "type", span: type.span } };
    return initial
      ? `ReturnType<typeof ${linker.use(actions.functionOf(initial).name)}>`
      : "undefined";
  };
  linker.define(
    "types",
    "LexerValue",
    (name) => code`type ${name} = ${stateType()};`,
    {
      isType: true,
      comment: "/** What the lexer's code sees as `$state`. */",
    },
  );
  const hooks = hookActions(grammar, initial && linker.use("LexerValue"));
  for (const hook of hooks) actions.addHook(hook, hook.code!);
  const guards = grammar.rules.flatMap((rule) => {
    if (rule.guard?.kind !== "code") return [];
    actions.addCall(
      rule.guard.call,
      rule,
      `%?{ … } in ${rule.guard.call.action.owner}`,
    );
    return [rule.guard.call];
  });
  return [
    ...hooks.flatMap((hook) => (hook.role === "hook" ? hook.code! : [])),
    ...guards,
  ];
}

export function addHooks(
  linker: Linker,
  { userCode }: Grammar,
  { entries }: Lexer,
  actions: ActionCatalogue,
): void {
  const local = (name: string): string => linker.local(name);
  const initial = userCode.scannerState?.initial;
  const argument = ({ kind }: Input, hook: Code): string => {
    if (kind === "context" || kind === "start") {
      // The first `$state` is made before there is a token source.
      const machine =
        hook === initial ? local("machine") : `${local("source")}.machine`;
      return `${machine}.${kind} as never`;
    }
    if (kind === "startsLine")
      return `${linker.use("startsLine")}(${local("source")})`;
    if (kind === "state") return `${local("own")} as never`;
    const end = kind === "text" ? `, ${local("to")}` : "";
    return `${local("text")}.slice(${local("from")}${end})`;
  };
  const call = (hook: Code): string => {
    const { name, inputs } = actions.functionOf(hook);
    return `${linker.use(name)}(${inputs.map((input) => argument(input, hook)).join(", ")})`;
  };
  for (const field of FIELDS) {
    const cases = (): string[] =>
      entries.flatMap(({ [field]: hook }, index) =>
        hook ? `case ${index}:\n      return ${call(hook)};` : [],
      );
    linker.fill({ [HOLES[field]]: () => cases().join("\n    ") });
  }
  linker.constant("ENTRY_UPDATES", () =>
    numbersExpression(
      linker,
      entries.map(({ update }) => Number(!!update)),
    ),
  );

  linker.fill({ INITIAL_STATE: () => (initial ? call(initial) : "undefined") });
}
