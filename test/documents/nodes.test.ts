import { compileErrors } from "../support/compile.js";
import { moduleOf, parserOf } from "../support/parser.js";
import * as steered from "../runtime/steered-grammars.js";
import { fixture } from "../runtime/support.js";
import { everythingIn, EXPORTS, finelyCut } from "./support.js";

const GRAMMAR = String.raw`
%token NAME /[a-z]+/ { throw new Error("no action runs"); }
%skip /\s+/
%skip COMMENT /#.*/
%%
program : statement*[body] ;
statement : call | branch ;
call : NAME[callee] '(' trailing(value, ',')[arguments] ')' ';' { throw new Error("no action runs"); } ;
branch : "if" value[test] block[then] ("else" block[otherwise])? ;
block : '{' statement*[body] '}' ;
value : operand ;
operand : NAME ;`;

const textsOf = (nodes) => [...nodes].map(({ text }) => text);

describe.each(["lalr", "ll1"])("under %s", (algorithm) => {
  const { parseDocument } = finelyCut(
    moduleOf(GRAMMAR, { algorithm, exports: EXPORTS }),
  );

  test("fields are a node, an optional one or an array, without separators", () => {
    const { body } = parseDocument("f(a, b,); if c { g(); } if d {} else {}")
      .root.fields;
    const [call, first, second] = body.map(({ children }) => children[0]);
    expect(call.fields.callee).toBe(call.children[0]);
    expect(textsOf(call.fields.arguments)).toEqual(["a", "b"]);
    expect(first.fields.otherwise).toBeUndefined();
    expect(second.fields.otherwise.labels).toEqual(["otherwise"]);
    expect(second.fields.then.fields.body).toEqual([]);
  });

  test("a node is the same object however it is reached", () => {
    const document = parseDocument(" f(a); # x\nif b { g(); } ");
    const leaves = [...document.tokens()];
    for (let offset = 0; offset <= document.text.length; offset++) {
      expect(document.nodeAt(offset)).toBe(
        leaves.find(({ end }) => end > offset) ?? leaves.at(-1),
      );
    }
    const path = (node) => (node ? [...path(node.parent), node.type] : []);
    expect(path(document.nodeAt(3))).toEqual([
      "program",
      "statement",
      "call",
      "value",
      "operand",
      "NAME",
    ]);
    expect(path(document.nodeAt(7))).toEqual(["program", "COMMENT"]);
    expect(document.nodeAt(3).parent.children[0]).toBe(document.nodeAt(3));
  });

  test("what a repair inserted or skipped is marked", () => {
    const marks = (text) =>
      [...parseDocument(text).tokens()].flatMap(
        ({ type, text, inserted, skipped }) =>
          inserted ? `+${type}${text}` : skipped ? `-${type}${text}` : [],
      );
    expect(marks("f(a) g(b?);} h();")).toEqual([
      "+';'",
      "-$unmatched?",
      "-'}'}",
    ]);
  });

  test("each comment is before one token or after one", () => {
    const { body } = parseDocument("#1\nf(); #2\n#3\n#4\ng();\n#5").root.fields;
    const comments = body.map((node) =>
      [node.commentsBefore(), node.commentsAfter()].map(textsOf),
    );
    expect(comments).toEqual([
      [["#1"], ["#2"]],
      [["#3", "#4"], ["#5"]],
    ]);
  });

  test("a visitor enters and leaves, and can be kept out of a node", () => {
    const events = [];
    parseDocument("f(a); if b { g(); }").visit({
      enter: { NAME: ({ text }) => events.push(text), block: () => false },
      leave: ({ type }) => type === "statement" && events.push("/"),
    });
    expect(events).toEqual(["f", "a", "/", "b", "/"]);
  });

  test("an iteration meets what a visitor does", () => {
    const document = parseDocument("f(a, b); if b { g() } else");
    const [visited, iterated] = [[], []];
    const visit =
      (event) =>
      ({ type, start, end, labels }) =>
        visited.push([event, type, start, end, labels]) && type !== "value";
    const iterate =
      (event) =>
      (...facts) =>
        iterated.push([event, ...facts]) && facts[0] !== "value";
    document.visit({ enter: visit("in"), leave: visit("out") });
    document.iterate({ enter: iterate("in"), leave: iterate("out") });
    expect(iterated).toEqual(visited);
    expect(visited).toContainEqual(["out", "value", 5, 6, ["arguments"]]);
  });

  test("an edit leaves the old document as it was, and refuses a stretch outside the text", () => {
    const document = parseDocument("f(a); g(b);");
    const before = everythingIn(document);
    expect(document.edit(2, 3, "x, y").root.fields.body[0].text).toBe(
      "f(x, y);",
    );
    expect(everythingIn(document)).toBe(before);
    expect(() => document.edit(3, 12, "")).toThrow(RangeError);
  });
});

test("wrong arguments are refused with their cause", () => {
  const document = parserOf(GRAMMAR, { exports: EXPORTS }).parseDocument(
    "f();",
  );
  expect(() => document.edit("0", 1, "")).toThrow(
    '0 <= start <= end <= 4, but are "0" and 1',
  );
  expect(() => document.edit(0, 1)).toThrow("must be a string");
  expect(() => document.nodeAt(NaN)).toThrow("NaN is not an offset");
  expect(() => document.visit(() => {})).toThrow("with `enter` or `leave`");
  expect(() => document.visit({ call() {} })).toThrow(
    "with `enter` or `leave`",
  );
  expect(() => document.visit({ leave: { cal() {} } })).toThrow("type cal");
  expect(() => document.iterate({ enter: { call() {} } })).toThrow("functions");
});

