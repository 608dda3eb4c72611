import { examine } from "../support/grammar.js";

const N = "%token N /n/\n%%\n";

/** Each slip, at `»`, gets one diagnostic. */
test.each([
  ["%left »+\n%% s : 'a' ;", "error", /in quotes/],
  ["%token A»: /a/\n%% s : A ;", "error", /unexpected `:`/],
  ["%token A »[0-9]+\n%% s : A ;", "error", /between slashes/],
  ["%% s : »[a-z]+ ;", "error", /between slashes/],
  ["»%ignore /a/\n%% s : ;", "error", /write `%skip`/],
  ["»%skip //.*/\n%% s : ;", "error", /escape the slashes/],
  ["%% s : 'a' »% 'b' ;", "error", /`%%`/],
  ["%% s : »select ;", "error", /`"select"` for the word/],
  ["%% s : t\nt »= 'a'", "error", /expected `:` after `t`/],
  [
    "»%%\n%token A\n%%\ns : A ;",
    "error",
    /between the first `%%` and the second/,
  ],
  ["%type s <»number>\n%% s : ;", "warning", /applies to nothing/],
  ['%token A »"[0-9]+"\n%% s : A ;', "warning", /`\/\[0-9\]\+\/`/],
  [
    `${N}s : N »{ $$ = 1; }\n 'b' { $$ = $1; } ;`,
    "warning",
    /start it with `\|`/,
  ],
  [`${N}s : 'a' »[ N ] N ;`, "warning", /`N\?`/],
  [`${N}s : N{»2,3} ;`, "warning", /number of repeats/],
])("%j", (marked, severity, words) => {
  const { diagnostics } = examine(marked.replace("»", ""));
  expect(diagnostics).toMatchObject([{ severity, start: marked.indexOf("»") }]);
  expect(`${diagnostics[0].message}: ${diagnostics[0].hint}`).toMatch(words);
});

test.each([
  `${N}s : N { $$ = 1; }\n 'b' { $$ = $2; } ;`,
  `${N}s : N { $$ = 1; }\n 'b' { $$ = $<number>2; } ;`,
  `${N}s : N { enter(); }\n 'b' ;`,
  `${N}s : N [first] 'b'[second] { $$ = $first; } ;`,
  "%% s : 'a'\nt = { $$ = 1; } ; t : ;",
])("no slip in %j", (text) => {
  expect(examine(text).diagnostics).toEqual([]);
});
