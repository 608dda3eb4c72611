import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { project, root } from "./cli.js";

/** A project whose `node_modules` has the built plugins, under the package's name, and these tools. */
export function linkedProject(files, tools) {
  const p = project(files);
  mkdirSync(p.path("node_modules"));
  symlinkSync(root, p.path("node_modules/gen-parser"));
  for (const tool of tools) {
    symlinkSync(
      join(root, "node_modules", tool),
      p.path(`node_modules/${tool}`),
    );
  }
  return p;
}
