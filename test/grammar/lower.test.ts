import { describeRule, END } from "../../src/grammar/grammar.js";
import { grammarOf } from "../support/grammar.js";

function rulesOf(text) {
  const grammar = grammarOf(text);
  return grammar.rules
    .map((_, rule) => describeRule(grammar, rule))
    .slice(grammar.starts.length);
}

function symbolOf(text, name) {
  return grammarOf(text).symbols.find((symbol) => symbol.name === name);
}

/** A value as text: `#0` is the rule's first symbol, and an action is its code and its operands. */
function show(value) {
  if (value.kind === "symbol") return `#${value.index}`;
  if (value.kind === "array") return `[${value.items.map(show)}]`;
  if (value.kind === "append") return `${show(value.list)}+${show(value.item)}`;
  if (value.kind === "undefined") return "undefined";
  return `${value.action.code?.text ?? ""}(${value.operands.map((operand) => show(operand.value))})`;
}

function valuesOf(text) {
  return grammarOf(text)
    .rules.slice(1)
    .map(({ semantics }) => show(semantics));
}

describe("EBNF", () => {
  test("becomes left-recursive helpers, each made once", () => {
    const text = "%% s : 'a'* 'b'? ('a')+ separated('c', ',') ;";
    expect(rulesOf(text)).toEqual([
      "s : 'a'* 'b'? 'a'+ separated('c', ',')",
      "'a'* : %empty",
      "'a'* : 'a'+",
      "'a'+ : 'a'",
      "'a'+ : 'a'+ 'a'",
      "'b'? : %empty",
      "'b'? : 'b'",
      "separated('c', ',') : %empty",
      "separated('c', ',') : separated1('c', ',')",
      "separated1('c', ',') : 'c'",
      "separated1('c', ',') : separated1('c', ',') ',' 'c'",
    ]);
    expect(valuesOf(text).join(" ")).toBe(
      "#0 [] #0 [#0] #0+#1 undefined #0 [] #0 [#0] #0+#2",
    );
  });

  test("gives a group its symbol, a tuple, or its action's value", () => {
    expect(valuesOf("%% s : ('a' | 'b' 'c' | | 'd' {f}) ;")).toEqual([
      "#0",
      "#0",
      "[#0,#1]",
      "undefined",
      "f(#0)",
    ]);
  });

  test("shares groups only if their actions are the same", () => {
    expect(rulesOf("%% s : ('a' {f}) ('a' {f}) ('a' {g}) ;")[0]).toBe(
      "s : ('a') ('a') ('a')#2",
    );
  });

  test("takes a parenthesis after a space for a group", () => {
    expect(rulesOf("%token X %% s : X ('a' | X) ;")[0]).toBe("s : X ('a' | X)");
  });

  test.each([
    ["N?", "number | undefined"],
    ["F?", "(() => void) | undefined"],
    ["U*", "(A | B)[]"],
    ["M+", "Map<A, B>[]"],
    ["X*", "any[]"],
    ["X?", undefined],
    ["(N | 'a' N)", "number | [string, number]"],
    ["pair(U, N)", "{ K: (A | B)[]; v: number; s: 'K' }"],
  ])("derives the type of %s", (term, type) => {
    const text = `%token X <number> N <() => void> F <A | B> U <Map<A, B>> M
      %type <{ K: K[]; v: V; s: 'K' }> pair
      %% s : ${term} ; pair(K, V) : K V ;`;
    expect(symbolOf(text, term).type).toBe(type);
  });
});

describe("rules with parameters", () => {
  test("may be recursive, and may be arguments", () => {
    expect(
      rulesOf(
        "%% s : twice(list, 'a') ; twice(F, X) : F(X) F(X) ; list(X) : X | X list(X) ;",
      ),
    ).toEqual([
      "s : twice(list, 'a')",
      "twice(list, 'a') : list('a') list('a')",
      "list('a') : 'a'",
      "list('a') : 'a' list('a')",
    ]);
  });

  test("may replace the built-in ones", () => {
    expect(rulesOf("%% s : separated('a') ; separated(X) : X X ;")[1]).toBe(
      "separated('a') : 'a' 'a'",
    );
  });
});

describe("inline rules", () => {
  test.each(["%% %inline op : '+' | '*' ;", "%inline op %% op : '+' | '*' ;"])(
    "give their precedence to the host: %s",
    (head) => {
      const { rules, symbols } = grammarOf(
        `%left '+' %left '*' ${head} e : e op e | 'n' ;`,
      );
      expect(
        rules.slice(1).map((rule) => symbols[rule.precedenceSymbol].name),
      ).toEqual(["'+'", "'*'", "'n'"]);
    },
  );

  test("pass on `%prec`, unless the host has its own", () => {
    const { rules, symbols } = grammarOf(
      "%left A B %% s : m s | m %prec B ; %inline m : '-' %prec A ;",
    );
    expect(
      rules.slice(1).map((rule) => symbols[rule.precedenceSymbol].name),
    ).toEqual(["A", "B"]);
  });

  test("nest their actions in the host's", () => {
    const text =
      "%% s : 'a' i 'z' {f} | 'b' i ; %inline i : {g} | 'x' j {h} ; %inline j : 'y' {k} ;";
    expect(valuesOf(text)).toEqual([
      "f(#0,g(),#1)",
      "f(#0,h(#1,k(#2)),#3)",
      "(#0,g())",
      "(#0,h(#1,k(#2)))",
    ]);
  });

  test("share a mid-rule action that comes before them", () => {
    const text = "%% s : 'a' {m} i {n} 'z' ; %inline i : 'x' 'y' | {g} ;";
    expect(rulesOf(text).slice(3)).toEqual([
      "s : 'a' $@1 'x' 'y' $@2 'z'",
      "s : 'a' $@1 $@3 'z'",
    ]);
    expect(valuesOf(text).slice(0, 3)).toEqual([
      "m(#-1)",
      "n(#-4,#-3,#-2)",
      "n(#-2,#-1,undefined)",
    ]);
  });
});

