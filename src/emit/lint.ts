/**
 * The comments by which a module passes ESLint's recommended rules, with or without type checking.
 * They set rules to `off`, since ESLint warns of an `eslint-disable` that turns out not to be needed.
 */

/**
 * Folding leaves a variable that only another grammar would assign, and a parameter that only another
 * would read. An action's `$$` starts as `$1`, and may then be set on every path.
 */
const JAVASCRIPT_RULES = [
  "prefer-const",
  "no-unused-vars",
  "no-useless-assignment",
];

/** Whether `!` is needed depends on the project's flags, and what the grammar gives no type is `any`. */
const TYPESCRIPT_RULES = [
  "no-unused-vars",
  "no-unnecessary-type-assertion",
  "no-explicit-any",
];

/** These would refuse every use of a value that has no type. */
const UNTYPED_RULES = [
  "argument",
  "assignment",
  "call",
  "member-access",
  "return",
].map((use) => `no-unsafe-${use}`);

/** ESLint refuses the name of a rule that it does not know, so JavaScript output drops this line. */
export const TYPESCRIPT_LINT_COMMENT = /^\/\* eslint @typescript-eslint\/.*\n/m;

/** `hasUntypedValues` says that some action is given a value, or a context, that has no type. */
export function lintComments(hasUntypedValues: boolean): string {
  const typed = [
    ...TYPESCRIPT_RULES,
    ...(hasUntypedValues ? UNTYPED_RULES : []),
  ];
  return (
    switchOff(JAVASCRIPT_RULES) +
    switchOff(typed.map((rule) => `@typescript-eslint/${rule}`))
  );
}

function switchOff(rules: readonly string[]): string {
  return `/* eslint ${rules.map((rule) => `${rule}: off`).join(", ")} */\n`;
}
