import { transformSync } from "esbuild";
import { DEFAULT_LIMITS } from "../../src/diagnostics/limits.js";
import { addScanner, SCANNER_TEMPLATES } from "../../src/emit/scanner/index.js";
import { inlineScanner } from "../../src/emit/scanner/inline.js";
import { toModule } from "../../src/emit/template/fragment.js";
import { Linker, NO_USER_NAMES } from "../../src/emit/template/linker.js";
import { buildLexer } from "../../src/lexer/build.js";
import { grammarOf } from "../support/grammar.js";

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
  runsActions: false,
  valueOf: (entry, matched) =>
    entry.token === undefined
      ? undefined
      : `${matched.start()} + ":" + ${matched.text()}`,
  isNeeded: (entry) => entry.token % 2 === 0,
};

/** A module with the two scanners and no parser. */
export function scannerSource(lexer) {
  const linker = new Linker(["decode", ...SCANNER_TEMPLATES], NO_USER_NAMES, [
    "createScanner",
    "scan",
    "appendText",
    "inline",
  ]);
  addScanner(linker, lexer, VALUES);
  const { setup, token } = inlineScanner(linker, lexer, VALUES);
  linker.define("test", "Machine", () => "type Machine = unknown;");
  linker.define(
    "test",
    "inline",
    () =>
      `function inline(text: string, machine?: Machine) {
      const found: unknown[] = [machine].slice(1);
      let position = 0, start: number, token: number, value: unknown;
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
export function scannersOf(lexer) {
  const { code } = transformSync(scannerSource(lexer), {
    loader: "ts",
    format: "cjs",
  });
  const module = { exports: {} };
  new Function("module", code)(module);
  const { createScanner, scan, appendText, inline } = module.exports;

  function drain(scanner, found) {
    for (let token; token !== 0 && (token = scan(scanner)) !== -2;) {
      if (token < 0) scanner.position++;
      const { offset, start, position, value } = scanner;
      found.push([
        token,
        offset + start,
        offset + position,
        token > 0 && token % 2 === 0 ? value : undefined,
      ]);
    }
    return found;
  }

  function stream() {
    const scanner = Object.assign(createScanner(""), { final: false });
    const found = [];
    return {
      scanner,
      write: (chunk) => (appendText(scanner, chunk), drain(scanner, found)),
      end: () => drain(Object.assign(scanner, { final: true }), found),
    };
  }

  return {
    inline,
    table: (text) => drain(createScanner(text), []),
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