test("references are resolved to positions, and the author's variables left alone", () => {
  const text = `%{ const $own = 1; %} %token A a.b
    %% s[r] : A[x] a.b {$$ = $A1}[m] A* { $r = $x + $[a.b] + @m + $A + $0 + $own + $context + $error; } ;`;
  const { references } = grammarOf(text.replace("$A1", "$x")).rules[2].semantics
    .action;
  expect(references.map(({ position }) => position)).toEqual([
    "result",
    1,
    2,
    3,
    4,
    0,
  ]);
});

describe("tokens", () => {
  test.each([
    ["NUM", "number", undefined],
    ["NAME", "NAME", "string"],
    ["IF", "'if'", "string"],
    ["EXTERNAL", "EXTERNAL", undefined],
    ['"\\n"', "'\\n'", "string"],
    ["$end", "end of input", undefined],
  ])("%s is shown as %s and has the type %s", (name, displayName, type) => {
    const text = `%token NUM "number" /1/ { $$ = 1 } NAME /a/ IF "if" EXTERNAL %% s : NUM "\\n" ;`;
    const symbol = symbolOf(text, name);
    expect([symbol.displayName, symbol.type]).toEqual([displayName, type]);
  });

  test.each([
    [`%% s : '+' "+" ;`, "s : '+' '+'"],
    [`%token PLUS "+" %% s : '+' "+" ;`, "s : '+' PLUS"],
    [`%token PLUS "+" N /n/ %% s : '+' "+" ;`, "s : PLUS PLUS"],
    [`%token PLUS '+' N /n/ %% s : '+' ;`, "s : PLUS"],
    [`%token A '+' %% s : A '+' ;`, "s : A '+'"],
    [`%token NUM "number" /1/ %% s : "number" 'number' ;`, "s : NUM 'number'"],
    [`%token NUM "number" /1/ %% s : "number" NUM ;`, `s : "number" NUM`],
    [`%% s : "if"i "IF" ;`, `s : "if" "if"`],
    [
      "%token __proto__ %% constructor : __proto__ '*/' '`' \"${x}\" ;",
      "constructor : __proto__ '*/' '`' \"${x}\"",
    ],
  ])("in %s the rule is %s", (text, rule) => {
    expect(rulesOf(text)).toEqual([rule]);
  });

  test("number 0 is the end of input", () => {
    expect(grammarOf("%token EOF 0 %% s : EOF ;").rules[1].rhs).toEqual([END]);
  });

  test("escapes are C's and JavaScript's", () => {
    const { lexicon } = grammarOf(
      String.raw`%% s : "\t\101\x42\u0043\u{1F600}\U0001F600\"\\" ;`,
    );
    expect(lexicon.entries[0].match.text).toBe('\tABC😀😀"\\');
  });

  test("belong to modes", () => {
    const { lexicon, symbols } = grammarOf(`
      %token OPEN "{{" %push(tag) NAME /n/ { f() }
      %mode tag other { %token "}}" %pop NAME  %skip " " %switch(other)  %literals }
      %precedence "unary"
      %fallback NAME "if"
      %% s : OPEN "if"i NAME "}}" ;`);
    expect(lexicon.modes).toEqual(["default", "tag", "other"]);
    expect(
      lexicon.entries.map(({ token, match, modes, modeChanges, action }) => [
        symbols[token]?.name,
        match.text ?? match.source,
        match.ignoreCase,
        modes.join(""),
        modeChanges[0],
        action?.code.text,
      ]),
    ).toEqual([
      ["OPEN", "{{", false, "0", { kind: "push", mode: 1 }, undefined],
      ["NAME", "n", undefined, "0", undefined, " f() "],
      ['"}}"', "}}", false, "12", { kind: "pop" }, undefined],
      ["NAME", "n", undefined, "12", undefined, " f() "],
      [undefined, " ", false, "12", { kind: "switch", mode: 2 }, undefined],
      ['"if"', "if", true, "12", undefined, undefined],
    ]);
    expect(
      symbols[symbols.find(({ name }) => name === '"if"').fallback].name,
    ).toBe("NAME");
  });

  test("mode changes keep their order, and `%exports` lines add up", () => {
    const { lexicon, exports } = grammarOf(`%exports parse
      %exports tokenize, locator
      %token "a" %pop %push(m) { f() } %switch(default)
      %mode m { %token "b" }
      %% s : "a" "b" ;`);
    expect(lexicon.entries.map(({ modeChanges }) => modeChanges)).toEqual([
      [{ kind: "pop" }, { kind: "push", mode: 1 }, { kind: "switch", mode: 0 }],
      [],
    ]);
    expect(exports.map(({ name }) => name)).toEqual([
      "parse",
      "tokenize",
      "locator",
    ]);
  });

  test("`%case-insensitive` covers every literal", () => {
    const { lexicon } = grammarOf(
      `%token A "a" %case-insensitive %% s : "A" "b" ;`,
    );
    expect(lexicon.entries.map(({ match }) => match.ignoreCase)).toEqual([
      true,
      true,
    ]);
  });
});

test.each([
  ["%algorithm ll1", "ll1"],
  ["%define lr.type canonical-lr", "lr1"],
  ['%define lr.type "ielr"', "ielr"],
])("`%s` picks %s", (line, name) => {
  expect(grammarOf(`${line} %% s : ;`).algorithm.name).toBe(name);
});
