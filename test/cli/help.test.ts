import { readFileSync } from "node:fs";
import { COMMAND_WORDS, loadCommands } from "../../src/cli/registry.js";
import { cli, root } from "../support/cli.js";

test("every command has an example, which uses only its own flags", async () => {
  const commands = [];
  for (const word of ["", ...COMMAND_WORDS])
    commands.push(...(await loadCommands(word)));
  for (const { name, examples, flags } of commands) {
    expect([name, examples.length > 0]).toEqual([name, true]);
    const spellings = Object.entries(flags).flatMap(([long, { short }]) => [
      `--${long}`,
      `-${short}`,
    ]);
    for (const [words] of examples) {
      expect(words.startsWith(name)).toBe(true);
      expect(spellings).toEqual(
        expect.arrayContaining(words.match(/(?<= )--?[a-z][\w-]*/g) ?? []),
      );
    }
  }
});

test("the manual names every flag of generation, check, parse and test", async () => {
  const manual = ["cli", "testing"]
    .map((page) => readFileSync(`${root}/docs/${page}.md`, "utf8"))
    .join();
  for (const word of ["", "check", "parse", "test"]) {
    const [{ flags }] = await loadCommands(word);
    expect(
      Object.keys(flags).filter((name) => !manual.includes(`\`--${name}`)),
    ).toEqual([]);
  }
});

test("prints help, the version and completions", () => {
  expect(cli(["--help"]).stdout).toMatch(
    /gen-parser check <grammar>[^]*--no-format[^]*Examples:/,
  );
  expect(cli(["test", "--help"]).stdout).toMatch(/--update[^]*Examples:/);
  const { version } = JSON.parse(readFileSync(`${root}/package.json`, "utf8"));
  expect(cli(["--version"]).stdout).toBe(`${version}\n`);
  const env = { SHELL: "/bin/bash" };
  expect(cli(["completion"], { env }).stdout).toContain(
    "--get-yargs-completions",
  );
  expect(
    cli(["--get-yargs-completions", "gen-parser", "ch"], { env }).stdout,
  ).toMatch(/^check\n/);
});
