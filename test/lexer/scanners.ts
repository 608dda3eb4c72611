import { DEFAULT_LIMITS } from "../../src/diagnostics/limits.js";
import { featuresOf } from "../../src/emit/features.js";
import { addMoves } from "../../src/emit/moves/add.js";
import { inlineScanner } from "../../src/emit/scanner/inline.js";
import { addModes } from "../../src/emit/scanner/modes.js";
import { addOpenings } from "../../src/emit/scanner/openings.js";
import { addScannerTables } from "../../src/emit/scanner/tables.js";
import { RUNTIME_TEMPLATES } from "../../src/emit/template/files.js";
import { toModule } from "../../src/emit/template/fragment.js";
import { Linker, NO_USER_NAMES } from "../../src/emit/template/linker.js";
import { addTokenValues } from "../../src/emit/token-values.js";
import { addTokens } from "../../src/emit/tokens.js";
import { buildLexer } from "../../src/lexer/build.js";
import { buildTable } from "../../src/tables/build.js";
import { grammarOf } from "../support/grammar.js";
import { load } from "../support/parser.js";

/** The grammar, lexer and problems of some declarations. */
export function lexerOf(declarations, limits = {}) {
  const text = declarations.includes("%%")
    ? declarations
    : `${declarations}\n%%\ns : %empty ;`;
  const grammar = grammarOf(text);
  return {
    text,
    grammar,
    ...buildLexer(grammar, { ...DEFAULT_LIMITS, ...limits }),
  };
}

/** Odd tokens have no use for their value in `parse`, so that both kinds of code are made. */
const VALUES = {
  valueOf: (_, { text, from, to, start }) =>
    `${start()} + ":" + ${text()}.slice(${from()}, ${to()})`,
  isNeeded: (entry) => entry.token % 2 === 0,
};

/** A module with the inline scanner and the token source, and no parser. */
function scannerSource({ grammar, lexer }) {
  const linker = new Linker(RUNTIME_TEMPLATES, NO_USER_NAMES, [
    "createSource",
    "TEXT_INPUT",
    "appendText",
    "inline",
  ]);
  const table = buildTable(grammar, "lalr");
  const features = featuresOf(table, undefined, ["createParser"], false);
  linker.fill(features);
  addTokens(linker, grammar, new Map());
  addTokenValues(linker, grammar, lexer, new Map(), undefined);
  addModes(linker, grammar, lexer);
  addOpenings(linker, lexer, features);
  addScannerTables(linker, lexer, features);
  addMoves(linker, table, undefined, features);
  const { setup, token } = inlineScanner(linker, grammar, lexer, VALUES, "top");
  linker.define(
    "test",
    "inline",
    () =>
      `function inline(text: string) {
      const found: unknown[] = [];
      let position = 0, start: number, token: number, value: unknown, mode: number;
      ${setup()}
      do {
        value = undefined;
        ${token()}
        if (token < 0) position = start + 1;
        found.push([token, start, position, value]);
      } while (token !== 0);
      return found;
    }`,
  );
  return toModule([...linker.link().values()]).code;
}

/**
 * The emitted scanners. Each gives `[token, start, end, value]` up to the end of the text, and
 * steps over a character that starts no token.
 */
export function scannersOf(built) {
  const { createSource, TEXT_INPUT, appendText, inline } = load(
    scannerSource(built),
  );

  function drain(source, found) {
    for (let token; token !== 0 && (token = TEXT_INPUT.find(source)) !== -2;) {
      if (token < 0) source.position = ++source.end;
      if (token > 0) TEXT_INPUT.pass(source, token);
      const { start, end } = source;
      const hasValue = token > 0 && token % 2 === 0;
      const value = hasValue
        ? `${start}:${TEXT_INPUT.text(source)}`
        : undefined;
      found.push([token, start, end, value]);
    }
    return found;
  }

  function stream() {
    const source = createSource({ text: "" }, TEXT_INPUT);
    const { scanner } = source;
    const found = [];
    scanner.final = false;
    return {
      scanner,
      write(chunk) {
        appendText(scanner, chunk, source.position);
        return drain(source, found);
      },
      end() {
        scanner.final = true;
        return drain(source, found);
      },
    };
  }

  return {
    inline,
    table: (text) => drain(createSource({ text }, TEXT_INPUT), []),
    stream,
    chunked(chunks) {
      const { write, end } = stream();
      chunks.forEach(write);
      return end();
    },
  };
}

/** What the scanners must give, found with one sticky RegExp for each literal and pattern. */
export function referenceScanner({ entries }) {
  const quoted = (text) =>
    text.replace(
      /[^]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
  const rules = ["literal", "pattern"]
    .flatMap((kind) => entries.filter(({ match }) => match.kind === kind))
    .map(({ match, ...entry }) => ({
      ...entry,
      regExp:
        match.kind === "literal"
          ? new RegExp(quoted(match.text), match.ignoreCase ? "iy" : "y")
          : new RegExp(match.source, `${match.flags}y`),
    }));
  return (text) => {
    const found = [];
    const modes = [0];
    for (let start = 0, end; start < text.length; start = end) {
      let best;
      end = start;
      for (const rule of rules.filter((rule) =>
        rule.modes.includes(modes.at(-1)),
      )) {
        rule.regExp.lastIndex = start;
        if (rule.regExp.test(text) && rule.regExp.lastIndex > end)
          [best, end] = [rule, rule.regExp.lastIndex];
      }
      if (!best) found.push([-1, start, ++end, undefined]);
      else if (best.token !== undefined) {
        const value =
          best.token % 2 === 0
            ? `${start}:${text.slice(start, end)}`
            : undefined;
        found.push([best.token, start, end, value]);
      }
      for (const change of best?.modeChanges ?? []) {
        if (change.kind !== "push") modes.pop();
        if (change.kind !== "pop") modes.push(change.mode);
        if (modes.length === 0) modes.push(0);
      }
    }
    return [...found, [0, text.length, text.length, undefined]];
  };
}
