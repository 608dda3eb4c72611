// The grammar language, the actions and the driver, held against Jison.
import { allInputs, randomGrammar } from "../support/random-grammar.js";
import {
  build,
  CHARACTERS,
  expectAgreement,
  ours,
  outcome,
  theirs,
} from "./support.js";

const agree = (rules, inputs, declarations = "", options = {}) =>
  expectAgreement(
    `${CHARACTERS}${declarations}\n%%\n${rules}`,
    inputs,
    options,
  );

test("every way to write an action, a symbol and a rule", () => {
  agree(
    String.raw`s : list "EOF" { return $list; } ;
    list : item -> [$1] // to the end of the line
         | list item %{ $$ = $1.concat($2); %} ;
    item : 'a' {{ $$ = { a: "}" }; }} ;
    unused : never c ;
    item : b <tag> c\[last] = { $$ = $b + $last + yytext + yyleng + yylineno; }
         | '\' 'd e' { $$ = /[{'"]/.test($3) ? 0 : $2; break; } ;`,
    ["a b\nc \\de", "ab", "", "\\d", "z"],
    "%token a b\n%unknown { text\n%start s\n%options some",
  );
  agree("s : 'a' EOF %{ return 1; }% ;", ["a"]);
});

test("names, repeats, aliases, and values below and beyond the rule", () => {
  agree(
    `s : 'x' 'y' t EOF { yy.log($1, $2, $t, typeof $other); } ;
    t : e e e[z] e { yy.log($e, $e1, $e2, $e3, $z, @e2, $0, $-1, @-1); $0 = 'set'; $1 = 0; yy.log($e); } ;
    e : 'a' | 'b' | 'c' { yy.log(this.$, $$, @$, @0, this._$); @$.mark = 1; } ;`,
    ["xyabca", "xy\n c\n\nccc", "xya"],
  );
});

test("functions made by actions keep their operands", () => {
  agree(
    `s : e EOF { return $1(); } ;
    e : 'a' { $$ = function () { return @1.first_column; }; }
      | e '+' e { $$ = () => [$1(), $3()]; } ;`,
    ["a+a+ a"],
    "%left '+'",
  );
});

test("actions share their variables, their functions and the code blocks", () => {
  agree(
    `s : t u EOF { yy.log(count, shared, twice(2), later()); } ;
    t : 'a' { var shared = 1; count++; function twice(n) { return 2 * n; } } ;
    u : 'b' { shared = 2; } | 'c' { YYACCEPT; } | 'd' { YYABORT; } | 'e' { return null; } ;
    %%
    function later() { return [typeof parser.parse, typeof Parser, typeof lexer.lex]; }`,
    ["ab", "ac", "ad", "ae"],
    "%{ var count = 0; %}",
  );
});

test("EBNF", () => {
  agree(
    `s : 'a'* ('b' 'c')+ 'd'? ('e' | 'f' 'g') ('h' 'i') ('j' 'k'?)*[js] t EOF
       { return [$1, $2, $3, $4, $5, $6, $js, $s_repetition0, @3, @7]; } ;
    t : 'x'+[xs] 'y' | 'x'+[xs] 'z' | ;`,
    ["aabcbcdfghijjkxxz", "bcehi", "bcehixy", "bcb", "bcehijq"],
    "%ebnf",
  );
});

test("a rule takes the precedence of its first token that has one", () => {
  agree(
    `s : e EOF { return $1; } ;
    e : 'n' | e '?' e ':' e -> [$1, $3, $5]
      | e '+' e -> [$1, $3]
      | e '=' e -> [$1, $3]
      | '-' e %prec HIGH -> [$2]
      | '!' e %prec NONE -> [$2]
      ;`,
    ["n?n:n+n", "n+n?n:n", "-n+n", "!n+n", "n=n=n"],
    "%right '?'\n%nonassoc '='\n%left '+'\n%left ':' HIGH",
  );
});

test("between two reductions, the one that Jison reaches first wins", () => {
  const rules = `s : list EOF { return $1; } | sum EOF { return $1; } ;
    sum : 'n' -> 'sum'
    ;
    list : 'n' -> 'list'
    ;`;
  agree(rules, ["n"]);
  expect(ours(`${CHARACTERS}%%\n${rules}`).parse("n")).toBe("list");
  expect(build(`${CHARACTERS}%%\n${rules}`).diagnostics).toMatchObject([
    { message: expect.stringContaining("the earlier `sum : 'n'`"), line: 11 },
  ]);
});

test("a rule that can never be completed still has its tokens expected", () => {
  agree(
    "s : 'a' EOF | 'b' loop ;\nloop : 'c' { yy.log(1); } | 'x' more ; more : 'd' more ;",
    ["a", "bxdd", "bq"],
  );
});

test("a state reduces before reading on only if it has one move", () => {
  expectAgreement(
    `%lex\n%%\n. yy.log('read', yytext); return yytext;\n/lex\n%%
    s : one 'x' two 'x' | one 'x' two 'y' ;
    one : 'a' { yy.log('one'); } ;
    two : 'b' { yy.log('two'); } ;`,
    ["axbx", "ay", "axbz"],
  );
});

