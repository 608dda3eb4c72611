import type { Grammar } from "../../grammar/grammar.js";
import type { ExportName } from "../exports.js";
import type { UserNames } from "../template/linker.js";
import { callsIn, type ActionCatalogue } from "./catalogue.js";

/** The functions that run no rule's action. */
const SCANNING: readonly ExportName[] = [
  "tokenize",
  "expectedAt",
  "locator",
  "parseDocument",
];

/**
 * A module that runs no action leaves them out. What the author declared for them would then be
 * unused, which is an error under `noUnusedLocals`, so this gives a statement that keeps them.
 */
export function idleActions(
  { rules, lexicon }: Grammar,
  actions: ActionCatalogue,
  { declared, exported }: UserNames,
  exports: readonly ExportName[],
): string[] {
  const hasOwnNames = [...declared].some((name) => !exported.has(name));
  if (!hasOwnNames || exports.some((name) => !SCANNING.includes(name))) {
    return [];
  }
  const names = [
    ...lexicon.entries.filter(({ action }) => action),
    ...rules.flatMap(({ useful, semantics }) =>
      useful ? callsIn(semantics) : [],
    ),
  ].map((user) => actions.writing.linker.use(actions.functionOf(user).name));
  for (const { merge } of rules)
    if (merge && declared.has(merge.text)) names.push(merge.text);
  return [
    "// No export runs all of these. They stay so that the grammar's own names are not unused.\n",
    `void [${[...new Set(names)].join(", ")}];\n\n`,
  ];
}
