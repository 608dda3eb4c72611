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
