// JSON (RFC 8259), to the values that `JSON.parse` gives. The grammar is both LALR(1) and LL(1).

%{
export type Json = null | boolean | number | string | Json[] | JsonObject;
export type JsonObject = { [key: string]: Json };

const ORDINARY = { writable: true, enumerable: true, configurable: true };

function put(object: JsonObject, key: string, value: Json): JsonObject {
  // Until it is an ordinary key, assigning to `__proto__` changes the prototype.
  if (key === "__proto__") Object.defineProperty(object, key, ORDINARY);
  object[key] = value;
  return object;
}

/** The value of a string's contents, whose escapes the token's pattern has checked. */
function decode(contents: string): string {
  return contents.replace(/\\(u....|.)/g, (_, escape: string) =>
    escape.length > 1
      ? String.fromCharCode(parseInt(escape.slice(1), 16))
      : ("\b\f\n\r\t"["bfnrt".indexOf(escape)] ?? escape),
  );
}
%}

// Both patterns match a string without escapes. The tie goes to the first, which has less to do.
%token <string> STRING "string" /"[^"\\\x00-\x1f]*"/ { $$ = $text.slice(1, -1); }
%token STRING /"([^"\\\x00-\x1f]|\\["\\\/bfnrt]|\\u[0-9a-fA-F]{4})*"/ { $$ = decode($text.slice(1, -1)); }
%token <number> NUMBER "number" /-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?/ { $$ = Number($text); }
%skip /[ \t\n\r]+/

%type <Json> value
%type <JsonObject> members first_member next_member

%%

value
  : '{' members '}'                { $$ = $2; }
  | '[' separated(value, ',') ']'  { $$ = $2; }
  | STRING
  | NUMBER
  | "true"                         { $$ = true; }
  | "false"                        { $$ = false; }
  | "null"                         { $$ = null; }
  ;

// `separated(member, ',')` would be shorter, but it makes a list of pairs only to throw it away.
// Here each member goes straight into the object, without the left recursion that LL(1) forbids.
members
  : %empty                         { $$ = {}; }
  | first_member more_members
  ;

more_members
  : %empty
  | next_member more_members
  ;

first_member
  : STRING ':' value               { $$ = put({}, $1, $3); }
  ;

// `$0` is the value just before this rule: that of the previous member, which is the object.
next_member
  : ',' STRING ':' value           { $$ = put($<JsonObject>0, $2, $4); }
  ;
