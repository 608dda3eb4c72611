import { ensure } from "../../src/collections/maps.js";
import { compileErrors } from "../support/compile.js";
import { grammarOf, infer } from "./support.js";

/** A title, a grammar, and the types that it must give. */
const CASES = [
  [
    "a recursive union keeps its tags, and widens the other literals",
    `%left '+'
    %%
    expr : expr '+' expr { $$ = { kind: "add", left: $1, right: $3 }; }
      | '-' NUM { $$ = { kind: "neg", value: -$2, count: 0, text: "", flag: true }; }
      | '(' expr ')' { $$ = $2; }
      | NUM { $$ = { kind: "number", value: $1 }; } ;`,
    {
      Expr: `{ kind: "add"; left: Expr; right: Expr } | { kind: "neg"; value: number; count: number; text: string; flag: boolean } | { kind: "number"; value: number }`,
    },
  ],
  [
    "rules that flow into one another have one type, and equal nodes merge",
    `sum : sum ('+' | '-')[op] term { $$ = { kind: "bin", op: $op, left: $1, right: $3 }; }
      | term ;
    term : term '*' factor { $$ = { kind: "bin", op: $2, left: $1, right: $3 }; }
      | factor ;
    factor : NUM { return { kind: "num", value: $1, at: @1 }; }
      | '(' sum ')' { $$ = $2; } ;`,
    {
      Sum: `{ kind: "bin"; op: "+" | "-" | "*"; left: Sum; right: Sum } | { kind: "num"; value: number; at: Span }`,
      Term: `Sum`,
      Factor: `Sum`,
    },
  ],
  [
    "a list is folded into a tree by `reduce`, or by a loop",
    `sum : term ('+' term)* { $$ = $2.reduce((left, [op, right]) => ({ kind: "bin", op, left, right }), $1); } ;
    term : atom ('*' atom)* { let e = $1; for (const [, r] of $2) e = { kind: "mul", left: e, right: r }; $$ = e; } ;
    atom : NUM { $$ = { kind: "num", value: $1 }; } ;`,
    {
      Sum: `{ kind: "bin"; op: "+"; left: Sum; right: Term } | Term`,
      Term: `{ kind: "mul"; left: Term; right: Atom } | Atom`,
      Atom: `{ kind: "num"; value: number }`,
    },
  ],
  [
    "`reduce` with no start, and a loop over `$$`",
    `sum : separated1(term, '+') { $$ = $1.reduce((left, right) => ({ kind: "add", left, right })); } ;
    term : atom ('*' atom)* { $$ = $1; for (const [, r] of $2) $$ = { kind: "mul", left: $$, right: r }; } ;
    atom : NUM { $$ = { kind: "num", value: $1 }; }
      | '(' sum ')' { $$ = $2; };`,
    {
      Sum: `{ kind: "mul"; left: Sum; right: Sum } | { kind: "num"; value: number } | { kind: "add"; left: Sum; right: Sum }`,
      Term: `Sum`,
      Atom: `Sum`,
    },
  ],
  [
    "a fold that spreads its items",
    `e : atom suffix* { $$ = $2.reduce((target, s) => ({ ...s, target }), $1); } ;
    suffix : '.' ID { $$ = { kind: "member", name: $2 }; }
      | '(' separated(e, ',') ')' { $$ = { kind: "call", args: $2 }; } ;
    atom : ID { $$ = { kind: "id", name: $1 }; } ;`,
    {
      E: `{ kind: "member"; name: string; target: E } | { kind: "call"; args: E[]; target: E } | Atom`,
      Suffix: `{ kind: "member"; name: string } | { kind: "call"; args: E[] }`,
      Atom: `{ kind: "id"; name: string }`,
    },
  ],
  [
    "a fold whose type argument names the rule",
    `s : ID* { $$ = $1.reduceRight<S>((tail, head) => ({ kind: "cons", head, tail }), { kind: "nil" }); } ;`,
    {
      S: `{ kind: "nil" } | { kind: "cons"; head: string; tail: S }`,
    },
  ],
  [
    "an empty array takes the type of what is added to it",
    `all : a ';' b ';' c ';' d ';' e ';' f { $$ = { a: $a, b: $b, c: $c, d: $d, e: $e, f: $f }; } ;
    a : %empty { $$ = []; }
      | a NUM { $1.push($2); } ;
    b : %empty { $$ = []; }
      | b ID { $$.push({ name: $2 }); } ;
    c : %empty { $$ = []; }
      | c NUM { $$ = [...$1, $2]; }
      | c ID { $$ = $1.concat([$2]); } ;
    d : NUM { $$ = [$1]; }
      | NUM d { $$ = [$1].concat($2); } ;
    e : %empty { $$ = []; }
      | ID e { $2.unshift($1); $$ = $2; } ;
    f : %empty { $$ = []; }
      | f ID '=' NUM { const copy = $1.slice(); copy.push([$2, $4]); $$ = copy; } ;`,
    {
      All: `{ a: A; b: B; c: C; d: D; e: E; f: F }`,
      A: `number[]`,
      B: `{ name: string }[]`,
      C: `(string | number)[]`,
      D: `number[]`,
      E: `string[]`,
      F: `[string, number][]`,
    },
  ],
  [
    "so do maps, sets and dictionaries",
    `all : a ';' b ';' c ';' d ';' e ';' f { $$ = { a: $a, b: $b, c: $c, d: $d, e: $e, f: $f }; } ;
    a : %empty { $$ = new Map(); }
      | a ID NUM { $1.set($2, $3); } ;
    b : %empty { $$ = {}; }
      | b ID NUM { $1[$2] = $3; } ;
    c : pair* { $$ = new Map($1); } ;
    pair : ID NUM { $$ = [$1, $2]; } ;
    d : %empty { $$ = {}; }
      | d pair { $$ = { ...$1, [$2[0]]: $2[1] }; } ;
    e : %empty { $$ = new Set(); }
      | e ID { $$ = $1.add($2); } ;
    f : %empty { $$ = Object.create(null); }
      | f ID NUM { ($1[$2] ??= []).push($3); } ;`,
    {
      All: `{ a: A; b: B; c: C; d: D; e: E; f: F }`,
      A: `Map<string, number>`,
      B: `{ [key: string]: number }`,
      C: `Map<string, number>`,
      Pair: `[string, number]`,
      D: `{ [key: string]: number }`,
      E: `Set<string>`,
      F: `{ [key: string]: number[] }`,
    },
  ],
  [
    "and what the author's functions fill",
    `%{
    function add(list: string[], item: string): void { list.push(item); }
    function put<T>(list: T[], item: T): void { list.push(item); }
    %}
    %%
    top : a ';' b { $$ = [$1, $3]; } ;
    a : %empty { $$ = []; }
      | a ID { add($1, $2); } ;
    b : %empty { $$ = []; }
      | b NUM { put($1, $2); } ;`,
    {
      Top: `[A, B]`,
      A: `string[]`,
      B: `number[]`,
    },
  ],
  [
    "stores deep within an operand",
    `file : %empty { $$ = { sections: [] }; }
      | file '[' ID ']' { $1.sections.push({ name: $3, entries: {} }); }
      | file ID '=' val { $1.sections.at(-1)!.entries[$2] = $4; } ;
    val : NUM | ID | '{' file '}' { $$ = $2; } ;`,
    {
      File: `{ sections: { name: string; entries: { [key: string]: Val } }[] }`,
      Val: `File | number | string`,
    },
  ],
  [
    "a store widens the operand in that action alone",
    `top : decl+ ;
    decl : head | decl ',' ID { $1.names.push($3); $1.count++; }
      | decl '!' { $$ = $1; $$.loud = true; }
      | decl '?' { $$.inner.tags.push({ kind: "q" }); } ;
    head : NUM { $$ = { kind: "decl", names: [], count: 0, inner: { tags: [] } }; } ;`,
    {
      Top: `Decl[]`,
      Decl: `{ kind: "decl"; names: string[]; count: number; inner: { tags: { kind: "q" }[] }; loud?: boolean }`,
      Head: `{ kind: "decl"; names: never[]; count: number; inner: { tags: never[] } }`,
    },
  ],
  [
    "a mid-rule action stores into an earlier value",
    `top : { $$ = []; }[acc] (ID { $$ = $1.length; })* { $acc.push(...$2); } NUM { $$ = { acc: $acc, n: $NUM }; } ;`,
    {
      Top: `{ acc: number[]; n: number }`,
    },
  ],
  [
    "JSON",
    `value : NUM | ID | "true" { $$ = true; }
      | "false" { $$ = false; }
      | "null" { $$ = null; }
      | '[' separated(value, ',') ']' { $$ = $2; }
      | '{' separated(member, ',') '}' { $$ = Object.fromEntries($2); } ;
    member : ID ':' value { $$ = [$1, $3]; } ;`,
    {
      Value: `boolean | Value[] | { [key: string]: Value } | number | string | null`,
      Member: `[string, Value]`,
    },
  ],
  [
    "tuples with tags",
    `%left '+'
    %%
    e : e '+' e { $$ = ["add", $1, $3]; }
      | NUM { $$ = ["num", $1]; }
      | "nil" { $$ = ["nil"]; }
      | ID '(' separated(e, ',') ')' { $$ = ["call", $1, ...$3]; } ;`,
    {
      E: `["add", E, E] | ["num", number] | ["nil"] | ["call", string, ...E[]]`,
    },
  ],
  [
    "actions that narrow, look into and copy their operands",
    `%left '+'
    %precedence NEG
    %%
    e : e '+' e { $$ = $1.kind === "num" && $3.kind === "num" ? { kind: "num", value: $1.value + $3.value } : { kind: "add", left: $1, right: $3 }; }
      | '-' e %prec NEG { if ($2.kind === "neg") $$ = $2.operand; else $$ = { kind: "neg", operand: $2 }; }
      | '(' e ')' { $$ = { ...$2, parenthesized: true }; }
      | NUM { $$ = { kind: "num", value: $1 }; } ;`,
    {
      E: `{ kind: "num"; value: number; parenthesized?: boolean } | { kind: "add"; left: E; right: E; parenthesized?: boolean } | { kind: "neg"; operand: E; parenthesized?: boolean }`,
    },
  ],
  [
    "a node is reused or wrapped",
    `%left '|'
    %%
    e : e '|' e { $$ = { kind: "alt", options: [...($1.kind === "alt" ? $1.options : [$1]), $3] }; }
      | ID { $$ = { kind: "id" }; } 
      | '(' e ',' e ')' { if ($2.kind === "seq") { $2.items.push($4); $$ = $2; } else $$ = { kind: "seq", items: [$2, $4] }; };`,
    {
      E: `{ kind: "alt"; options: E[] } | { kind: "id" } | { kind: "seq"; items: E[] }`,
    },
  ],
  [
    "a member that is used on its own gets a name",
    `%right '='
    %%
    e : e '=' e { if ($1.kind !== "id") throw new Error("x"); $$ = { kind: "assign", target: $1, value: $3 }; }
      | ID { $$ = { kind: "id", name: $1 }; }
      | NUM { $$ = { kind: "num" }; } ;`,
    {
      E: `{ kind: "assign"; target: IdE; value: E } | IdE | { kind: "num" }`,
      IdE: `{ kind: "id"; name: string }`,
    },
  ],
  [
    "a field that is computed from the same field",
    `l : %empty { $$ = null; }
      | NUM l { $$ = { head: $1, tail: $2, length: ($2?.length ?? 0) + 1 }; } ;`,
    {
      L: `{ head: number; tail: L; length: number } | null`,
    },
  ],
  [
    "the author's classes and functions, which may use the inferred names",
    `%{
    function located<T extends object>(node: T, at: Span): T & { start: number } { return { ...node, start: at.start }; }
    function spread<T>(node: T, at: Span) { return { ...node, at }; }
    class Leaf { name: string; constructor(name: string) { this.name = name; } }
    function size(e: Expr): number { return e instanceof Leaf ? 1 : e.kind === "add" ? size(e.left) + size(e.right) : 1; }
    function pair(left: Expr, right: Expr): Expr { return { kind: "pair", left, right }; }
    %}
    %left '+' ','
    %%
    top : expr { $$ = { size: size($1), tree: $1 }; } ;
    expr : expr '+' expr { $$ = located({ kind: "add", left: $1, right: $3 }, @$); }
      | expr ',' expr { $$ = pair($1, $3); }
      | NUM { $$ = spread({ kind: "num", value: $1, exact: true }, @$); }
      | ID { $$ = new Leaf($1); } ;`,
    {
      Top: `{ size: number; tree: Expr }`,
      Expr: `{ kind: "pair"; left: Expr; right: Expr } | { kind: "add"; left: Expr; right: Expr; start: number } | { kind: "num"; value: number; exact: boolean; at: Span } | Leaf`,
    },
  ],
  [
    "a declared type wins, and the author's types keep their names",
    `%{
    export type Shape = { kind: "a"; n: number }
      | { kind: "b" };
    export type Box<T> = { kind: "box"; inner: T };
    function box<T>(inner: T): Box<T> { return { kind: "box", inner }; }
    function b(): Shape { return { kind: "b" }; }
    %}
    %type <number | string> wide
    %%
    top : wide shape nest { $$ = { wide: $1, shape: $2, nest: $3 }; } ;
    wide : NUM ;
    shape : NUM { $$ = { kind: "a", n: $1 }; }
      | ID { $$ = b(); }
      | '?' { $$ = { kind: "a", n: 1, more: 2 }; } ;
    nest : NUM { $$ = box($1); }
      | '(' nest ')' { $$ = box($2); } ;`,
    {
      Top: `{ wide: number | string; shape: InferredShape; nest: Nest }`,
      InferredShape: `{ kind: "a"; n: number; more?: number } | Shape`,
      Nest: `Box<number> | { kind: "box"; inner: Nest }`,
    },
  ],
  [
    "functions",
    `%left '+'
    %%
    e : e '+' e { $$ = (env) => $1(env) + $3(env); }
      | NUM { $$ = () => $1; }
      | ID { $$ = (env: Map<string, number>) => env.get($1) ?? 0; } ;`,
    {
      E: `(env: Map<string, number>) => number`,
    },
  ],
  [
    "a function that waits for its left operand",
    `%algorithm ll1
    %%
    sum : term rest { $$ = $2($1); } ;
    rest : %empty { $$ = (l: Sum) => l; }
      | '+' term rest { $$ = (l: Sum) => $3({ kind: "add", left: l, right: $2 }); } ;
    term : NUM { $$ = { kind: "num", value: $1 }; }
      | '[' separated(sum, ',') ']' { $$ = { kind: "list", items: $2 }; } ;`,
    {
      Sum: `{ kind: "add"; left: Sum; right: Term } | Term`,
      Rest: `(l: Sum) => Sum`,
      Term: `{ kind: "num"; value: number } | { kind: "list"; items: Sum[] }`,
    },
  ],
  [
    "recursion through functions, maps and arrays",
    `%{ const id = <T,>(x: T) => x; %}
    %%
    v : NUM | '!' v { $$ = () => $2; }
      | '{' (ID v)* '}' { $$ = new Map($2); }
      | '(' v ')' { $$ = id($2); }
      | '[' v* ']' { $$ = $2.filter((x) => x !== 0); } ;`,
    {
      V: `(() => V) | Map<string, V> | V[] | number`,
    },
  ],
  [
    "optional fields, groups, labels, mid-rule actions and `error`",
    `%precedence THEN
    %precedence "else"
    %%
    program : stmt* { $$ = { type: "Program", body: $1 }; } ;
    stmt : "if" expr stmt %prec THEN { $$ = { type: "If", test: $2, then: $3 }; }
      | "if" expr stmt "else" stmt { $$ = { type: "If", test: $2, then: $3, otherwise: $5 }; }
      | '{' { $$ = 0; }[depth] stmt* '}' { $$ = { type: "Block", depth: $depth, body: $3 }; }
      | "let" ID[name] (':' ID[hint])? ('=' expr[init])? ';' { $$ = { type: "Let", name: $name, hint: $hint, init: $init ?? null }; }
      | "use" (ID { $$ = { type: "Name", name: $1 }; }
      | '*' { $$ = { type: "All" }; })+ ';' { $$ = { type: "Use", what: $2 }; }
      | error ';' { $$ = { type: "Bad", error: $1 }; } ;
    expr : NUM { $$ = { type: "Num", value: $1 }; }
      | "fn" stmt ';' { $$ = { type: "Fn", body: $2 }; } ;`,
    {
      Program: `{ type: "Program"; body: Stmt[] }`,
      Stmt: `{ type: "If"; test: Expr; then: Stmt; otherwise?: Stmt } | { type: "Block"; depth: number; body: Stmt[] } | { type: "Let"; name: string; hint: string | undefined; init: Expr | null } | { type: "Use"; what: ({ type: "Name"; name: string } | { type: "All" })[] } | { type: "Bad"; error: ParseError }`,
      Expr: `{ type: "Num"; value: number } | { type: "Fn"; body: Stmt }`,
    },
  ],
  [
    "rules with parameters and flags",
    `%type <X[]> parens
    %%
    top : list(NUM) ';' pair(ID, item) ';' parens(item) ';' tree(NUM) maybe(ID) e(true) ',' e(false) { $$ = { a: $1, b: $3, c: $5, d: $7, e: $8, f: $9, g: $11 }; } ;
    list(X) : %empty { $$ = []; }
      | list(X) X { $1.push($2); } ;
    pair(K, V) : K ':' V { $$ = { key: $1, value: $3 }; } ;
    parens(X) : '(' X* ')' { $$ = $2; } ;
    tree(X) : X | '[' tree(X)* ']' { $$ = $2; } ;
    maybe(X) : %empty { $$ = null; }
      | X ;
    item : NUM { $$ = { kind: "item", n: $1 }; } ;
    e(In) : NUM { $$ = { kind: "n" }; }
      | %if In '<' e(In) { $$ = { kind: "in", of: $2 }; } ;`,
    {
      Top: `{ a: number[]; b: Pair; c: Item[]; d: Tree; e: string | null; f: E; g: E }`,
      List: `number[]`,
      Pair: `{ key: string; value: Item }`,
      Tree: `Tree[] | number`,
      Item: `{ kind: "item"; n: number }`,
      E: `{ kind: "n" } | { kind: "in"; of: E }`,
    },
  ],
  [
    "booleans stay literal only where they tell shapes apart",
    `r : ok | bad | "maybe" sign flag opt text { $$ = { ok: false, error: "maybe" + $sign + $flag + $opt + $text }; } ;
    ok : NUM { $$ = { ok: true, value: $1 }; } ;
    bad : ID { $$ = { ok: false, error: $1 }; } ;
    sign : '+' { $$ = 1; }
      | '-' { $$ = -1; } ;
    flag : '!' { $$ = true; } ;
    opt : %empty { $$ = false; }
      | ok ;
    text : ';' { $$ = ""; }
      | text ID { $$ += $2; } ;`,
    {
      R: `Ok | Bad`,
      Ok: `{ ok: true; value: number }`,
      Bad: `{ ok: false; error: string }`,
      Sign: `number`,
      Flag: `boolean`,
      Opt: `false | Ok`,
      Text: `string`,
    },
  ],
  [
    "`$1` counts only where a path leaves `$$` alone",
    `e : '(' op NUM ')' { switch ($2) { case "+": $$ = { kind: "plus" }; break; case "-": $$ = { kind: "minus" }; break; } }
      | '[' NUM ']' { try { $$ = { kind: "big", n: BigInt($2) }; } catch { throw new Error("x"); } }
      | cond ;
    cond : NUM '?' { if ($1 > 1) $$ = { kind: "many" }; } ;
    op : '+' | '-' ;`,
    {
      E: `{ kind: "plus" } | { kind: "minus" } | { kind: "big"; n: bigint } | Cond`,
      Cond: `number | { kind: "many" }`,
      Op: `"+" | "-"`,
    },
  ],
  [
    "a literal's text can be added to",
    `s : s '+' w { $$ = $1 + $3; }
      | w ;
    w : ID { $$ = $1.toUpperCase(); }
      | '(' s ')' { $$ = \`(\${$2})\`; }
      | '<' '>' { let t = $1; t += "x"; $$ = t; } ;`,
    {
      S: `W`,
      W: `string`,
    },
  ],
  [
    "tokens' actions",
    `%token T /t+/ { $$ = { kind: "t", n: $text.length, at: @$ }; }
    %token T /u+/ { $$ = { kind: "u" }; }
    %token B /TRUE|FALSE/ { return $text === "TRUE"; }
    %token S /'[^']*'/ { $$ = $text.slice(1, -1); }
    %token S /\`[^\`]*\`/
    %token Q /Q/ { void $text; }
    %token BIG /N[0-9]+/ { $$ = BigInt($text.slice(1)); }
    %token SELECT "select"i
    %%
    top : (T | B | S | Q | BIG | SELECT)* ;`,
    {
      Top: `(TToken | boolean | string | bigint)[]`,
      TToken: `{ kind: "t"; n: number; at: Span } | { kind: "u" }`,
      BToken: `boolean`,
      SToken: `string`,
      QToken: `string`,
      BigToken: `bigint`,
    },
  ],
  [
    "local variables, spreads and `as const`",
    `e : ID NUM? { const node = { kind: "id" as const, name: $1, items: [] as number[] }; if ($2 !== undefined) node.items.push($2); $$ = node; }
      | '[' NUM* ']' { const out = []; for (const n of $2) out.push({ n }); $$ = { kind: "list", out }; }
      | '<' e '>' { const { kind, ...rest } = $2; $$ = { kind: "rest", was: kind, keys: Object.keys(rest) }; } 
      | '{' NUM '}' { $$ = { kind: "k", ...($2 > 1 && { big: true }), $2, "data-x": 1 } as const; };`,
    {
      E: `{ kind: "id"; name: string; items: number[] } | { kind: "list"; out: { n: number }[] } | { kind: "rest"; was: "id" | "list" | "rest" | "k"; keys: string[] } | { $2: number; "data-x": 1; big?: boolean; kind: "k" }`,
    },
  ],
  [
    "an action that calls `parse`",
    `top : ID { $$ = { kind: "id", inner: $1 === "x" ? parse("y") : null }; } ;`,
    {
      Top: `{ kind: "id"; inner: Top | null }`,
    },
  ],
  [
    "a literal stays where the author's types ask for it, or it is one of a choice",
    `%{
    export type Flag = { name: string; set: false; level: 0 | 1; none: [] };
    %}
    %type <Flag> flag
    %%
    top : flag mark { $$ = [$1, $2]; } ;
    flag : raw ;
    raw : ID { $$ = { name: $1, set: false, level: 0, none: [] }; } ;
    mark : %empty { $$ = { mark: "" }; }
      | '*' NUM { $$ = { mark: "*", n: $2 }; } ;`,
    {
      Top: `[Flag, Mark]`,
      Raw: `{ name: string; set: false; level: 0; none: [] }`,
      Mark: `{ mark: "" } | { mark: "*"; n: number }`,
    },
  ],
  [
    "instances with equal types share a name",
    `top : wrap(a) wrap(b) pair(ID) pair(NUM) { $$ = [$1, $2, $3, $4]; } ;
    wrap(X) : '(' X ')' { $$ = { inner: $2 }; } ;
    pair(X) : X X { $$ = { both: [$1, $2] }; } ;
    a : ID ;
    b : '#' ID { $$ = $2; } ;`,
    {
      Top: `[Wrap, Wrap, PairOfId, PairOfNum]`,
      Wrap: `{ inner: string }`,
      PairOfId: `{ both: [string, string] }`,
      PairOfNum: `{ both: [number, number] }`,
      A: `string`,
      B: `string`,
    },
  ],
  [
    "a tag survives a generic function",
    `%{
    function box<T>(inner: T): { inner: T } { return { inner }; }
    %}
    %%
    e : ID { $$ = box({ kind: "id", name: $1 }); } ;`,
    {
      E: `{ inner: { kind: "id"; name: string } }`,
    },
  ],
  [
    "generic functions that make nodes and lists",
    `%{
    const bin = <K extends string, L, R>(kind: K, left: L, right: R) => ({ kind, left, right });
    const node = <const T>(n: T) => n;
    function withLoc<T extends { type: string }>(n: T, at: Span): T & { loc: Span } { return { ...n, loc: at }; }
    function cons<T>(x: T, xs: T[]): T[] { return [x, ...xs]; }
    function snoc<T>(xs: T[], x: T): T[] { xs.push(x); return xs; }
    %}
    %left '+' '*'
    %%
    top : e ';' f ';' l ';' m { $$ = { e: $1, f: $3, l: $5, m: $7 }; } ;
    e : e '+' e { $$ = bin("add", $1, $3); }
      | e '*' e { $$ = bin($2, $1, $3); }
      | NUM { $$ = node({ kind: "n", v: $1, z: [1] }); } ;
    f : ID { $$ = withLoc({ type: "Id", name: $1 }, @$); }
      | '(' f ')' { $$ = withLoc($2, @$); }
      | '[' f* ']' { $$ = withLoc({ type: "List", items: $2 }, @$); } ;
    l : %empty { $$ = []; }
      | NUM l { $$ = cons($1, $2); } ;
    m : %empty { $$ = []; }
      | m f { $$ = snoc($1, $2); } ;`,
    {
      Top: `{ e: E; f: F; l: L; m: M }`,
      E: `{ kind: "add"; left: E; right: E } | { kind: "*"; left: E; right: E } | { kind: "n"; v: number; z: number[] }`,
      F: `{ type: "Id"; name: string; loc: Span } | { type: "List"; items: F[]; loc: Span }`,
      L: `number[]`,
      M: `F[]`,
    },
  ],
  [
    "a generic function gives the argument's type, not its constraint",
    `%{
    function same<T extends string | number>(list: T[]): T[] { return list; }
    %}
    %%
    v : NUM* { $$ = same($1); }
      | '(' v ')' { $$ = $2.slice(); } ;`,
    {
      V: `number[]`,
    },
  ],
  [
    "a copy of what a type guard has narrowed",
    `%{
    type Call = { kind: "call"; callee: Tree; args: Tree[] };
    type Tree = Call | { kind: "id"; name: string };
    function isCall(node: Tree): node is Call { return node.kind === "call"; }
    %}
    %%
    top : e { $$ = isCall($1) ? { ...$1, isTop: true } : null; } ;
    e : ID { $$ = { kind: "id", name: $1 }; }
      | e '(' e* ')' { $$ = { kind: "call", callee: $1, args: $3 }; } ;`,
    {
      Top: `{ kind: "call"; callee: E; args: E[]; isTop: boolean } | null`,
      E: `{ kind: "id"; name: string } | { kind: "call"; callee: E; args: E[] }`,
    },
  ],
  [
    "two lists that no action adds to stay apart",
    `v : 'n' NUM+ { $$ = $2; }
      | 'i' ID+ { $$ = $2; } ;`,
    {
      V: `number[] | string[]`,
    },
  ],
  [
    "lines, guards and the text of a rule",
    `%lines
    %%
    top : (ID[x] ',')* NUM %?{ $2 > 1 } ';' { $$ = { at: @$, line: @2.line, xs: $x, text: $text }; } ;`,
    {
      Top: `{ at: SourceLocation; line: number; xs: string[]; text: string }`,
    },
  ],
  [
    "inline rules",
    `%left '+' '-'
    %%
    e : e op e { $$ = { kind: $2, l: $1, r: $3 }; }
      | atom ;
    %inline op : '+' { $$ = "add"; }
      | '-' { $$ = "sub"; } ;
    %inline atom : NUM { $$ = { kind: "n" }; }
      | ID ;`,
    {
      E: `{ kind: Op; l: E; r: E } | Atom`,
      Op: `"add" | "sub"`,
      Atom: `{ kind: "n" } | string`,
    },
  ],
  [
    "what `%merge` makes",
    `%glr-parser
    %{ export function both(a: E, b: E) { return { kind: "both" as const, options: [a, b] }; } %}
    %%
    e : e '+' e %merge <both> { $$ = { kind: "add", l: $1, r: $3 }; }
      | NUM { $$ = { kind: "n" }; } ;`,
    {
      E: `{ kind: "add"; l: E; r: E } | { kind: "n" } | { kind: "both"; options: E[] }`,
    },
  ],
  [
    "a type parameter may have the name of an inferred type",
    `%{
    export function either<Item extends string | null>(item: Item, other: Item): Item { return item ?? other; }
    %}
    %%
    item : NUM ;`,
    {
      Item: `number`,
    },
  ],
  [
    "names that are taken are left alone",
    `%{
    export type Expr = { kind: "mine" };
    const Item = 1;
    %}
    %%
    map : expr item token string span results node { $$ = { a: $1, b: $2, c: $3, d: $4, e: $5, f: $6, g: $7, n: Item }; } ;
    expr : ID { $$ = { id: $1 }; } ;
    item : ID { $$ = [$1]; } ;
    token : ID { $$ = [$1]; } ;
    string : ID { $$ = [$1]; } ;
    span : ID { $$ = [@1]; } ;
    results : ID { $$ = [$1]; } ;
    node : ID { $$ = new Date($1); } ;`,
    {
      InferredMap: `{ a: InferredExpr; b: InferredItem; c: InferredToken; d: InferredString; e: InferredSpan; f: Results; g: Date; n: number }`,
      InferredExpr: `{ id: string }`,
      InferredItem: `string[]`,
      InferredToken: `string[]`,
      InferredString: `string[]`,
      InferredSpan: `Span[]`,
      Results: `string[]`,
      Node: `Date`,
    },
  ],
];

const results = new Map();
const resultOf = (text) => ensure(results, text, () => infer(grammarOf(text)));

test.each(CASES)("%s", async (_, text, expected) => {
  const { types, errors } = await resultOf(text);
  expect(errors).toEqual([]);
  expect(types).toEqual({ ...expected, NumToken: "number" });
});

const EXHAUSTIVE = `import { parse, type Expr } from "./case0.js";
export function depth(e: Expr): number {
  switch (e.kind) {
    case "add":
      switch (e.left.kind) {
        case "add": return depth(e.left.right);
        case "neg": case "number": return e.left.value;
        default: return e.left satisfies never;
      }
    case "neg": return e.text.length;
    // @ts-expect-error
    case "number": return e.left;
  }
}
depth(parse("1"));`;

test("their modules compile under the strictest flags, and a `switch` is exhaustive", async () => {
  const files = { "use.ts": EXHAUSTIVE };
  for (const [index, [, text]] of CASES.entries())
    files[`case${index}.ts`] = (await resultOf(text)).code;
  expect(compileErrors(files)).toEqual([]);
}, 120_000);
