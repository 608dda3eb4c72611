import { formatGrammar } from "../../format/format.js";
import { diagnosticsOf } from "../../pipeline/problems.js";
import { type Arguments, defineCommand, type ExitStatus } from "../command.js";
import { printFailure } from "../failure.js";
import { LIMIT_FLAG, readLimits } from "../grammar-options.js";
import { readTextFile } from "../read.js";
import { replaceTexts } from "../replace.js";
import { print, printDiagnostics, printNote } from "../terminal.js";

const operands = {
  grammars: {
    about: "The grammar files; - is standard input, written to standard output",
    arity: "many",
  },
} as const;

const flags = {
  check: {
    type: "boolean",
    about: "Write nothing, and fail if a file is not formatted",
  },
  ...LIMIT_FLAG,
} as const;

type Args = Arguments<typeof operands, typeof flags>;

export default defineCommand({
  name: "format",
  about: "Lay grammar files out, with their actions through prettier",
  operands,
  flags,
  examples: [
    ["format calc.y", "Rewrite the file"],
    ["format --check src/*.y", "Name the files that would change"],
  ],
  async run(args) {
    let worst: ExitStatus = 0;
    for (const path of args.grammars) {
      const status = await formatFile(path, args).catch(printFailure);
      if (status > worst) worst = status;
    }
    return worst;
  },
});

async function formatFile(path: string, args: Args): Promise<ExitStatus> {
  const file = readTextFile(path);
  const { text, problems } = await formatGrammar(file, readLimits(args.limit));
  if (text === undefined) {
    printDiagnostics(diagnosticsOf(problems, file));
    return 1;
  }
  if (args.check) {
    if (text === file.text) return 0;
    printNote(`${file.fileName}: not formatted`);
    return 1;
  }
  if (path === "-") print(text);
  else if (text !== file.text) replaceTexts([{ file, text }]);
  return 0;
}
