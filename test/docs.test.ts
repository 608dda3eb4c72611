import { spawnSync } from "node:child_process";
import {
  chmodSync,
  existsSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { cliPath, plainEnv, project, root, SHORT_RUN } from "./support/cli.js";

/** docs/vite.md needs the packed package, and has a test of its own. */
const PAGES = [
  "README.md",
  ...readdirSync("docs").map((name) => `docs/${name}`),
].filter((path) => path.endsWith(".md"));
const FENCE = /^```(\w+)\n([\s\S]*?)^```$/gm;

/** The page, with what each command of a `console` block really prints under it. */
function replayed(page) {
  const folder = project({
    "bin/gen-parser": `#!/bin/sh\nexec "${process.execPath}" ${SHORT_RUN} "${cliPath}" "$@"\n`,
    "bin/tsc": `#!/bin/sh\nexec "${process.execPath}" "${join(root, "node_modules/typescript-7/bin/tsc")}" "$@"\n`,
  });
  for (const name of ["gen-parser", "tsc"])
    chmodSync(folder.path(`bin/${name}`), 0o755);
  const PATH = [folder.path("bin"), process.env.PATH].join(delimiter);
  const output = (command) =>
    spawnSync("sh", ["-c", `exec 2>&1; ${command}`], {
      cwd: folder.path(),
      env: { ...plainEnv, PATH },
      encoding: "utf8",
      timeout: 60_000,
    }).stdout;
  return page.replace(FENCE, (fence, language, body) => {
    const name = /^(?:\/\/|#) ([\w./-]+\.\w+)\n/.exec(body)?.[1];
    if (name) folder.write(name, body);
    if (language !== "console") return fence;
    const runs = [...body.matchAll(/^\$ (.*)\n/gm)].map(
      ([line, command]) => line + output(command),
    );
    return `\`\`\`console\n${runs.join("").replace(/[^\n]$/, "$&\n")}\`\`\``;
  });
}

// GEN_PARSER_UPDATE_DOCS=1 writes the output into the pages instead.
test.each(PAGES.filter((path) => path !== "docs/vite.md"))(
  "the examples in %s print what it says",
  (path) => {
    const page = readFileSync(path, "utf8");
    if (process.env.GEN_PARSER_UPDATE_DOCS) writeFileSync(path, replayed(page));
    else expect(replayed(page)).toBe(page);
  },
);

test("every link between pages leads somewhere", () => {
  const anchorsOf = (path) =>
    [...readFileSync(path, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = PAGES.flatMap((path) =>
    [
      ...readFileSync(path, "utf8")
        .replace(FENCE, "")
        .replace(/`[^`\n]*`/g, "")
        .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
    ]
      .filter(([, file, anchor]) => {
        const target = file ? join(dirname(path), file) : path;
        return (
          !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor))
        );
      })
      .map(([link]) => `${path}: ${link}`),
  );
  expect(broken).toEqual([]);
});
