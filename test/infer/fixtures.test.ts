import { readFixture } from "../fixtures/support.js";
import { compileErrors } from "../support/compile.js";
import { infer } from "./support.js";

/** Each rule of a fixture with the type that it declares, but for those with parameters. */
function declaredTypes(text) {
  return [...text.matchAll(/^%type <(.*)> (.*)/gm)].flatMap(([, type, rules]) =>
    rules
      .split(" ")
      .filter((rule) => !text.includes(`\n${rule}(`))
      .map((rule) => [rule, type]),
  );
}

test("without their `%type` lines, the fixtures get types that are assignable to the declared ones", async () => {
  const files = {};
  for (const name of ["calculator", "graphql", "json", "lua", "template"]) {
    const text = readFixture(name);
    const { code, errors } = await infer(
      `%infer\n${text.replace(/^%type .*/gm, "")}`,
    );
    expect(errors).toEqual([]);
    const checks = declaredTypes(text).map(([rule, type]) => {
      const [, inferred] = code.match(
        `The value of \`${rule}\`. \\*/\nexport type (\\w+)`,
      );
      return `void ((value: ${inferred}): ${type} => value);
        true satisfies [${inferred}] extends [never] ? false : 0 extends 1 & ${inferred} ? false : true;\n`;
    });
    expect(checks.length).toBeGreaterThan(0);
    files[`${name}.ts`] = code + checks.join("");
  }
  expect(compileErrors(files)).toEqual([]);
}, 120_000);
