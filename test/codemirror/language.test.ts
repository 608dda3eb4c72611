import { readFileSync } from "node:fs";
import { CompletionContext } from "@codemirror/autocomplete";
import { foldable, matchBrackets, syntaxTree } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { highlightTree, tagHighlighter, tags } from "@lezer/highlight";
import { documentOf, languageSupport } from "../../src/codemirror/index.js";
import { diagnosticsOf } from "../../src/codemirror/lint.js";
import { parserOf } from "../support/parser.js";

const GRAMMAR = String.raw`
%token NAME /[a-z]\w*/
%token N /[0-9]+/
%token Q /"[^"]*"/
%token FN "function"
%skip /\s+/
%skip /\/\*[^]*?\*\//
%%
file : file statement | %empty ;
statement : FN NAME[name] '(' separated(NAME, ',')[parameters] ')' file "end"
  | "let" NAME[name] (':' type)? '=' value ';' | "@use" NAME ';' ;
type : NAME ('.' NAME)* ;
value : term | term[callee] '(' value ')' ;
term : NAME | N | Q | "true" | '[' separated(value, ',') ']' ;`;
const exports = ["parseDocument", "expectedAt"];
const parser = parserOf(GRAMMAR, { exports });

const stateOf = (doc, options = {}, module = parser) =>
  EditorState.create({ doc, extensions: languageSupport(module, options) });

const TAGS =
  "keyword bool number string comment variableName typeName className labelName bracket separator operator invalid";
const highlighter = tagHighlighter(
  TAGS.split(" ").map((name) => ({ tag: tags[name], class: name })),
);

function colours(state, from = 0, to = state.doc.length) {
  const found = [];
  const add = (start, end, name) =>
    found.push(`${state.sliceDoc(start, end)}:${name}`);
  highlightTree(syntaxTree(state), highlighter, add, from, to);
  return found.join(" ");
}

describe("highlighting", () => {
  test("needs no options", () => {
    expect(
      colours(
        stateOf('/*a*/ function f() let name = [1, "s", true] ? ; end /*b*/'),
      ),
    ).toBe(
      '/*a*/:comment function:keyword f:variableName (:bracket ):bracket let:keyword name:variableName =:operator [:bracket 1:number ,:separator "s":string ,:separator true:bool ]:bracket ?:invalid ;:separator end:keyword /*b*/:comment',
    );
  });

  test("goes by types and labels, and the outermost about a token wins", () => {
    const highlight = {
      type: tags.typeName,
      "*.name": tags.labelName,
      "value.callee": tags.className,
      term: null,
      "'='": null,
      "';'": null,
      "'('": null,
      "')'": null,
      "'.'": tags.operator,
    };
    expect(
      colours(stateOf("let a : b /*c*/ . d = f([g](h));", { highlight })),
    ).toBe(
      "let:keyword a:labelName ::separator b:typeName /*c*/:comment .:operator d:typeName f:className",
    );
  });

  test("loses nothing in a long list, and reads only the part that is asked for", () => {
    const line = "let a = 1; /*c*/\n";
    const one = colours(stateOf(line));
    expect(colours(stateOf(line.repeat(300)))).toBe(
      Array(300).fill(one).join(" "),
    );

    let reads = 0;
    const parseDocument = (text) => {
      const document = parser.parseDocument(text);
      const nodeAt = (offset) => (reads++, document.nodeAt(offset));
      return { root: document.root, nodeAt };
    };
    const state = stateOf(line.repeat(20000), {}, { parseDocument });
    const from = line.length * 10000;
    expect(colours(state, from, from + line.length)).toBe(one);
    expect(reads).toBeLessThan(1000);
  });

  test("survives any depth", () => {
    const state = stateOf(`let a = ${"[".repeat(20000)}1${"]".repeat(20000)};`);
    expect(colours(state, 20008, 20009)).toBe("1:number");
  });

  test("works on a part of a text, as in another language", () => {
    const { language } = languageSupport(parser);
    const tree = language.parser.parse(
      "?? let a ?? = 1;",
      [],
      [
        { from: 3, to: 9 },
        { from: 11, to: 16 },
      ],
    );
    expect(tree.topNode.getChild("statement").getChild("'='").from).toBe(9);
  });
});

