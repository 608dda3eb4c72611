// JSON in Chevrotain, as its performance guide advises: embedded actions and no CST, one parser
// instance, a lexer that tracks only offsets and is sure to be optimised, cached alternatives.
import { createToken, EmbeddedActionsParser, Lexer } from "chevrotain";
import { setMember, unescape } from "./json-values.js";

const token = (name, pattern, more) => createToken({ name, pattern, ...more });
const Space = token("Space", /[ \t\n\r]+/, { group: Lexer.SKIPPED });
// Any character from the space upward but a quote or a backslash, or else an escape.
const Text = token(
  "Text",
  /"(?:[ !#-[\]-\uffff]|\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4}))*"/,
);
const Numeral = token("Numeral", /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/);
const Comma = token("Comma", ",");
const Colon = token("Colon", ":");
const LeftBrace = token("LeftBrace", "{");
const RightBrace = token("RightBrace", "}");
const LeftBracket = token("LeftBracket", "[");
const RightBracket = token("RightBracket", "]");
const True = token("True", "true");
const False = token("False", "false");
const Null = token("Null", "null");
const tokens = [
  Space,
  Text,
  Numeral,
  Comma,
  Colon,
  LeftBrace,
  RightBrace,
  LeftBracket,
  RightBracket,
  True,
  False,
  Null,
];

const stringOf = ({ image }) => unescape(image.slice(1, -1));

class JsonParser extends EmbeddedActionsParser {
  constructor(options) {
    super(tokens, options);
    const alternatives = [
      { ALT: () => stringOf(this.CONSUME(Text)) },
      { ALT: () => Number(this.CONSUME(Numeral).image) },
      { ALT: () => this.SUBRULE(this.object) },
      { ALT: () => this.SUBRULE(this.array) },
      { ALT: () => (this.CONSUME(True), true) },
      { ALT: () => (this.CONSUME(False), false) },
      { ALT: () => (this.CONSUME(Null), null) },
    ];
    this.RULE("value", () => this.OR(alternatives));
    this.RULE("object", () => {
      const object = {};
      this.CONSUME(LeftBrace);
      this.MANY_SEP({
        SEP: Comma,
        DEF: () => {
          const key = stringOf(this.CONSUME(Text));
          this.CONSUME(Colon);
          setMember(object, key, this.SUBRULE(this.value));
        },
      });
      this.CONSUME(RightBrace);
      return object;
    });
    this.RULE("array", () => {
      const array = [];
      this.CONSUME(LeftBracket);
      this.MANY_SEP({
        SEP: Comma,
        DEF: () => array.push(this.SUBRULE(this.value)),
      });
      this.CONSUME(RightBracket);
      return array;
    });
    this.performSelfAnalysis();
  }
}

const lexer = new Lexer(tokens, {
  positionTracking: "onlyOffset",
  ensureOptimizations: true,
});

function parseWith(parser, text) {
  const scanned = lexer.tokenize(text);
  parser.input = scanned.tokens;
  const value = parser.value();
  return { value, errors: [...scanned.errors, ...parser.errors] };
}

// Each is made on first use, so that a process which runs one never sees the other's shapes.
let strict, recovering;

export function parse(text) {
  const { value, errors } = parseWith((strict ??= new JsonParser()), text);
  if (errors.length > 0) throw new SyntaxError(errors[0].message);
  return value;
}

export function parseTolerant(text) {
  recovering ??= new JsonParser({ recoveryEnabled: true });
  return parseWith(recovering, text);
}
