import { decodeText, isLegacyEncoded } from "../../src/diagnostics/decode.js";
import { formatDiagnostic, locate } from "../../src/diagnostics/diagnostic.js";
import { error } from "../../src/diagnostics/problem.js";
import { nearestName } from "../../src/diagnostics/suggest.js";

function at(text, word, hint?) {
  const start = text.indexOf(word);
  const file = { fileName: "g.y", text };
  const span = { file, start, end: start + word.length };
  return locate([error(span, "wrong", hint)], file)[0];
}

describe("a diagnostic", () => {
  test("names the place, the cause and the way out", () => {
    expect(
      formatDiagnostic(at("%%\nstmt : exrp ';'\n", "exrp", "mend it")),
    ).toBe(
      [
        "g.y:2:8: error: wrong",
        "  2 | stmt : exrp ';'",
        "    |        ^^^^ mend it",
      ].join("\n"),
    );
  });

  test.each(["\n", "\r\n", "\r"])("counts lines that end in %j", (end) => {
    expect(at(`a${end}${end} bad${end}`, "bad")).toMatchObject({
      line: 3,
      column: 2,
      frame: "  3 |  bad\n    |  ^^^",
    });
  });

  test("gives a byte-order mark no column", () => {
    expect(at("\uFEFFbad", "bad")).toMatchObject({
      column: 1,
      frame: "  1 | bad\n    | ^^^",
    });
  });

  test.each([
    ["a\tb\tbad", "a   b   bad", 8],
    ["日本 bad", "日本 bad", 5],
    ["😀 bad", "😀 bad", 3],
    ["e\u0301 bad", "e\u0301 bad", 2],
    ["\x1b bad", "<U+001B> bad", 9],
  ])("puts its carets under the word in %j", (text, shown, indent) => {
    expect(at(text, "bad").frame).toBe(
      `  1 | ${shown}\n    | ${" ".repeat(indent)}^^^`,
    );
  });

  test("cuts a long line around the place, between whole characters", () => {
    const { frame, column } = at(
      `${"😀".repeat(5000)} bad${"😀".repeat(5000)}`,
      "bad",
    );
    expect(column).toBe(10002);
    expect(frame).toBe(
      `  1 | …${"😀".repeat(30)} bad${"😀".repeat(48)}…\n    | ${" ".repeat(62)}^^^`,
    );
  });

  test("can lie in another file", () => {
    const file = { fileName: "g.l", text: "\n\nx" };
    const problem = error({ file, start: 2, end: 3 }, "wrong");
    const sources = { fileName: "g.y", text: "abc" };
    expect(locate([problem], sources)[0]).toMatchObject({
      fileName: "g.l",
      line: 3,
    });
  });
});

describe("decodeText", () => {
  const text = "%% s : 'é' '😀' ;";
  const utf16 = (content) => Buffer.from(content, "utf16le");
  const utf32 = Buffer.from(
    Uint32Array.from(`\uFEFF${text}`, (c) => c.codePointAt(0)).buffer,
  );

  test.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a mark", Buffer.from(`\uFEFF${text}`)],
    ["UTF-16LE", utf16(`\uFEFF${text}`)],
    ["UTF-16BE", utf16(`\uFEFF${text}`).swap16()],
    ["UTF-16LE with no mark", utf16(text)],
    ["UTF-16BE with no mark", utf16(text).swap16()],
    ["UTF-32LE", utf32],
    ["UTF-32BE", Buffer.from(utf32).swap32()],
  ])("reads %s", (_, bytes) => {
    expect(decodeText(bytes)).toBe(text);
    expect(isLegacyEncoded(bytes)).toBe(false);
  });

  test("reads other bytes as Windows-1252", () => {
    const bytes = Buffer.from([0x93, 0xe9, 0x80, 0x94]);
    expect(decodeText(bytes)).toBe("“é€”");
    expect(isLegacyEncoded(bytes)).toBe(true);
  });
});

test.each([
  ["exrp", "expr"],
  ["num", "NUM"],
  ["statment", "statement"],
  ["x", undefined],
  ["block", undefined],
])("the name nearest to %s is %s", (name, nearest) => {
  expect(nearestName(name, ["e", "expr", "NUM", "statement"])).toBe(nearest);
});
