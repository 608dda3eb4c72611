import { parserOf } from "../support/parser.js";

const HEAD = "%token <number> N /[0-9]+/ { $$ = Number($text); } %skip / /\n";

/** Declarations and rules, an input, and its value. */
const CASES = [
  [
    "%% s : N N { $$ = [{ a: $1, ...@2 }, { ...@1, ...@$, }, { ...@$, end: 9 }, { ...(@1) }]; } ;",
    "1 2",
    [
      { a: 1, start: 2, end: 3 },
      { start: 0, end: 3 },
      { start: 0, end: 9 },
      { start: 0, end: 1 },
    ],
  ],
  [
    "%% s : N? ';' N* ';' (N ':' N | '-')+ { $$ = [$1, $3, $5]; } ;",
    "; 1 2 ; 3:4 -",
    [undefined, [1, 2], [[3, ":", 4], "-"]],
  ],
  [
    "%% s : separated(pair(N, N), ',') { return new Map($1); } ; pair(K, V) : K ':' V { $$ = [$K, $V]; } ;",
    "1:2, 3:4",
    new Map([
      [1, 2],
      [3, 4],
    ]),
  ],
  [
    "%% s : ('+' N { $$ = $2; } | '-' N { $$ = -$N; })*[all] { $$ = $all; } ;",
    "+1 -2",
    [1, -2],
  ],
  [
    "%% s : N { $$ = $1 * 2; }[twice] t { $$ = [$twice, $t]; } ; t : N { $$ = [$-1, $0, $1]; } ;",
    "1 5",
    [2, [1, 2, 5]],
  ],
  [
    "%% s : N i N { $$ = [@1, @2, @3, $2]; } ; %inline i : 'a' 'b' { $$ = [@$, @2.start]; } ;",
    "1 a b 2",
    [
      { start: 0, end: 1 },
      { start: 2, end: 5 },
      { start: 6, end: 7 },
      [{ start: 2, end: 5 }, 4],
    ],
  ],
  [
    "%% s : N i { $$ = $i; } ; %inline i : 'a' { $$ = $1 + $0; } 'b' { $$ = $2 + $3; } ;",
    "7 a b",
    "a7b",
  ],
  [
    "%{ const log = []; %} %% s : separated1(N, c) { $$ = [$1, log]; } ; %inline c : ',' { log.push(@1.start); } ;",
    "1,2,3",
    [
      [1, 2, 3],
      [1, 3],
    ],
  ],
  [
    "%% s : trailing(N, ',') ';' trailing(N, ',') ';' trailing1(N, ',') { $$ = [$1, $3, $5]; } ;",
    "; 1, 2, ; 3, 4",
    [[], [1, 2], [3, 4]],
  ],
  [
    "%% s : (('a' N[a])? ('b' N[b] | 'c' N[b] N) ';' { $$ = [$a, $b]; })+ ;",
    "a 1 b 2; c 3 4;",
    [
      [1, 2],
      [undefined, 3],
    ],
  ],
  [
    "%% s : trailing(N[key] '=' (N[value] | '-')+, ',') { $$ = [$key, $value, $1.length]; } ;",
    "1 = 2 - 3, 4 = -, 5 = 6,",
    [[1, 4, 5], [2, 3, 6], 3],
  ],
  [
    "%% s : (N[n] ':' N[n])* { $$ = [$n, $1, @$.end]; } ;",
    "1:2",
    [[1, 2], [[1, ":", 2]], 3],
  ],
  ["%% s : ('a' N[n])? { $$ = @n; } ;", "a 12", { start: 2, end: 4 }],
  [
    "%{ let runs = 0; %} %% s : ('a' i[x])? { $$ = [$x, $1, runs]; } ; %inline i : N { runs++; $$ = -$1; } ;",
    "a 5",
    [-5, ["a", -5], 1],
  ],
  ["%% s : ('a' N[n])? { $$ = $n; }[m] ';' { $$ = $m; } ;", "a 5;", 5],
  [
    "%% s : e(false) 'in' e(true) { $$ = [$1, $3]; } ; e(In) : N (%if In 'in' e(In)[r])? { $$ = $N + ($r ?? 0); } ;",
    "1 in 2 in 3",
    [1, 5],
  ],
  [
    "%% s : item+ { $$ = $1.map((seen) => seen === $1); } ; item : N { $$ = $0; } ;",
    "1 2 3 4 5",
    [false, true, true, true, true],
  ],
];

describe.each(["lalr", "ll1"])(
  "lowered rules keep their values under %s",
  (algorithm) => {
    test.each(CASES)("%s", async (rules, input, value) => {
      const { parse } = await parserOf(HEAD + rules, { algorithm });
      expect(parse(input)).toEqual(value);
    });
  },
);
