// The parser of json-descent.js with the actions of fixtures/json in place of its own: a string goes
// through `unquote` and a number through `Number`, and an object is made from a list of pairs.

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
  const members = [];
  at++;
  let code = peek();
  if (code !== 125) {
    for (;;) {
      if (code !== 34) fail();
      const key = readString();
      if (peek() !== 58) fail();
      at++;
      members.push([key, readValue()]);
      code = peek();
      if (code !== 44) break;
      at++;
      code = peek();
    }
    if (code !== 125) fail();
  }
  at++;
  return objectOf(members);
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
  let i = start;
  for (let code; (code = codeAt(source, i)) !== 34; i++) {
    if (code < 32) fail();
    if (code === 92) i++;
  }
  at = i + 1;
  return unquote(source.slice(start, i));
}

function readNumber() {
  const source = text;
  const start = at;
  let i = start;
  if (codeAt(source, i) === 45) i++;
  i = codeAt(source, i) === 48 ? i + 1 : skipDigits(source, i);
  if (codeAt(source, i) === 46) i = skipDigits(source, i + 1);
  if ((codeAt(source, i) | 32) === 101) {
    const code = codeAt(source, ++i);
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

function unquote(contents) {
  if (!contents.includes("\\")) return contents;
  return contents.replace(/\\(u....|.)/g, (_, escape) =>
    escape.length > 1
      ? String.fromCharCode(parseInt(escape.slice(1), 16))
      : ("\b\f\n\r\t"["bfnrt".indexOf(escape)] ?? escape),
  );
}

function objectOf(members) {
  const object = {};
  for (const [key, value] of members) {
    if (key === "__proto__") return Object.fromEntries(members);
    object[key] = value;
  }
  return object;
}