test.each([1, 3, 200])("%i changes at once go through `edit`", (count) => {
  let parses = 0;
  const parseDocument = (text) => (parses++, parser.parseDocument(text));
  const changes = Array.from({ length: count }, (_, index) => ({
    from: index * 12 + 15,
    to: index * 12 + 16,
    insert: "b\nc",
  }));
  const { state } = stateOf(
    "let a = 1;\n".repeat(300),
    {},
    { parseDocument },
  ).update({ changes });
  const text = state.doc.toString();
  expect(documentOf(state).text).toBe(text);
  expect(colours(state)).toBe(colours(stateOf(text)));
  expect(parses).toBe(1);
});

test("brackets match, in a long list too, and not in strings", () => {
  const state = stateOf(`let a = [${'"]", '.repeat(500)}1];`);
  expect(matchBrackets(state, 8, 1)).toMatchObject({
    matched: true,
    end: { from: state.doc.length - 2 },
  });
});

describe("folding", () => {
  const folds = (state) =>
    Array.from({ length: state.doc.lines }, (_, index) => {
      const { from, to } = state.doc.line(index + 1);
      const range = foldable(state, from, to);
      return range ? [state.sliceDoc(range.from, range.to)] : [];
    }).flat();
  const text =
    "/* a\nb */\nfunction f(x)\n  let a = [1, [2],\n  3];\nend\nlet b = 1;";

  test("takes comments, rules that start with a literal, and brackets", () => {
    expect(folds(stateOf(text))).toEqual([
      "\nb */",
      "\n  let a = [1, [2],\n  3];\n",
      "1, [2],\n  3",
    ]);
  });

  test("takes only the types that are chosen", () => {
    expect(folds(stateOf(text, { fold: ["term"] }))).toEqual(["1, [2],\n  3"]);
  });

  test("takes Python's blocks", () => {
    const python = parserOf(readFileSync("fixtures/python/python.y", "utf8"), {
      exports,
    });
    const state = stateOf(
      "def f():\n  if a:\n    b\n    c\n\n  d\n\ne\n",
      {},
      python,
    );
    expect(folds(state)).toEqual([
      "\n  if a:\n    b\n    c\n\n  d",
      "\n    b\n    c",
    ]);
  });
});

describe("completion", () => {
  function offered(marked, explicit = false, module = parser) {
    const position = marked.indexOf("|");
    const state = stateOf(marked.replace("|", ""), {}, module);
    const [source] = state.languageDataAt("autocomplete", position);
    const result = source(new CompletionContext(state, position, explicit));
    return (
      result?.options
        .map(({ label }) => label)
        .sort()
        .join(" ") ?? ""
    );
  }

  test.each([
    ["l|", false, "@use function let"],
    ["@u|", false, "@use function let"],
    ["function f() e| end", false, "@use end function let"],
    ["let = = 1; let b = 2; let a = [t|", false, "true"],
    ["let a = [|", true, "[ ] true"],
    ["let a = [|", false, ""],
    ["let a = 1|", false, ""],
    ["let a = 1; /* l| */", false, ""],
    ['let a = "t|";', true, ""],
  ])("at %j", (text, explicit, labels) => {
    expect(offered(text, explicit)).toBe(labels);
  });

  test("asks `expectedAt` where a token takes any character", () => {
    const module = parserOf(
      '%token ANY /[^ ]/\n%skip / /\n%%\ns : "go" (ANY | "stop") ;',
      { exports },
    );
    expect(offered("go |", true, module)).toBe("stop");
  });
});

describe("quick fixes", () => {
  function fixed(
    state,
    diagnostic = diagnosticsOf(state)[0],
    from = diagnostic.from,
  ) {
    const dispatch = (spec) => (state = state.update(spec).state);
    diagnostic.actions[0].apply({ state, dispatch }, from);
    return [diagnostic.actions[0].name, state.doc.toString()];
  }

  test.each([
    ["let a = 1\nlet b = 2;", "Insert ';'", "let a = 1;\nlet b = 2;"],
    ["function f() let a = 1;", "Insert 'end'", "function f() let a = 1;end"],
    ["let= 1;", "Insert NAME", "let a= 1;"],
    ["let?a = 1;", "Remove", "let a = 1;"],
  ])("mend %j", (text, name, mended) => {
    expect(fixed(stateOf(text))).toEqual([name, mended]);
    expect(parser.parseDocument(mended).errors).toEqual([]);
  });

  test("follow a change that came after the diagnostic", () => {
    const before = stateOf("let a = 1 ?;");
    const { state } = before.update({ changes: { from: 0, insert: "  " } });
    expect(fixed(state, diagnosticsOf(before)[0], 12)[1]).toBe("  let a = 1 ;");
  });
});

test("a module with no `parseDocument` is told what to do", () => {
  expect(() => languageSupport({ parse() {} })).toThrow(
    "%exports parseDocument",
  );
});
