import { win32 } from "node:path";
import { jest } from "@jest/globals";

jest.unstable_mockModule("node:path", () => ({ ...win32 }));
const { rebaseImports } = await import("../../src/emit/output/rebase.js");

test.each([
  ["C:\\p\\g.y", "C:\\p\\out\\g.ts", false, "../a.js"],
  ["C:\\p\\g.y", "D:\\out\\g.ts", false, "C:/p/a.js"],
  ["C:\\c#\\g.y", "D:\\out\\g.mjs", true, "file:///C:/c%23/a.js"],
  ["\\\\host\\share\\g.y", "D:\\g.mjs", true, "file://host/share/a.js"],
])("on Windows, from %s to %s", (grammar, output, asUrls, specifier) => {
  expect(rebaseImports('import "./a.js";', grammar, output, asUrls)).toBe(
    `import "${specifier}";`,
  );
});