describe("errors", () => {
  const rules = `s : list EOF { return $1; } ;
    list : { $$ = []; } | list item { $1.push($2); } ;
    item : 'a' 'b' ';' | '(' error ')' { yy.log($2, @2, yytext); } | 'a' error ';' ;`;
  const inputs = [
    "ab;",
    "a;ab;",
    "(xyz)(\n)",
    "aa;aa;ab;",
    "(x",
    "b",
    "(x)b",
    "a",
    "(x)ab;b",
  ];

  test("are recovered from", () => agree(rules, inputs));

  test("go to yy.parseError, with hashes that stay as they were", () => {
    const prepare = ({ parser }) => {
      const hashes = [];
      parser.yy.parseError = (_, hash) => {
        hashes.push(hash);
        parser.yy.log(hashes);
      };
    };
    agree(rules, inputs, "", { prepare });
  });

  test("go to a parseError or a trace that the grammar's code has replaced", () => {
    const tell =
      "function (message, hash) { this.yy.log(message.split(':').slice(1), hash); }";
    agree(`${rules}\n%%\nparser.parseError = ${tell};`, inputs);
    agree(`${rules}\n%%\nparser.trace = ${tell};`, inputs);
  });

  test("when a nonterminal is named `error`", () => {
    agree("s : 'a' error EOF { return $2; } ;\nerror : 'e' ;", [
      "ae",
      "axe",
      "x",
      "a",
    ]);
  });
});

test("%parse-param, a fresh yy for each parse, and parsers of their own", () => {
  const text = `${CHARACTERS}%parse-param one two\n%%
    s : 'a' EOF { yy.seen = (yy.seen || 0) + 1; return [one, two, yy.seen, yy.inherited, yy.own, yy.parser.name]; } ;`;
  const [expected, actual] = [theirs(text), ours(text)].map((module) => {
    const parser = Object.assign(new module.Parser(), { name: "second" });
    parser.yy = Object.assign(Object.create({ inherited: 1 }), { own: 2 });
    return [parser.parse("a", 1, 2), parser.parse("a"), module.parse("a", 3)];
  });
  expect(actual).toEqual(expected);
});

test("a wrapped performAction sees every reduction, with its location", () => {
  agree(
    `s : t t EOF ;\nt : u ;\nu : 'a' { $$ = 1; } | ;\n%%
    var perform = parser.performAction;
    parser.performAction = function (text, length, line, yy, rule, values, locations) {
      var result = perform.apply(this, arguments);
      yy.log(rule, this.$, this._$, values, locations);
      return result;
    };`,
    ["a a", "a"],
  );
});

test("a lexer of the program's own", () => {
  const prepare = ({ parser }) => {
    parser.lexer = {
      setInput(input) {
        this.words = input.split(" ");
      },
      lex() {
        this.yytext = this.words.shift();
        return this.yytext === "n" ? parser.symbols_.B : this.yytext;
      },
    };
  };
  expectAgreement(
    "%%\ns : A B { return [$1, $2, @$]; } ;",
    ["A n", "A B", "A", "A C"],
    { prepare },
  );
  expect(() => ours("%%\ns : A ;").parse("A")).toThrow("has no lexer");
});

// Jison's SLR and LR(0) are right, so there even its conflicts can be compared.
test.each(["slr", "lr0", "lalr"])("random grammars under %s", (algorithm) => {
  const inputs = allInputs([..."abc"], 4).map((letters) => letters.join(""));
  let compared = 0;
  for (let seed = 0; seed < 16; seed++) {
    let number = 0;
    const written = randomGrammar(seed, { precedence: true, tokens: 3 })
      .replaceAll("%precedence", "%left")
      .replaceAll("%empty", "")
      .replace(/ [|;]/g, (end) => ` { yy.log(${number++}, yytext); }${end}`);
    const text = `%lex\n%%\n. return yytext;\n/lex\n${written}`;
    const bodies = build(text).table.grammar.rules.map(({ rhs }) => `${rhs}`);
    if (algorithm === "lalr" && new Set(bodies).size < bodies.length) continue;
    const [expected, actual] = [theirs, ours].map((make) => {
      const module = make(text, { algorithm });
      return inputs.map((input) => outcome(module, input));
    });
    expect([text, actual]).toEqual([text, expected]);
    compared++;
  }
  expect(compared).toBeGreaterThan(5);
});

test.each([
  "$$ = [$1, $0, $-1, @1, @-1, @$]",
  "$$ = (function () { return [$1, @1]; })()",
  "$1 = 'changed'; $0 += '!'; $$ = $1",
])("in an empty rule, $1 is the symbol in front of it: %s", (action) => {
  expectAgreement(
    `${CHARACTERS}%%
    s : first 'a' 'b' 'c' last EOF { return [$1, $2, $3, $4, $5]; } ;
    first : { $$ = [$1, $0, @1]; } ;
    last : { ${action}; } | 'd' ;`,
    ["a b\n c", "abcd"],
  );
});
