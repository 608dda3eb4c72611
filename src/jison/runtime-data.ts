import type { Problem } from "../diagnostics/problem.js";
import { numbersExpression } from "../emit/numbers.js";
import { addTable } from "../emit/table.js";
import { quote } from "../emit/template/fragment.js";
import type { Linker } from "../emit/template/linker.js";
import type { LrTable } from "../tables/table.js";
import type { JisonLexer } from "./patterns.js";
import type { JisonGrammar } from "./read.js";
import { rowsOf } from "./rows.js";

/** What templates/jison/parser.ts reads. `numbers` are Jison's for the symbols, and the columns. */
export function addParserData(
  linker: Linker,
  { grammar, names, productions }: JisonGrammar,
  table: LrTable,
  numbers: ReadonlyMap<string, number>,
): Problem[] {
  const columns = names.map((name) => (name && numbers.get(name)) || 0);
  const nonterminals = new Set(columns.slice(grammar.terminalCount));
  const { rows, problems } = rowsOf(table, columns);
  addTable(linker, rows, numbers.size);
  addNumbers(
    linker,
    "JISON_REDUCTIONS",
    rows.map(({ reduction }) => reduction),
  );
  addNumbers(
    linker,
    "JISON_RULES",
    grammar.rules.flatMap(({ lhs, rhs, semantics: { kind } }) => [
      columns[lhs]!,
      rhs.length,
      Number(kind !== "symbol" && kind !== "undefined"),
    ]),
  );
  addNumbers(
    linker,
    "JISON_COLUMNS",
    Array.from(numbers.values(), (n) => (nonterminals.has(n) ? 0 : n)),
  );
  linker.constant("JISON_NAMES", () =>
    jsonExpression(linker, [...numbers.keys()]),
  );
  linker.fill({
    JISON_RECOVERS: productions.some(({ rhs }) =>
      rhs.some(({ name }) => name === "error"),
    ),
  });
  return problems;
}

/** What templates/jison/scan.ts reads. */
export function addLexerData(linker: Linker, lexer: JisonLexer): void {
  const openings = lexer.rules.flatMap(({ opening }) => {
    const bits =
      opening.starts |
      (BigInt(opening.looksBack) << 130n) |
      (BigInt(opening.isOneCharacter) << 131n) |
      (BigInt(opening.isOneLine) << 132n);
    return Array.from({ length: 9 }, (_, word) =>
      Number((bits >> BigInt(word * 16)) & 0xffffn),
    );
  });
  addNumbers(linker, "JISON_OPENINGS", openings);
  const patterns = lexer.rules.map(({ pattern }) => `${pattern},\n`);
  linker.constant("JISON_PATTERNS", () => `[\n${patterns.join("")}]`);
  linker.constant("JISON_CONDITIONS", () =>
    jsonExpression(linker, Object.fromEntries(lexer.conditions)),
  );
}

/** As text, long data takes the formatter no time, and `__proto__` is a key like any other. */
function jsonExpression(linker: Linker, value: unknown): string {
  return `${linker.use("JSON")}.parse(${quote(JSON.stringify(value))})`;
}

function addNumbers(
  linker: Linker,
  name: string,
  numbers: readonly number[],
): void {
  linker.constant(name, () => numbersExpression(linker, numbers));
}
