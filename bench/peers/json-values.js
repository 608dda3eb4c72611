// How all the JSON peers build strings and objects, so that they differ only in how they parse.

const ESCAPES = new Map(
  [...'"\\/bfnrt'].map((letter, index) => [letter, '"\\/\b\f\n\r\t'[index]]),
);

export function unescape(contents) {
  let value = "";
  let from = 0;
  for (let at; (at = contents.indexOf("\\", from)) >= 0;) {
    value += contents.slice(from, at);
    const character = ESCAPES.get(contents[at + 1]);
    from = at + (character ? 2 : 6);
    value += character ?? unicodeEscape(contents.slice(at, from));
  }
  return value + contents.slice(from);
}

function unicodeEscape(escape) {
  if (!/^\\u[\da-fA-F]{4}$/.test(escape)) {
    throw new SyntaxError(`bad escape ${escape}`);
  }
  return String.fromCharCode(parseInt(escape.slice(2), 16));
}

export function setMember(object, key, value) {
  if (key === "__proto__") {
    const ordinary = { writable: true, enumerable: true, configurable: true };
    Object.defineProperty(object, key, ordinary);
  }
  object[key] = value;
}
