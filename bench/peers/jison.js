// Makes contenders of a Jison grammar: one by the `jison` command, and one by ours.
import { basename } from "node:path";
import { pathToFileURL } from "node:url";
import {
  genParser,
  inProject,
  peer,
  run,
  temporary,
} from "../harness/workspace.js";

const JISON = [process.execPath, inProject("node_modules/jison/lib/cli.js")];

/** The actions of `json.jison` find their helpers on `yy`. */
function contender(command, name, grammar) {
  const generated = `${grammar}.${name}.cjs`;
  run([...command, grammar, "-o", generated]);
  const url = (path) => JSON.stringify(pathToFileURL(path));
  return temporary(
    `${basename(grammar)}.${name}.mjs`,
    `import { setMember, unescape } from ${url(peer("json-values"))};
    import generated from ${url(generated)};
    generated.parser.yy = { setMember, unescape };
    export const { parse } = generated;`,
  );
}

export function ourParser(grammar) {
  return contender(genParser("--no-format"), "ours", grammar);
}

export function bothParsers(grammar) {
  return {
    theirs: contender(JISON, "theirs", grammar),
    ours: ourParser(grammar),
  };
}
