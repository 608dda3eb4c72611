import { load, moduleOf, parserOf } from "../support/parser.js";
import * as grammars from "./steered-grammars.js";
import { agreed, sketch, thrownBy } from "./support.js";

describe.each(["lalr", "ll1"])("under %s", (algorithm) => {
  const build = (text, options = {}) =>
    parserOf(text, { algorithm, ...options });
  const table = (text, rows, optionsOf?) => {
    const parser = build(text);
    test.each(rows)("%j", (input, result) => {
      expect(agreed(parser, input, optionsOf)).toEqual(result);
    });
    return parser;
  };
  const mended = (parser, text) => {
    const { value, errors } = parser.parseTolerant(text);
    return [
      value,
      ...errors.map(({ repair, reason }) => repair?.description ?? reason),
    ];
  };

  describe("a contextual literal", () => {
    table(grammars.GENERICS, [
      ["let a : L<L<T>> = 8 >> 1", [{ L: { L: "T" } }, [">>", "1"]]],
      ["let a : L<L<T>>= 8 > 1", [{ L: { L: "T" } }, [">", "1"]]],
      ["let a : >> = 1", "1:9: unexpected '>>', expected NAME"],
    ]);
  });

  describe("every token contextual", () => {
    table(grammars.WORDS, [
      ["let let = 1", "let"],
      ["letx = 1", "1:1: unexpected NAME, expected 'let'"],
      ["let 1", "1:5: unexpected NUM, expected NAME"],
      ["let ?", "1:5: unexpected character '?', expected NAME"],
    ]);
  });

  describe("regexes, insertion and %sameline", () => {
    const parser = table(grammars.SCRIPT, [
      ["a / b / c; /b/", ["a / b / c", "/b/"]],
      ["a\n/b/c", ["a\n/b/c"]],
      ["a\n++b", ["a", "++b"]],
      ["{ return a }", [[["return", "a"]]]],
      ["return\n/a/", [["return", undefined], "/a/"]],
      ["return #\n# a", [["return", undefined], "a"]],
      ["return # # a", [["return", "a"]]],
      ["a b", "1:3: unexpected name, expected ';', '/' or end of input"],
      ["a /", "1:4: unexpected end of input, expected name, regex or '++'"],
      [
        ";",
        "1:1: unexpected ';', expected a value, 'return', '{' or end of input",
      ],
    ]);

    test("an inserted token has no text, and stands where the last one ends", () => {
      const tokens = [...parser.tokenize("a  \nb")];
      expect(
        tokens.map(({ type, start, end }) => `${type} ${start} ${end}`),
      ).toEqual(["NAME 0 1", "';' 1 1", "NAME 4 5", "';' 5 5"]);
    });

    test("`expected` stays exact beside a description", () => {
      expect(thrownBy(() => parser.parse(";")).expected.toSorted()).toEqual([
        "'++'",
        "'return'",
        "'{'",
        "end of input",
        "name",
        "regex",
      ]);
    });

    test("a repair scans what follows it for the parser that it leads to", () => {
      expect(mended(parser, "a b\n{ /c/ }")[0].slice(-1)).toEqual([["/c/"]]);
    });

    test("completion knows what an insertion would allow", () => {
      expect(parser.expectedAt("a ", 2)).not.toContain("name");
      expect(parser.expectedAt("a\n", 2)).toEqual(
        expect.arrayContaining(["name", "'/'"]),
      );
    });
  });

  describe("%indent", () => {
    const parser = table(grammars.OUTLINE, [
      ["", []],
      ["\n # x\n", []],
      [
        "a:\n  b\n  c:\n\n # x \\\n     d\ne",
        [{ a: ["b", { c: ["d"] }] }, "e"],
      ],
      ["a:\r\n\tb\r\n\t\r\nc\r\n", [{ a: ["b"] }, "c"]],
      ["\ufeffa (b\nc\n   ) d \\\n  e\nf", ["a (b c) d e", "f"]],
      ["a:\n b:\n  c", [{ a: [{ b: ["c"] }] }]],
      [" a", "1:2: unexpected INDENT, expected name, '(' or end of input"],
      ["a:\n    b\n  c", "3:1: this line's indentation matches no open block"],
      [
        "a:\n\tb\n        c",
        "3:1: this line's tabs and spaces disagree with those of the lines above",
      ],
      ["a (b\nc", "2:2: unexpected end of input, expected name or ')'"],
    ]);

    test.each([
      ["a\n  b\n  c\nd", [["a", "b", "c", "d"], "skipped INDENT"]],
      [
        "a:\n  b (c\n  d:\n    e\nf",
        [[{ a: [{ "b (c d)": ["e"] }] }, "f"], "missing ')'"],
      ],
      [
        "a:\n    b\n  c\nd",
        [
          [{ a: ["b", "c"] }, "d"],
          "this line's indentation matches no open block",
        ],
      ],
      [
        "a:\n    b\n  c\n  d\ne",
        [
          [{ a: ["b", "c", "d"] }, "e"],
          "this line's indentation matches no open block",
        ],
      ],
      ["b:\nc\nd", [[{ b: ["a"] }, "c", "d"], "missing INDENT name"]],
      ["a:\n  b ? c\nd", [[{ a: ["b c"] }, "d"], "skipped"]],
    ])("mends %j", (text, result) => {
      expect(mended(parser, text)).toEqual(result);
    });

    test("completion goes by the caret's column", () => {
      const at = (text) => parser.expectedAt(text, text.length).toSorted();
      expect(at("a:\n")).toEqual(["INDENT"]);
      expect(at("a:\n  ")).toEqual(["'('", "name"]);
      expect(at("a")).toEqual([
        "'('",
        "':'",
        "NEWLINE",
        "end of input",
        "name",
      ]);
    });

    test("a block's span ends with its last token", () => {
      const tree = build(grammars.OUTLINE, { tree: true }).parse(
        "a:\n  b # x\n\nc",
      );
      expect(tree.children.map(({ start, end }) => [start, end])).toEqual([
        [0, 6],
        [12, 13],
      ]);
    });
  });

  describe("%when", () => {
    table(
      grammars.TYPEDEFS,
      [["T * x; typedef T; T * x;", ["product", "typedef", "declaration"]]],
      () => ({ context: new Set() }),
    );
  });

  describe("%state and %match", () => {
    table(grammars.HEREDOCS, [
      [
        "cat <<A <<B\nx\nA\nA\nB\nls\n",
        [["cat", "<<A", "<<B", "\nx\nA", "\nA\nB"], ["ls"]],
      ],
      ["a (* b (* c *) d *) e\n", [["a", "e"]]],
      [
        "a (* b (* c *) e\n",
        "1:3: unexpected character '(', expected OPEN, BODY, WORD or '\\n'",
      ],
    ]);

    test("a tree keeps the code that steers the lexer", () => {
      const tree = build(grammars.HEREDOCS, { tree: true }).parse("<<A\nA\n");
      expect(sketch(tree)).toBe("(script (command <<A \nA \n))");
    });
  });

  describe("%?{ }", () => {
    table(
      grammars.GUARDED,
      [
        ["5% new", [5, 4]],
        ["100%", "1:4: unexpected '%'"],
      ],
      () => ({ context: { level: 2 } }),
    );
    table(
      grammars.GUARDED,
      [["5% new", "1:4: unexpected 'new', expected NUM or end of input"]],
      () => ({ context: { level: 1 } }),
    );
  });

  describe("%lines", () => {
    const text = String.raw`%lines
      %token WORD /[a-z]+|"[^"]*"/ { $$ = @$; }
      %skip /\s+/
      %%
      s : WORD WORD { $$ = [$2, @$]; } ;`;
    table(text, [
      [
        '\r\n a\r "b\nc"',
        [
          { start: 6, end: 11, line: 3, column: 2, endLine: 4, endColumn: 3 },
          { start: 3, end: 11, line: 2, column: 2, endLine: 4, endColumn: 3 },
        ],
      ],
    ]);
  });

  describe("parsePrefix", () => {
    const exports = ["parsePrefix", "locator"];
    const { parsePrefix, locator } = build(grammars.GENERICS, { exports });

    test.each([" ", " }} ?", " x", "\n"])("stops before %j", (rest) => {
      expect(parsePrefix(`{{ let a : T = 1 > 2${rest}`, { offset: 2 })).toEqual(
        { value: ["T", [">", "2"]], end: 20 },
      );
    });

    test("throws where what it has read is not complete", () => {
      expect(
        thrownBy(() => parsePrefix("\nlet a : T = }", { offset: 1 })),
      ).toMatchObject({ line: 2, column: 13, expected: ["NUM"] });
      expect(() => parsePrefix("", { offset: 1 })).toThrow(RangeError);
    });

    test("ends lines and blocks, and inserts, as at the end of the input", () => {
      expect(
        build(grammars.OUTLINE, { exports }).parsePrefix("a:\n  b ) c"),
      ).toEqual({ value: [{ a: ["b"] }], end: 6 });
      expect(build(grammars.SCRIPT, { exports }).parsePrefix("a\nb c")).toEqual(
        { value: ["a", "b"], end: 3 },
      );
    });

    test("blanks after an offset are indentation only at the start of a line", () => {
      const parser = build(grammars.OUTLINE, { exports });
      expect(parser.parsePrefix("> a:\n b", { offset: 1 }).value).toEqual([
        { a: ["b"] },
      ]);
      expect(parser.parsePrefix(">\n a", { offset: 2 })).toEqual({
        value: [],
        end: 2,
      });
    });

    test("`YYEOF` in a rule stands where the last token ends", () => {
      const text = `%skip / /\n%%\ns : 'a' (';' | YYEOF) { $$ = $text; } ;`;
      expect(build(text, { exports }).parsePrefix("a a")).toEqual({
        value: "a",
        end: 1,
      });
    });

    test("locator counts as errors do", () => {
      const at = locator("a\r\nb\rc\n");
      expect(
        [0, 2, 3, 5, 7].map((offset) => Object.values(at(offset)).join(":")),
      ).toEqual(["1:1", "1:3", "2:1", "3:1", "4:1"]);
    });
  });
});

