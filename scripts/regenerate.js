// Refreshes the parsers in `generated`: node scripts/regenerate.js
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { basename } from "node:path";

const node = (...args) =>
  execFileSync(process.execPath, args, { stdio: "inherit" });

node("scripts/build.js", "--no-types");
for (const file of readdirSync("generated")) {
  const name = basename(file, ".ts");
  node("dist/cli.js", `fixtures/${name}/${name}.y`, "-o", `generated/${file}`);
}
