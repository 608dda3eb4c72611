// Bundles templates/report, libraries included, into one page. dist/report-page.js holds its text
// before and after the place where a report's data goes.
import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

async function bundle(entry) {
  const { outputFiles } = await build({
    entryPoints: [`templates/report/${entry}`],
    bundle: true,
    minify: true,
    legalComments: "none",
    write: false,
    logLevel: "warning",
  });
  return outputFiles[0].text;
}

export async function bundleReport() {
  const [script, style] = await Promise.all(
    ["main.ts", "style.css"].map(bundle),
  );
  const licence = readFileSync("node_modules/@dagrejs/dagre/LICENSE", "utf8");
  const notice = `/* Includes railroad-diagrams (CC0), and dagre with graphlib:\n\n${licence}*/`;
  const [before, after] = readFileSync("templates/report/page.html", "utf8")
    .replace("<!-- style -->", () => `<style>${style}</style>`)
    .replace("<!-- script -->", () => `<script>${notice}\n${script}</script>`)
    .split("<!-- data -->");
  writeFileSync(
    "dist/report-page.js",
    `export const page = ${JSON.stringify({ before, after })};\n`,
  );
}
