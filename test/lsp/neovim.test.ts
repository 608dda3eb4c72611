import { spawnSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { cliPath, plainEnv, project, root } from "../support/cli.js";
import { describeNeeding, findProgram } from "../support/needs.js";
import { TSCONFIG } from "./client.js";

const nvim = findProgram("nvim");

describeNeeding("neovim", nvim, "the server in Neovim", () => {
  test("the manual's setup gives diagnostics, fixes, completion, navigation and formatting", () => {
    const folder = project({
      "package.json": "{}",
      "tsconfig.json": TSCONFIG,
      "node_modules/.bin/gen-parser": `#!/bin/sh\nexec "${process.execPath}" "${cliPath}" "$@"\n`,
      "sum.y": [
        "%token <number> NUM /[0-9]+/ { $$ = Number($text); }",
        "%type <number> expr",
        "%%",
        "expr : expr '😀' expr[right] {$$=$1+$right} | NUM\n",
      ].join("\n"),
    });
    chmodSync(folder.path("node_modules/.bin/gen-parser"), 0o755);
    const home = folder.path("home");
    const setup = join(root, "editors/neovim/gen-parser.lua");
    const script = `luafile ${join(root, "test/lsp/neovim.lua")}`;
    spawnSync(
      nvim,
      ["--headless", "-n", "-i", "NONE", "-u", setup, "-c", script],
      {
        cwd: folder.path(),
        env: {
          ...plainEnv,
          XDG_CONFIG_HOME: home,
          XDG_CACHE_HOME: home,
          XDG_DATA_HOME: home,
          XDG_STATE_HOME: home,
        },
        stdio: "ignore",
        timeout: 100_000,
      },
    );
    expect(JSON.parse(folder.read("seen.json"))).toEqual({
      conflictLine: 4,
      typeError: "toFixd",
      completions: expect.arrayContaining(["toFixed", "toPrecision"]),
      hover: expect.stringContaining("$right: number"),
      definition: "NUM",
      text: [
        "%token <number> NUM /[0-9]+/ { $$ = Number($text); }",
        "%type <number> sum",
        "%left '😀'",
        "",
        "%%",
        "",
        "sum",
        "  : sum '😀' sum[right]  { $$ = $1 + $right; }",
        "  | NUM",
        "  ;",
      ],
    });
  });
});
