import type { Lexer } from "../../lexer/lexer.js";
import type { TokenValues } from "../scanner-seam.js";
import type { Linker } from "../template/linker.js";
import { entryStatements } from "./entries.js";
import { Flow } from "./flow.js";
import { idiomValue } from "./idioms.js";
import { planInline } from "./plan.js";

/** The scanner inside the driver: its statements before the loop, and those that read one token. */
export function inlineScanner(
  linker: Linker,
  lexer: Lexer,
  values: TokenValues,
): { setup: () => string; token: () => string } {
  const plan = planInline(lexer);

  function workOf(index: number): string[] {
    const entry = lexer.entries[index]!;
    if (!values.isNeeded(entry))
      return entryStatements(lexer, entry, undefined);
    if (entry.token !== undefined) linker.local("value");
    const idiom = values.runsActions
      ? idiomValue(linker, entry, lexer.patterns[index]!, "position")
      : undefined;
    const value =
      idiom ??
      values.valueOf(entry, {
        text: () => "text.slice(start, position)",
        start: () => "start",
        end: () => "position",
        machine: () => linker.local("machine"),
      });
    return entryStatements(lexer, entry, value);
  }

  const write = (): { lines: string[]; locals: ReadonlySet<string> } =>
    new Flow(linker, lexer, plan, workOf).write();
  return {
    setup() {
      const { locals } = write();
      const lines = [`const length = ${linker.local("text")}.length;`];
      if (locals.has("scanner"))
        lines.push(
          `const scanner = ${linker.use("createScanner")}(text, ${linker.local("machine")});`,
        );
      if (locals.has("modes")) lines.push("const modes: number[] = [];");
      if (lexer.dfa.starts.length > 1) lines.push("let mode = 0;");
      if (locals.has("horizon")) lines.push("let horizon = 0;");
      return lines.join("\n  ");
    },
    token() {
      for (const name of ["text", "position", "start", "token"])
        linker.local(name);
      return write().lines.join("\n          ");
    },
  };
}
