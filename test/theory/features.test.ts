/** Transforms of grammars with guards, flags, labels within groups and imports, held against the parser of the original. */
import { basename } from "node:path";
import { transform } from "../../src/theory/index.js";
import { parserOf } from "../support/parser.js";
import { outcome, transformed } from "./support.js";

const HEAD = "%token N /[0-9]/ %skip /\\s+/ %context <unknown[]>\n";

/** Every text of up to five of these pieces. */
function textsOf(pieces) {
  const texts = [""];
  for (let level = [""], length = 0; length < 5; length++) {
    level = level.flatMap((text) => pieces.map((piece) => text + piece));
    texts.push(...level);
  }
  return texts;
}

/** Rules, and the pieces of their inputs. */
const GRAMMARS = {
  "a trailing list": [
    "%% s : s '+' t { $$ = [$1, $3]; } | t ; t : '[' trailing(N, ',') ']' { $$ = $2; } | N ;",
    [..."1,[]+"],
  ],
  "labels within groups": [
    "%% s : s '+' (N[a] (':' i[b])?)* { $$ = [$1, $a, $b, @b, $3]; } | N ('!' N[c])? { $$ = $c; } ; %inline i : N { $context.push($1); $$ = -$1; } ;",
    [..."12+:!"],
  ],
  flags: [
    "%% s : '<' e(false) '>' { $$ = $2; } | e(true) ; e(G) : %if G e(G) '>' N { $$ = [$1, $3]; } | e(G) '+' N { $$ = $1 + $3; } | N ;",
    [..."1<>+"],
  ],
  "%sameline": [
    "%% e : e %sameline '!' N { $$ = [$1, $3, @2, @$]; } | e '+' %sameline N { $$ = [$3, @3]; } | N ;",
    [..."1!+\n"],
  ],
  "a predicate": [
    "%% e : e '+' N %?{ $3 !== $1 } '!' { $$ = $3; } | e '-' %?{ $context.length < 1 } N { $context.push($4); } | N ;",
    [..."12+-!"],
  ],
  "%lines": [
    "%lines %% e : e '+' N { $$ = [$1, @$, @1, @2.line]; } | N ;",
    [..."1+\n"],
  ],
};

describe.each(Object.entries(GRAMMARS))(
  "a grammar with %s",
  (_, [rules, pieces]) => {
    test.each(["left-factor", "to-ll1"])(
      "computes the same after %s",
      async (pass) => {
        const { grammar, isLl1, diagnostics } = await transform(HEAD + rules, [
          pass,
        ]);
        expect([diagnostics, isLl1 ?? true]).toEqual([[], true]);
        const before = parserOf(HEAD + rules);
        const after = parserOf(grammar, { algorithm: isLl1 ? "ll1" : "lalr" });
        const outcomes = (parser) =>
          textsOf(pieces)
            .map((text) => `${text}: ${outcome(parser, text)}`)
            .filter((line) => !line.endsWith("rejected"));
        expect(outcomes(after)).toEqual(outcomes(before));
      },
    );
  },
);

test("a pass that drops the actions keeps the guards and the descriptions", async () => {
  const result = await transformed(
    `${HEAD}%nterm <number> s "a sum" %% s : 'a'? { f(); } %sameline %?{ ok() } N { $$ = 1; } ;`,
    "remove-empty",
  );
  expect(result).toContain('%nterm s "a sum"');
  expect(result).toContain(": a_opt %sameline %?{ ok() } N\n");
});

test.each([
  [
    "%% s : 'a'? N %?{ $2 } { $$ = 1; } ;",
    "remove-empty",
    "error",
    /values that a predicate/,
  ],
  ["%% s : s N { $$ = $text; } | N ;", "to-ll1", "warning", /reads `\$text`/],
  [
    "%glr-parser %% s : N 'a' %dprec 1 | N 'b' ;",
    "left-factor",
    "warning",
    /`%dprec` no longer/,
  ],
])("%s under %s says what is lost", async (rules, pass, severity, words) => {
  const { grammar, diagnostics } = await transform(HEAD + rules, [pass]);
  expect(
    diagnostics
      .filter((one) => one.severity === severity)
      .map(({ message, hint }) => message + hint)
      .join(),
  ).toMatch(words);
  expect(grammar === undefined).toBe(severity === "error");
});

test("`$text` and `%dprec` stay on an alternative that is left whole", async () => {
  const rules =
    "%glr-parser %% s : N N %dprec 2 { $$ = $text; } | t ; t : t 'a' ;";
  expect(await transformed(HEAD + rules, "remove-useless")).toContain(
    ": N N %dprec 2  { $$ = $text; }",
  );
});

test("a rule that only a flag's removed alternative uses is useless", async () => {
  const result = await transformed(
    "%% s : e(false) ; e(F) : %if F t | 'a' ; t : 'b' ;",
    "remove-useless",
  );
  expect(parserOf(result).parse("a").type).toBe("s");
  expect(result).not.toContain("'b'");
});

test("the result of a grammar with imports is one file", async () => {
  const base = `%{ import { f } from "./f.js"; %} ${HEAD} %left '+' %left '*' %% e : e '+' e | e '*' e | N ; %% f();`;
  const { grammar, diagnostics } = await transform(
    `%import "./lib/base.y" %left '-' %with '+' %left '/' %above '+' %% %extend e : e '-' e | e '/' e ; %% g();`,
    ["remove-useless"],
    { readFile: (path) => (basename(path) === "base.y" ? base : undefined) },
  );
  expect(diagnostics).toEqual([]);
  expect(grammar).toContain('from "./lib/f.js"');
  expect(grammar).toContain("%left '+' '-'\n%left '/'\n%left '*'\n");
  expect(grammar).toMatch(/%% f\(\);\n g\(\);$/);
});

test("what `%infer` finds is written out where actions move", async () => {
  const result = await transformed(
    `%infer ${HEAD} %% e : e '-' N { $$ = { left: $1, right: $3 }; } | N ;`,
    "to-ll1",
  );
  expect(result).toMatch(/export type E =[^]*left: E[^]*%type <E> e\b/);
  expect(result).toContain("left: $<E>0");
  expect(result).not.toContain("%infer");
});
