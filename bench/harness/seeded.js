/** A function from n to a pseudo-random integer below n, the same for the same seed. */
export function seeded(seed) {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

export function randomWord(random) {
  const letter = () => String.fromCharCode(97 + random(26));
  return Array.from({ length: 3 + random(7) }, letter).join("");
}

/** Lines of JSON such as a web service sends, with every kind of value, to about that many bytes. */
export function records(bytes) {
  const random = seeded(1);
  const words = (count) =>
    Array.from({ length: count }, () => randomWord(random));
  const lines = [];
  for (let size = 0; size < bytes; size += lines.at(-1).length + 1) {
    const record = {
      id: random(1e7),
      name: words(2).join(" "),
      active: random(2) === 0,
      balance: (random(1e6) - 1e5) / 100,
      position: { x: random(1e8) / 1e6, y: random(1e8) / 1e6 },
      tags: words(random(5)),
      scores: Array.from({ length: random(8) }, () => random(1000)),
      note: words(3 + random(8)).join(random(10) === 0 ? '\n"' : " "),
      parent: random(3) === 0 ? random(1e7) : null,
    };
    lines.push(JSON.stringify(record));
  }
  return lines;
}

/** The same records as one compact JSON array. */
export function recordArray(bytes) {
  return `[${records(bytes).join(",")}]`;
}

/** The same, with Cyrillic letters in place of the Latin ones in its string values. */
export function cyrillicRecordArray(bytes) {
  const cyrillic = (letter) => String.fromCharCode(letter.charCodeAt(0) + 975);
  return JSON.stringify(JSON.parse(recordArray(bytes)), (_, value) =>
    typeof value === "string" ? value.replace(/[a-z]/g, cyrillic) : value,
  );
}

/** Lines that each hold a JSON object of about 20 characters. */
export function shortMessages(count) {
  const random = seeded(4);
  const message = () =>
    JSON.stringify({ id: random(1000), op: randomWord(random).slice(0, 3) });
  return Array.from({ length: count }, message).join("\n");
}

/** Pages for fixtures/template: markup with nested blocks, filters, and strings that hold tags. */
export function templatePages(count) {
  const random = seeded(5);
  const word = () => randomWord(random);
  const some = (most, make) => Array.from({ length: 1 + random(most) }, make);
  const path = () => some(2, word).join(".");
  const operand = () =>
    [
      path(),
      String(random(100)),
      `"${word()} "`,
      `"${word()} {{ ${path()} }}"`,
    ][random(4)];
  const filter = () =>
    ` | ${word()}${random(2) ? `(${some(2, operand).join(", ")})` : ""}`;
  const expression = () => path() + (random(2) ? filter() : "");
  const parts = (depth) =>
    some(3 + depth * 2, () => {
      const lead = `<p class="${word()}">${some(5, word).join(" ")} `;
      return `${lead}${tag(depth)}</p>\n`;
    }).join("");
  const tag = (depth) => {
    const kind = depth > 0 ? random(6) : 3;
    if (kind > 2) return `{{ ${expression()} }}`;
    const body = parts(depth - 1);
    if (kind === 0)
      return `{{#each ${expression()} as ${word()}}}${body}{{/each}}`;
    const otherwise = kind === 1 ? `{{#else}}${parts(depth - 1)}` : "";
    return `{{#if ${expression()}}}${body}${otherwise}{{/if}}`;
  };
  return Array.from({ length: count }, () => parts(2));
}
