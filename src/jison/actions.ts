import {
  code,
  commentText,
  joined,
  type Fragment,
} from "../emit/template/fragment.js";
import { describeRule } from "../grammar/grammar.js";
import type { Production } from "./productions.js";
import type { JisonGrammar } from "./read.js";
import type { ParsedAction } from "./references.js";
import { returnsOf } from "./returned-tokens.js";
import {
  freeMentions,
  replacing,
  spanOf,
  textOf,
  type Edit,
  type Snippet,
} from "./snippet.js";

/** How the author's code is put into one module. */
export interface CodeWriter {
  /** The snippet with these edits, and any others that the module's format needs. */
  write(snippet: Snippet, edits?: readonly Edit[], owner?: string): Fragment;
  /** A spelling like `name` that the author's code does not use. */
  fresh(name: string): string;
}

export const RULE_PARAMETERS = [
  "yytext",
  "yyleng",
  "yylineno",
  "yy",
  "yystate",
  "$$",
  "_$",
];
export const LEXER_PARAMETERS = [
  "yy",
  "yy_",
  "$avoiding_name_collisions",
  "YY_START",
];
/** In a lexer's action these are members of the lexer. */
export const LEXER_MEMBERS = ["yytext", "yyleng", "yylineno", "yylloc"];

const VERDICTS = new Map([
  ["YYACCEPT", "return true"],
  ["YYABORT", "return false"],
]);
const BUILDERS = {
  empty: () => "this.$ = [];",
  single: () => "this.$ = [this.$];",
  append: (second: string) => `this.$.push(${second});`,
};

/**
 * The parser's `performAction`. It has Jison's parameters, and all actions share it, because
 * grammars lean on both: they wrap the function, and see one another's variables.
 */
export function ruleActions(jison: JisonGrammar, writer: CodeWriter): Fragment {
  const { grammar, productions, tree } = jison;
  const actions = jison.code.ruleActions;
  const top = writer.fresh("yytop");
  const asCase = caseWriter([...actions.values()]);
  const cases = productions.flatMap((production, index) => {
    const { builds, rhs } = production;
    const action = actions.get(production);
    const label = `// ${commentText(describeRule(grammar, index + 1))}\ncase ${index + 1}:`;
    if (action)
      return [asCase(label, ruleBody(production, action, top, writer), action)];
    const second =
      rhs.length < 2 ? "undefined" : slot("$$", top, 2 - rhs.length);
    return builds ? [asCase(label, BUILDERS[builds](second))] : [];
  });
  const extra = tree.parameters.map(({ name, span }): Fragment => {
    return { text: name, origin: { span, kind: "reference" } };
  });
  const before = jison.code.rulePreamble.map((block) => [
    writer.write(block),
    "\n;\n",
  ]);
  return code`function (${joined([...RULE_PARAMETERS, ...extra], ", ")}) {
${before}var ${top} = $$.length - 1;
switch (yystate) {
${cases}}
}`;
}

function slot(stack: string, top: string, offset: number): string {
  return `${stack}[${top}${offset < 0 ? ` - ${-offset}` : offset > 0 ? ` + ${offset}` : ""}]`;
}

/** Each `$n` is read into a variable first, so that a function made by the action keeps it. */
function ruleBody(
  { action: written, helper }: Production,
  action: ParsedAction,
  top: string,
  writer: CodeWriter,
): Fragment {
  const { operands, owner } = written!;
  const variables = new Map<string, string>();
  const edits = verdictEdits(action);
  const assigned = new Set(
    action.references
      .filter(({ mention }) => mention.role === "assigned")
      .map(({ position }) => position),
  );
  for (const { kind, position, mention } of action.references) {
    const sigil = kind === "value" ? "$" : "_$";
    let text: string;
    if (position === "result") {
      const self = mention.isNested ? writer.fresh("yyval") : "this";
      if (mention.isNested) variables.set(self, "this");
      text = `${self}.${sigil}`;
    } else {
      const stack = kind === "value" ? "$$" : "_$";
      text = slot(stack, top, position - operands.length);
      const staysOnStack =
        position < 1 || (helper && position <= operands.length);
      if (!staysOnStack || !assigned.has(position)) {
        const name = `${sigil}${position}`.replace("-", "_");
        variables.set(name, text);
        text = name;
      }
    }
    if (text !== textOf(action, spanOf(action, mention.node))) {
      edits.push(replacing(action, mention, text));
    }
  }
  const bindings = [...variables].map(([name, value]) => `${name} = ${value}`);
  return [
    bindings.length > 0 ? `var ${bindings.join(", ")};\n` : "",
    action.code.isArrow ? "this.$ =" : "",
    writer.write(action, edits, owner),
  ];
}