test("a `$text` that the author declares stays the author's in a rule", () => {
  const parser = parserOf(
    `%{ const $text = "own"; %}\n%%\ns : 'a' { $$ = $text; } ;`,
  );
  expect(parser.parse("a")).toBe("own");
});

describe.each(["lalr", "ll1"])("corners under %s", (algorithm) => {
  test.each(["a\n  ", "a:\n    b\n  ", "a:\n\tb\n  "])(
    "blanks on the last line of %j do not keep the input from ending",
    (text) => {
      const parser = parserOf(grammars.OUTLINE, { algorithm });
      expect(parser.expectedAt(text, text.length)).toEqual(["end of input"]);
    },
  );

  test("a string that is open at the end of an indented text is one error", () => {
    const text = `%indent NL IN OUT %token '"' %push(s)
      %mode s { %unclosed "open string" %token T /[^"]+/ %token '"' %pop }
      %% s : 'a' NL IN '"' T '"' NL OUT { $$ = $T; } ;`;
    const parser = parserOf(text, { algorithm });
    expect(parser.parseTolerant('a\n "x')).toMatchObject({
      value: "x",
      errors: [{ reason: "open string" }],
    });
  });

  test("the first line may be blank though no `%skip` matches blanks", () => {
    const text = `%indent NL IN OUT\n%%\ns : 'a' NL { $$ = @1.start; } ;`;
    const parser = parserOf(text, { algorithm });
    expect(agreed(parser, " \t\na")).toBe(3);
    expect(agreed(parser, " a")).toBe("1:2: unexpected IN, expected 'a'");
  });

  test("`$text` is made of the tokens if `parseTokens` has no text", () => {
    const { parseTokens, tokenize } = parserOf(grammars.SCRIPT, { algorithm });
    expect(parseTokens(tokenize("a /\tb;{ c/d }"))).toEqual(["a / b", ["c/d"]]);
  });

  test("a label within a group does not hide `$context`", () => {
    const text = `%%\ns : 'a' ('b'[context] 'c')? { $$ = $context; } ;`;
    expect(parserOf(text, { algorithm }).parse("abc", { context: 7 })).toBe(7);
  });

  test("the first `$state` may come from the context", () => {
    const parser = parserOf(
      `%state { $context.most }
      %token A /a/ %when { $state > 0 } %update { $state - 1 }
      %%
      s : A* { $$ = $1.length; } ;`,
      { algorithm },
    );
    const options = () => ({ context: { most: 2 } });
    expect(agreed(parser, "aa", options)).toBe(2);
    expect(agreed(parser, "aaa", options)).toMatch(/^1:3: /);
  });

  test("what a hook throws passes through", () => {
    const text = `%token A /a/ %match { throw new RangeError("no"); }\n%%\ns : A ;`;
    expect(() => parserOf(text, { algorithm }).parse("a")).toThrow(RangeError);
  });

  // Each `a` could start an `R`, which can only come once the whole stack is reduced.
  test.each(["R?", "(%sameline R)?"])(
    "asking about %s under right recursion reads the table a bounded number of times for each token",
    (ending) => {
      const code = moduleOf(
        `%token R /ab/\n%contextual R\n%%\ns : e ${ending} ;\ne : %empty | 'a' e ;`,
        { algorithm },
      );
      const counted = load(
        `export const reads = { count: 0 };\n${code.replace(/function lookUp\(.*\{/, "$& reads.count++;")}`,
      );
      const text = "a".repeat(3000);
      counted.parse(text);
      counted.expectedAt(text, text.length);
      expect([...counted.tokenize(text)]).toHaveLength(3000);
      expect(counted.reads.count).toBeGreaterThan(3000);
      expect(counted.reads.count).toBeLessThan(3000 * 600);
    },
  );
});
