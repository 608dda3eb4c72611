import { format } from "prettier";
import { formatInPieces } from "../../src/emit/output/pieces.js";

const functions = Array.from(
  { length: 30 },
  (_, n) =>
    `// rule ${n}\nfunction f${n}( ) {\nreturn '${"x".repeat(9000)}'\n}\n`,
).join("\n");

const ignored = `let  a;\n\n/** Long. */\n// prettier-ignore\ntype T =\n${"  | 'a' | 'b'\n".repeat(30)}  | 'c';\n\nlet  b\n`;

test.each([
  ["the statements around an ignored type", ignored, "crlf", 2],
  [
    "a template's lines that look like one",
    `const t = \`${ignored}\``,
    "lf",
    2,
  ],
  ["functions", functions, "lf", 3],
  ["functions, with other line ends", functions, "crlf", 3],
  ["a template that holds functions", `const t = \`\n${functions}\``, "lf", 2],
])("%s come out as if formatted whole", async (_, code, endOfLine, calls) => {
  const options = { parser: "babel-ts", endOfLine };
  const pieces = [];
  const formatted = await formatInPieces(code, (piece) => {
    pieces.push(piece);
    return format(piece, options);
  });
  expect(formatted).toBe(await format(code, options));
  expect(pieces).toHaveLength(calls);
});