test("an edit sees a change to the context that a hook reads", () => {
  const { parseDocument } = parserOf(
    `%token TYPE /[a-z]/ %when { $context.has($text) }
      %token NAME /[a-z]/
      %%
      s : (TYPE | NAME)* ;`,
    { exports: EXPORTS },
  );
  const context = new Set();
  const document = parseDocument(`a${"b".repeat(5000)}`, { context });
  context.add("a");
  const types = [document, document.edit(5000, 5001, "")].map(
    (one) => one.nodeAt(0).type,
  );
  expect(types).toEqual(["NAME", "TYPE"]);
});

test("a parse that cannot be finished still keeps all the text", () => {
  const { parseDocument } = parserOf(
    "%token UNWRITTEN\n%%\ns : 'a'+ UNWRITTEN 'b' ;",
    { exports: EXPORTS },
  );
  const document = parseDocument("aa").edit(2, 2, "b");
  expect(textsOf(document.tokens()).join("")).toBe("aab");
  expect(document.errors).not.toEqual([]);
  expect(document.root.type).toBe("s");
});

test("an opening that a repair finds unclosed further on is still closed before that", () => {
  const { parseDocument, parseTolerant } = parserOf(
    String.raw`%token RAW /(#+)"[^]*?"\1/
      %skip " "
      %%
      s : ('a' ';' | RAW)* ;`,
    { exports: EXPORTS },
  );
  for (const parse of [parseDocument, parseTolerant]) {
    const { errors } = parse('a a ; #"x"# #"');
    expect(errors.map(({ start }) => start)).toEqual([2, 12]);
  }
});

test("a token with no text can be unexpected where there are modes and look-ahead", () => {
  const { parse, parseDocument } = parserOf(
    String.raw`%indent NEWLINE INDENT DEDENT
      %token KEY /[a-z]+(?=\s*:)/
      %skip /\s+/
      %token '<' %push(tag)
      %mode tag { %token '>' %pop }
      %%
      s : KEY ':' ('<' '>' | INDENT DEDENT) NEWLINE ;`,
    { exports: EXPORTS },
  );
  expect(() => parse("a :")).toThrow(/unexpected NEWLINE/);
  expect(parseDocument("a :").errors).toHaveLength(1);
});

test("an edit scans little of a long text, even if it leaves the stack deeper for the rest", () => {
  const rightRecursive = GRAMMAR.replace(
    "statement*[body]",
    "%empty | statement program",
  );
  const { parseDocument } = parserOf(rightRecursive, { exports: EXPORTS });
  const document = parseDocument("if a { f(b); }\n".repeat(20000));
  const { charCodeAt } = String.prototype;
  let reads = 0;
  String.prototype.charCodeAt = function (index) {
    reads++;
    return charCodeAt.call(this, index);
  };
  try {
    document.edit(150003, 150004, "xy").edit(15, 15, "g();");
  } finally {
    Object.assign(String.prototype, { charCodeAt });
  }
  expect(reads).toBeGreaterThan(0);
  expect(reads).toBeLessThan(document.text.length / 10);
});

test("deep nesting parses, edits and walks", () => {
  const { parseDocument } = parserOf(fixture("json"), { exports: EXPORTS });
  const depth = 50000;
  const document = parseDocument("[".repeat(depth) + "]".repeat(depth)).edit(
    depth,
    depth,
    "1",
  );
  let count = 0;
  document.visit({ leave: { value: () => count++ } });
  expect([count, document.nodeAt(depth).text, document.toJSON().end]).toEqual([
    depth + 1,
    "1",
    2 * depth + 1,
  ]);
});

test("the types follow the labels, and every kind of module compiles", () => {
  const files = {
    "p.ts": moduleOf(GRAMMAR, { exports: EXPORTS }),
    "right.ts": `import { parseDocument, type SyntaxNode } from "./p.js";
      const document = parseDocument("");
      export const body: SyntaxNode<"statement">[] = document.root.fields.body;
      const node = document.nodeAt(0);
      export const name: "NAME" | undefined = node.type === "call" ? node.fields.callee.type : undefined;
      export const types: string[] = node.children.map((child) => child.type);
      document.visit({ enter: { branch: ({ fields }) => fields.then.start + (fields.otherwise?.end ?? 0) } });`,
    "class.ts": moduleOf("%%\nclass : constructor* ;\nconstructor : 'c'[c] ;", {
      exports: EXPORTS,
    }),
    "class-user.ts": `import { parseDocument } from "./class.js";
      parseDocument("").visit({ enter: { class() {} }, leave: { constructor: ({ fields }) => fields.c } });`,
    "wrong.ts": `import { parseDocument } from "./p.js";
      parseDocument("").visit({ enter: { branch: ({ fields }) => fields.otherwise.end } });`,
  };
  for (const [name, text] of Object.entries({
    ...steered,
    template: fixture("template"),
  })) {
    files[`${name}.ts`] = moduleOf(text, {
      exports: ["parseDocument"],
      algorithm: name < "P" ? "ll1" : "lalr",
    });
  }
  expect(
    compileErrors(files).map((line) => line.replace(/\(.*?\): error/, "")),
  ).toEqual(["wrong.ts TS18048: 'fields.otherwise' is possibly 'undefined'."]);
});
