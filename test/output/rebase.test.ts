import { rebaseImports } from "../../src/emit/output/rebase.js";

test.each([
  ['import a from "./a.js";', 'import a from "../src/a.js";'],
  ["import '../out/a';", 'import "./a";'],
  ['export * from "..";', 'export * from "..";'],
  ['export { a } from "./dir/";', 'export { a } from "../src/dir/";'],
  ['let a: import("./a").A;', 'let a: import("../src/a").A;'],
  [
    'f(() => import(/* lazy */ "./a"), require("./b"));',
    'f(() => import(/* lazy */ "../src/a"), require("../src/b"));',
  ],
  ['import a from "pkg"; const s = `from "./a"`; // import "./a"', undefined],
])("%s", (code, rebased = code) => {
  expect(rebaseImports(code, "src/g.y", "out/g.ts")).toBe(rebased);
  expect(rebaseImports(code, "src/g.y", "./src/g.ts")).toBe(code);
});
