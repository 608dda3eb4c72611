// JSON in Peggy, written for speed: no cache, no backtracking over white space, few rules for a
// value to pass through, and `$` to take a run of characters as one slice.
{{
import { setMember, unescape } from "./json-values.mjs";
}}

json = _ @value _

value
  = string
  / number
  / object
  / array
  / "true" { return true; }
  / "false" { return false; }
  / "null" { return null; }

object
  = "{" _ members:member|.., "," _| "}" {
      const object = {};
      for (const member of members) setMember(object, member[0], member[1]);
      return object;
    }

member = @string _ ":" _ @value _

array = "[" _ @(@value _)|.., "," _| "]"

string
  = '"' contents:$([^"\\\0-\x1f]+ / "\\" (["\\/bfnrt] / "u" [0-9a-f]i|4|))* '"' {
      return unescape(contents);
    }

number
  = digits:$("-"? ("0" / [1-9] [0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)?) {
      return Number(digits);
    }

_ = [ \t\n\r]*
