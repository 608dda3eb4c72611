/* JSON in Jison, written for speed: left recursion, the commonest tokens first, first match and
   not `flex`'s longest, no ranges. `yy` holds the helpers of json-values.js. */
%lex
%%
[ \t\n\r]+                                                     /* skip */
\"(?:[^"\\\x00-\x1f]|\\["\\/bfnrt]|"\u"[0-9a-fA-F]{4})*\"      return "STRING";
","                                                            return ",";
":"                                                            return ":";
"-"?(?:"0"|[1-9][0-9]*)(?:"."[0-9]+)?(?:[eE][+-]?[0-9]+)?      return "NUMBER";
"{"                                                            return "{";
"}"                                                            return "}";
"["                                                            return "[";
"]"                                                            return "]";
"null"                                                         return "NULL";
"true"                                                         return "TRUE";
"false"                                                        return "FALSE";
<<EOF>>                                                        return "EOF";
/lex

%%

json
  : value EOF                       { return $1; }
  ;

value
  : STRING                          { $$ = yy.unescape($1.slice(1, -1)); }
  | NUMBER                          { $$ = Number($1); }
  | '{' '}'                         { $$ = {}; }
  | '{' members '}'                 { $$ = $2; }
  | '[' ']'                         { $$ = []; }
  | '[' elements ']'                { $$ = $2; }
  | TRUE                            { $$ = true; }
  | FALSE                           { $$ = false; }
  | NULL                            { $$ = null; }
  ;

members
  : STRING ':' value                { $$ = {}; yy.setMember($$, yy.unescape($1.slice(1, -1)), $3); }
  | members ',' STRING ':' value    { yy.setMember($1, yy.unescape($3.slice(1, -1)), $5); }
  ;

elements
  : value                           { $$ = [$1]; }
  | elements ',' value              { $1.push($3); }
  ;
