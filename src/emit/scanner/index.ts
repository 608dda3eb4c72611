/**
 * A module has two scanners from one automaton: tables, for whatever needs tokens one at a time,
 * and code inside the loop of `parse`, which leaves to the tables only what it cannot do better.
 */
import type { Lexer } from "../../lexer/lexer.js";
import type { TokenValues } from "../scanner-seam.js";
import type { Linker } from "../template/linker.js";
import { inlineScanner } from "./inline.js";
import { addScannerTables } from "./tables.js";

export const SCANNER_TEMPLATES = [
  "scanner",
  "scanner-automaton",
  "scanner-regexps",
  "scanner-numbers",
  "scanner-texts",
];

export function addScanner(
  linker: Linker,
  lexer: Lexer,
  values: TokenValues,
): void {
  addScannerTables(linker, lexer, values);
  const { setup, token } = inlineScanner(linker, lexer, values);
  linker.fill({ SCAN_SETUP: setup, SCAN_TOKEN: token });
}
