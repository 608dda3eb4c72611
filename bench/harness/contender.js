// One parser in a race. This file runs in Node and in a browser alike.

/** How to put a whole input through the functions that do not simply take it. */
const CALLERS = {
  createParser(parser, chunks) {
    const stream = parser.createParser();
    for (const chunk of chunks) stream.write(chunk);
    return stream.end();
  },
  tokenize(parser, text) {
    let last;
    for (const token of parser.tokenize(text)) last = token;
    return last;
  },
  parseTokens: (parser, text) => parser.parseTokens(parser.tokenize(text)),
  expectedAt: (parser, text) => parser.expectedAt(text, text.length),
};

/**
 * `texts` are the inputs, each of which is a list of chunks if the method is `createParser`.
 * `now` gives the time in seconds.
 */
export function contender(parser, method, texts, now) {
  const parse = CALLERS[method]?.bind(undefined, parser) ?? parser[method];
  return {
    digests: () => texts.map((text) => digest(parse(text))),

    /** Parses the inputs for at least so many seconds and passes, and says how many of each it took. */
    runFor(least) {
      const start = now();
      let passes = 0;
      do {
        for (const text of texts) parse(text);
        passes++;
      } while (passes < least.passes || now() - start < least.seconds);
      return { seconds: now() - start, passes };
    },
  };
}

/** Equal for equal values, whatever the order of their keys. */
function digest(result) {
  const text = JSON.stringify(result ?? null, (_, value) => {
    if (typeof value === "bigint") return `${value}n`;
    if (typeof value !== "object" || value === null || Array.isArray(value))
      return value;
    return Object.fromEntries(
      Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)),
    );
  });
  let hash = 0;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  }
  return `${text.length} ${hash}`;
}
