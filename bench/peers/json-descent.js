// A recursive-descent JSON parser, tuned: it reads character codes, makes no tokens, counts no
// lines, slices each plain string once, and adds up small integers as it reads them.
import { setMember, unescape } from "./json-values.js";

let text = "";
let at = 0;

export function parse(source) {
  text = source;
  at = 0;
  const value = readValue();
  if (peek() !== -1) fail();
  return value;
}

function fail() {
  throw new SyntaxError(`unexpected input at ${at}`);
}

/** The code at an offset, or -1 at the end: reading past it would slow the optimised code. */
function codeAt(source, offset) {
  return offset < source.length ? source.charCodeAt(offset) : -1;
}

/** Skips white space, and gives the next code. */
function peek() {
  const source = text;
  let i = at;
  let code = codeAt(source, i);
  while (
    code <= 32 &&
    (code === 32 || code === 10 || code === 13 || code === 9)
  ) {
    code = codeAt(source, ++i);
  }
  at = i;
  return code;
}

function readValue() {
  switch (peek()) {
    case 34:
      return readString();
    case 123:
      return readObject();
    case 91:
      return readArray();
    case 116:
      return readWord("true", true);
    case 102:
      return readWord("false", false);
    case 110:
      return readWord("null", null);
    default:
      return readNumber();
  }
}

function readWord(word, value) {
  for (let i = 1; i < word.length; i++) {
    if (text.charCodeAt(at + i) !== word.charCodeAt(i)) fail();
  }
  at += word.length;
  return value;
}

function readObject() {
  const object = {};
  at++;
  let code = peek();
  if (code !== 125) {
    for (;;) {
      if (code !== 34) fail();
      const key = readString();
      if (peek() !== 58) fail();
      at++;
      setMember(object, key, readValue());
      code = peek();
      if (code !== 44) break;
      at++;
      code = peek();
    }
    if (code !== 125) fail();
  }
  at++;
  return object;
}

function readArray() {
  const array = [];
  at++;
  let code = peek();
  if (code !== 93) {
    for (;;) {
      array.push(readValue());
      code = peek();
      if (code !== 44) break;
      at++;
    }
    if (code !== 93) fail();
  }
  at++;
  return array;
}

function readString() {
  const source = text;
  const start = at + 1;
  let escaped = false;
  let i = start;
  for (let code; (code = codeAt(source, i)) !== 34; i++) {
    if (code < 32) fail();
    if (code === 92) {
      escaped = true;
      i++;
    }
  }
  at = i + 1;
  const contents = source.slice(start, i);
  return escaped ? unescape(contents) : contents;
}

function readNumber() {
  const source = text;
  const start = at;
  let i = start;
  let code = codeAt(source, i);
  const negative = code === 45;
  if (negative) code = codeAt(source, ++i);
  let whole = 0;
  if (code === 48) code = codeAt(source, ++i);
  else if (!isDigit(code)) fail();
  else {
    do whole = whole * 10 + (code - 48);
    while (isDigit((code = codeAt(source, ++i))));
  }
  if (code !== 46 && (code | 32) !== 101 && i - start < 16) {
    at = i;
    return negative ? -whole : whole;
  }
  if (code === 46) i = skipDigits(source, i + 1);
  if ((codeAt(source, i) | 32) === 101) {
    code = codeAt(source, ++i);
    i = skipDigits(source, code === 43 || code === 45 ? i + 1 : i);
  }
  at = i;
  return Number(source.slice(start, i));
}

function isDigit(code) {
  return code >= 48 && code <= 57;
}

function skipDigits(source, from) {
  let i = from;
  while (isDigit(codeAt(source, i))) i++;
  if (i === from) fail();
  return i;
}
