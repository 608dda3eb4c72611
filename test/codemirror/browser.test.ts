import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { describeWithPage } from "../support/browser.js";
import { project, root } from "../support/cli.js";

/** Bundles the files of the manual's page for a browser, and gives the address of the result. */
function buildThePage() {
  const folder = project({
    "index.html": '<!doctype html><body><script src="editor.js"></script>',
  });
  const manual = readFileSync("docs/codemirror.md", "utf8");
  for (const [, text, name] of manual.matchAll(
    /^```\w+\n(\/\/ (\S+)[^]*?)^```/gm,
  ))
    folder.write(name, text.replace("./conf.y", "./conf.js"));
  expect(folder.cli(["src/conf.y", "-o", "src/conf.ts"]).stderr).toBe("");
  buildSync({
    entryPoints: [folder.path("src/main.ts")],
    outfile: folder.path("editor.js"),
    bundle: true,
    globalName: "editor",
    nodePaths: [join(root, "node_modules")],
    alias: { "gen-parser/codemirror": join(root, "dist/codemirror.js") },
  });
  return pathToFileURL(folder.path("index.html")).href;
}

describeWithPage(
  "the manual's editor",
  /^data:|index\.html$|editor\.js$/,
  (thePage) => {
    let address, page;
    beforeAll(() => {
      address = buildThePage();
    });
    beforeEach(async () => {
      page = thePage();
      await page.goto(address);
      await page.click(".cm-content");
    });

    const text = () => page.evaluate("editor.view.state.doc.toString()");
    const colourOf = (word) =>
      page
        .getByText(word, { exact: true })
        .last()
        .evaluate((span) => globalThis.getComputedStyle(span).color);
    const [PURPLE, BLUE, GREEN, RED, BROWN] = [
      "119, 0, 136",
      "0, 0, 255",
      "17, 102, 68",
      "170, 17, 17",
      "153, 68, 0",
    ].map((rgb) => `rgb(${rgb})`);

    test("colours and indents what is typed", async () => {
      await page.keyboard.type(
        'section web {\nport = 80; # plain\nhost = "a";',
      );
      expect(await text()).toBe(
        'section web {\n  port = 80; # plain\n  host = "a";\n}',
      );
      const words = ["section", "port", "80", '"a"', "# plain"];
      expect(await Promise.all(words.map(colourOf))).toEqual([
        PURPLE,
        BLUE,
        GREEN,
        RED,
        BROWN,
      ]);
      await page.keyboard.press("Control+/");
      expect(await colourOf('# host = "a";')).toBe(BROWN);
    });

    test("completes a keyword that fits, after an error", async () => {
      await page.keyboard.type("a = = 1; b = 2; c = ");
      await page.keyboard.press("Control+Space");
      const options = page.locator(".cm-completionLabel");
      await options.first().waitFor();
      expect(await options.allTextContents()).toEqual(["false", "true", "["]);
      await page.keyboard.type("tr");
      await options.getByText("false").waitFor({ state: "detached" });
      await options.click();
      expect(await text()).toBe("a = = 1; b = 2; c = true");
    });

    // GEN_PARSER_UPDATE_DOCS=1 takes the manual's picture here.
    test("folds a section, and mends an error by its quick fix", async () => {
      const broken =
        '# The servers\nsection mail {\n  port = 25;\n}\nsection web {\n  ports = [80 443];\n  host = "example.org";\n  debug = true; # for now\n}\n';
      await page.keyboard.insertText(broken);
      await page.locator('[title="Fold line"]:visible').first().click();
      expect(await page.innerText(".cm-content")).toContain("section mail {…}");
      await page.hover(".cm-lintRange-error");
      expect(await page.innerText(".cm-diagnosticText")).toBe(
        "unexpected number, expected ',' or ']'",
      );
      if (process.env.GEN_PARSER_UPDATE_DOCS) {
        const clip = { x: 0, y: 0, width: 560, height: 190 };
        await page.screenshot({ path: "docs/codemirror.png", clip });
      }
      await page.getByText("Insert ','").click();
      expect(await text()).toMatch(/\[80 ?, ?443\]/);
      await page.locator(".cm-lintRange-error").waitFor({ state: "detached" });
    });

    test("colours the end of a long text, and undoes a change there", async () => {
      await page.evaluate(
        'editor.view.dispatch({ changes: { from: 0, insert: "a = 1;\\n".repeat(50000) } })',
      );
      await page.keyboard.press("Control+End");
      await page.keyboard.type("last = 7; #");
      expect(await colourOf("last")).toBe(BLUE);
      await page.keyboard.press("Home");
      await page.keyboard.type("#");
      expect(await colourOf("#last = 7; #")).toBe(BROWN);
      await page.keyboard.press("Control+z");
      expect(await colourOf("7")).toBe(GREEN);
    });
  },
);