function verdictEdits(action: Snippet): Edit[] {
  return freeMentions(action).flatMap((mention) => {
    const verdict = VERDICTS.get(mention.node.name);
    return verdict ? replacing(action, mention, verdict) : [];
  });
}

/** Each case is a block of its own, unless another action calls a function that it declares. */
function caseWriter(
  actions: readonly Snippet[],
): (label: string, body: Fragment, action?: Snippet) => Fragment {
  const declarers = new Map<string, Snippet>();
  for (const action of actions) {
    for (const statement of action.statements) {
      if (statement.type !== "FunctionDeclaration") continue;
      declarers.set(statement.id!.name, action);
    }
  }
  const open = new Set(
    actions
      .flatMap(freeMentions)
      .flatMap(({ node }) => declarers.get(node.name) ?? []),
  );
  return (label, body, action) => {
    const isLeft = action?.statements.at(-1)?.type === "ReturnStatement";
    const whole = code`\n${body}\n${isLeft ? "" : "break;\n"}`;
    return action && open.has(action)
      ? [label, whole]
      : code`${label} {${whole}}\n`;
  };
}

/** The lexer's `performAction`. `tokens` has the number of each token's name. */
export function lexerActions(
  jison: JisonGrammar,
  tokens: ReadonlyMap<string, number>,
  writer: CodeWriter,
): Fragment {
  const { lexerPreamble, lexerActions: actions } = jison.code;
  const asCase = caseWriter(actions);
  const cases = actions.map((action, rule) => {
    const edits = [...memberEdits(action), ...tokenEdits(action, tokens)];
    return asCase(`case ${rule}:`, writer.write(action, edits), action);
  });
  if (jison.lexer!.rules.length > actions.length) {
    cases.push(asCase(`case ${actions.length}:`, "console.log(yy_.yytext);"));
  }
  const before = lexerPreamble.map((block) => [
    writer.write(block, memberEdits(block)),
    "\n;\n",
  ]);
  return code`function (${LEXER_PARAMETERS.join(", ")}) {
${before}var YYSTATE = YY_START;
switch ($avoiding_name_collisions) {
${cases}}
}`;
}

function memberEdits(snippet: Snippet): Edit[] {
  return freeMentions(snippet)
    .filter(({ node }) => LEXER_MEMBERS.includes(node.name))
    .map((mention) => replacing(snippet, mention, `yy_.${mention.node.name}`));
}

/**
 * Jison turns exactly `return 'NAME'` into the token's number, which callers of `lex` can see. It
 * compares the name as written, so `'\n'` here is the grammar's `'\n'`.
 */
function tokenEdits(
  action: Snippet,
  tokens: ReadonlyMap<string, number>,
): Edit[] {
  return returnsOf(action).flatMap(({ argument, start }) => {
    if (argument?.type !== "StringLiteral") return [];
    const span = spanOf(action, argument);
    const written = textOf(action, span);
    const name = written.slice(1, -1);
    const number = tokens.get(name);
    const isExact =
      written.startsWith("'") && argument.start === start! + "return ".length;
    if (!number || (!isExact && tokens.has(argument.value))) return [];
    return { span, text: `${number} /* ${commentText(name)} */` };
  });
}
