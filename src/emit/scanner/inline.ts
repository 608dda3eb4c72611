/**
 * The scanner as code inside the driver's loop, for `parse`. It is an optimisation of reading from
 * a `TokenSource`, and leaves to the tables whatever it cannot do better than they do.
 */
import type { Grammar } from "../../grammar/grammar.js";
import { DEAD, NO_MATCH } from "../../lexer/dfa.js";
import { classOf } from "../../lexer/alphabet.js";
import { has } from "../../lexer/char-set.js";
import type { Lexer } from "../../lexer/lexer.js";
import type { Linker } from "../template/linker.js";
import type { TokenValues } from "../token-values.js";
import { Flow } from "./flow.js";
import { keepsModes, modeChangeNumbers } from "./modes.js";
import { planInline } from "./plan.js";
import { braced } from "./structure.js";

const BYTE_ORDER_MARK = 0xfeff;

/** The code for `SCAN_SETUP` and `SCAN_TOKEN`. `depth` is the driver's variable for the depth of its stack. */
export function inlineScanner(
  linker: Linker,
  grammar: Grammar,
  lexer: Lexer,
  values: TokenValues,
  depth: string,
): Record<"setup" | "token", () => string> {
  const { symbols, lexicon } = grammar;
  const hasModes = keepsModes(grammar);
  const changes = modeChangeNumbers(lexer).byEntry;
  const machine = (): string => linker.local("machine");

  /** What follows a match: the change of mode, and then the value. */
  function workOf(index: number): string[] {
    const entry = lexer.entries[index]!;
    const work: string[] = [];
    if (hasModes && changes[index]) {
      const place = lexicon.unclosed ? ", start, position" : "";
      const change = linker.use("changeModes");
      work.push(`modes = ${change}(modes, ${changes[index]}${place});`);
    }
    if (!values.isNeeded(entry)) return work;
    const value = values.valueOf(entry, {
      text: () => "text",
      from: () => "start",
      to: () => "position",
      start: () => "start",
      end: () => "position",
      machine,
    });
    if (entry.token === undefined) return [...work, `${value};`];
    return [...work, `${linker.local("value")} = ${value};`];
  }

  let written: ReturnType<Flow["write"]> | undefined;
  const flow = (): ReturnType<Flow["write"]> =>
    (written ??= new Flow(linker, lexer, planInline(lexer), workOf).write());

  function setup(): string[] {
    const { locals } = flow();
    const lines = [`const length = ${linker.local("text")}.length;`];
    const mark = matchOfMark(lexer);
    if (locals.has("scanner") || mark === "perhaps") {
      lines.push(`const scanner = ${linker.use("createScanner")}(text);`);
    }
    if (hasModes) {
      const keyword = changes.some(Boolean) ? "let" : "const";
      lines.push(`${keyword} modes = ${linker.use("FIRST_MODE")};`);
    }
    if (locals.has("horizon")) lines.push("let horizon = 0;");
    if (mark === "always") return lines;
    const unless =
      mark === "perhaps"
        ? ` && ${linker.use("matchEntry")}(scanner, 0, 0) < 0`
        : "";
    return [...lines, `if (text.startsWith("\\ufeff")${unless}) position = 1;`];
  }

  function token(): string[] {
    const lines = [...flow().lines];
    if (lexicon.unclosed) {
      const reason = `${linker.use("UNCLOSED_REASONS")}[modes.mode]`;
      lines.push(
        ...braced(`if (token === 0 && ${reason})`, [
          `throw ${linker.use("parseError")}(${machine()}, ${reason}!, modes.start, modes.end);`,
        ]),
      );
    }
    if (symbols.some(({ fallback }) => fallback !== undefined)) {
      const cursor = `{ state, ${depth === "depth" ? depth : `depth: ${depth}`} }`;
      lines.push(
        ...braced(`if (token > 0 && ${linker.use("FALLBACK_TOKENS")}[token])`, [
          "const keyword = token;",
          `token = ${linker.use("readAs")}(${machine()}, ${cursor}, keyword);`,
          ...braced("if (token !== keyword)", [
            `${linker.local("value")} = ${linker.use("tokenValue")}(machine, token, text.slice(start, position), start, position);`,
          ]),
        ]),
      );
    }
    return lines;
  }

  return {
    setup: () => setup().join("\n  "),
    token: () => token().join("\n          "),
  };
}

/** Whether a byte-order mark at the start of the input begins a match. If not, it is skipped. */
function matchOfMark({ dfa, regExps }: Lexer): "always" | "perhaps" | "never" {
  const { next } = dfa.states[dfa.starts[0]!]!;
  const state = next[classOf(dfa.alphabet, BYTE_ORDER_MARK)]!;
  if (dfa.states[state]!.accept !== NO_MATCH) return "always";
  const mayStart = regExps.some(({ prefix }) =>
    has(prefix[0]!, BYTE_ORDER_MARK),
  );
  return state !== DEAD || mayStart ? "perhaps" : "never";
}
