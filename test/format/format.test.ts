import { formatGrammar } from "../../src/format/format.js";

async function format(text) {
  const result = await formatGrammar({ fileName: "/nowhere/a.y", text });
  expect(result.problems).toEqual([]);
  const again = await formatGrammar({
    fileName: "/nowhere/a.y",
    text: result.text,
  });
  expect(again.text).toBe(result.text);
  return result.text;
}

test("declarations get a line each, and keep their own line breaks", async () => {
  expect(
    await format(
      `\n\n  %token   <number>NUM /\\d+/{$$=+$text} %left '+'   '-' ;\n\n\n\n%token A\nB\n%mode m\n{\n\n%skip  "x"%pop %literals\n// last\n\n}\n%%\na:A`,
    ),
  ).toBe(`%token <number> NUM /\\d+/ { $$ = +$text; }
%left '+' '-';

%token A
  B
%mode m {
  %skip "x" %pop
  %literals
  // last
}

%%

a
  : A
  ;
`);
});

test("rules are spaced, and actions line up", async () => {
  expect(
    await format(`%skip /x/
%%
a : b [ x ] ( c|d )* pair( b , !F )? %?{ok} <T>{mid()} {$$=[@1,$<T>2,$[a.b],$-1]} ; | {} | 'a'|'b';;
pair (X,F):X{if($1){$$='a'}else $$=\`
 kept\`}
long : 'aaaaaaaaaaaaaaaaaaaa' 'bbbbbbbbbbbbbbbbbbbb' { $$ = 1; $$++ } | 'c' { $$ = 2 }
%%
  kept  ( )`),
  ).toBe(`%skip /x/

%%

a
  : b[ x ] (c | d)* pair(b, !F)? %?{ok} <T>{ mid(); }
                                          { $$ = [@1, $<T>2, $[a.b], $-1]; }
  |                                       {}
  | 'a' | 'b'
  ;

pair(X, F)
  : X
    {
      if ($1) {
        $$ = "a";
      } else
        $$ = \`
 kept\`;
    }
  ;

long
  : 'aaaaaaaaaaaaaaaaaaaa' 'bbbbbbbbbbbbbbbbbbbb'
                                          { $$ = 1; $$++; }
  | 'c'                                   { $$ = 2; }
  ;

%%
  kept  ( )
`);
});

test("every comment stays where it was written", async () => {
  expect(
    await format(`%skip /x/ // skip
%%
   // above
a /* name */ : // colon
  'a' { one() // inside
  } // after
// between
| /* empty */
; // end
b : 'b' // last
/* next */ c : 'c'`),
  ).toBe(`%skip /x/ // skip

%%

// above
a /* name */
  : // colon
    'a'
    {
      one(); // inside
    } // after
  // between
  | /* empty */
  ; // end

b
  : 'b' // last
  ;

/* next */
c
  : 'c'
  ;
`);
});

test.each([
  [
    "C",
    "%union { int n; }\n%token N _(\"n\")\n\n%%\n\na\n  : N  {$$='a';}\n  ;\n",
  ],
  ["code that may be C", "%%\n\na\n  : 'n'  {$$='a';}\n  ;\n"],
  [
    "an action that does not parse",
    "%skip /x/\n\n%%\n\na\n  : 'n'  { $$  = ; }\n  ;\n",
  ],
  [
    "groups that only their spelling keeps apart",
    "%skip /x/\n\n%%\n\na\n  : ('n' {$$=1}) ('n' { $$ = 1 })\n  ;\n",
  ],
  ["a byte-order mark and CRLF", "\uFEFF%%\r\n\r\na\r\n  : 'n'\r\n  ;\r\n"],
  ["an empty file", ""],
])("%s is left as it is", async (_, text) => {
  expect(await format(text)).toBe(text);
});
