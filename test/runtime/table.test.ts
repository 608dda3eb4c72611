import { addTable } from "../../src/emit/table.js";
import { toModule } from "../../src/emit/template/fragment.js";
import { Linker, NO_USER_NAMES } from "../../src/emit/template/linker.js";
import { load } from "../support/parser.js";
import { seededRandom } from "../support/random-grammar.js";

/** Rows that each differ a little from an earlier one, as a parser's do. */
function relatedRows(count, width, random) {
  const rows = [];
  while (rows.length < count) {
    const cells = new Map(rows[random(rows.length + 2)]?.cells);
    for (let changes = random(30); changes > 0; changes--) {
      if (random(3)) cells.set(random(width), random(9) - 4 + random(2) * 1e7);
      else cells.delete([...cells.keys()][random(cells.size + 1)]);
    }
    const symbols = [...cells.keys()].sort((a, b) => a - b);
    const values = symbols.map((symbol) => cells.get(symbol));
    rows.push({ cells, symbols, values, otherwise: random(9) - 4 });
  }
  return rows;
}

test.each([
  ["written out", 30, 40, /MATRIX = .* decode/],
  ["expanded", 400, 100, /MATRIX = .* expandRows/],
  ["interleaved", 1100, 300, /COMB = /],
])("a table that is %s gives back every entry", (_, count, width, form) => {
  const rows = relatedRows(count, width, seededRandom(count));
  const firstOptional = width - 20;
  const linker = new Linker(["table", "decode"], NO_USER_NAMES, ["lookUp"]);
  addTable(linker, rows, width, firstOptional);
  const { code } = toModule([...linker.link().values()]);
  expect(code).toMatch(form);
  const { lookUp } = load(code);
  const wrong = [];
  rows.forEach(({ cells, otherwise }, row) => {
    for (let symbol = 0; symbol < width; symbol++) {
      if (symbol >= firstOptional && !cells.has(symbol)) continue;
      const value = cells.get(symbol) ?? otherwise;
      if (lookUp(row, symbol) !== value) wrong.push([row, symbol]);
    }
  });
  expect(wrong).toEqual([]);
});
