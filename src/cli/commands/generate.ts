import { existsSync, readFileSync, statSync } from "node:fs";
import type { Sources } from "../../diagnostics/diagnostic.js";
import { chosenExports, type ExportName } from "../../emit/exports.js";
import type { GeneratedFile } from "../../emit/output/files.js";
import { besideGrammar } from "../../emit/output/paths.js";
import { isJison } from "../../jison/dialect.js";
import { generateFiles } from "../../pipeline/generate.js";
import { isBareWord } from "../arguments.js";
import {
  type Arguments,
  defineCommand,
  type ExitStatus,
  Failure,
} from "../command.js";
import {
  TABLE_FLAGS,
  ALLOW_CONFLICTS_FLAG,
  GRAMMAR_OPERAND,
  JISON_FLAGS,
  LEXER_OPERAND,
  lexerPath,
  LIMIT_FLAG,
  readAnalyzeOptions,
  readSources,
  reportDiagnostics,
  TREE_FLAG,
  TYPECHECK_FLAG,
} from "../grammar-options.js";
import { importsOf } from "../../files/imports.js";
import { sparingOthersFiles } from "../side-files.js";
import { isFileName, MODULE_TYPES, moduleFormat } from "../target.js";
import { print, printWarning, withProgress } from "../terminal.js";
import { refuseOverwriting, writeFiles } from "../write.js";

const operands = { ...GRAMMAR_OPERAND, ...LEXER_OPERAND };

const flags = {
  output: {
    type: "string",
    short: "o",
    about:
      "The file to write: .ts, or .js, .mjs or .cjs with declarations. Without it, standard output",
  },
  ...TABLE_FLAGS,
  ...TREE_FLAG,
  exports: {
    type: "string",
    about: "The functions that the module has, such as parse,tokenize",
  },
  "no-format": { type: "boolean", about: "Do not run prettier" },
  ...ALLOW_CONFLICTS_FLAG,
  ...TYPECHECK_FLAG,
  "source-map": {
    type: "boolean",
    about: "Write a source map that leads back to the grammar",
  },
  watch: { type: "boolean", short: "w", about: "Generate again on every save" },
  verify: {
    type: "boolean",
    about: "Write nothing, and exit with 1 if the output is stale",
  },
  ...LIMIT_FLAG,
  ...JISON_FLAGS,
  "module-type": {
    type: "string",
    short: "m",
    choices: MODULE_TYPES,
    about: "The kind of JavaScript module; amd and js are for Jison grammars",
  },
  "parser-type": {
    type: "string",
    short: "p",
    choices: ["lalr", "lr", "slr", "lr0"],
    about: "Jison's spelling of --algorithm",
  },
  json: {
    type: "boolean",
    short: "j",
    about: "Jison's flag for a grammar in JSON, which is recognised without it",
  },
  outfile: { type: "string", about: "Jison's spelling of --output" },
} as const;

type Args = Arguments<typeof operands, typeof flags>;

export default defineCommand({
  name: "",
  about: "Generate a parser",
  operands,
  flags,
  examples: [
    ["calc.y -o calc.ts", "Write a TypeScript module"],
    ["calc.y -o calc.mjs --watch", "Keep JavaScript and declarations current"],
    ["c11.y --tree -o c11.ts", "Build a parse tree from a Bison grammar"],
  ],
  async run(typed) {
    if (
      typed.lexfile &&
      isBareWord(typed.grammar) &&
      !existsSync(typed.grammar)
    ) {
      throw new Failure(
        `there is no file \`${typed.grammar}\`; a command comes before all flags`,
      );
    }
    const args = withOwnSpellings(typed);
    refuseMisuse(args);
    if (!args.watch) return generate(args);
    const { runOnEverySave } = await import("../watch.js");
    const named = [args.grammar, args.lexer].filter(
      (path) => path !== undefined,
    );
    return runOnEverySave(
      named,
      (watchAlso) => generate(args, watchAlso),
      `${args.output} is up to date`,
    );
  },
});

/** Jison's spellings become ours. */
function withOwnSpellings(args: Args): Args {
  const type = args["parser-type"];
  const output = args.output ?? args.outfile;
  return {
    ...args,
    output: output === "-" || output === "/dev/stdout" ? undefined : output,
    lexer: lexerPath(args),
    jison: args.jison || args.json,
    algorithm: args.algorithm ?? (type === "lr" ? "lr1" : type),
  };
}

function refuseMisuse(args: Args): void {
  const { grammar, lexer, output, watch, verify } = args;
  if (watch && verify) {
    throw new Failure("`--watch` and `--verify` do not go together");
  }
  if ((watch || verify) && output === undefined) {
    throw new Failure(`\`--${watch ? "watch" : "verify"}\` needs \`-o FILE\``);
  }
  if (watch && grammar === "-") {
    throw new Failure("`--watch` needs a grammar file, not standard input");
  }
  if (output !== undefined) refuseOverwriting([output], [grammar, lexer]);
}

async function generate(
  args: Args,
  watchAlso?: (paths: string[]) => Promise<void>,
): Promise<ExitStatus> {
  const { output, typecheck } = args;
  const saved = readSources(args, { withLf: true });
  // A source map holds the grammar's text, and must be the same in every checkout.
  const sources = {
    ...saved,
    text: withLf(saved.text),
    lexerText: saved.lexerText && withLf(saved.lexerText),
  };
  const { found, missing } = importsOf(sources);
  const imported = found.map(({ fileName }) => fileName);
  await watchAlso?.([...imported, ...missing]);
  const inputs = [args.grammar, args.lexer, ...imported];
  if (output !== undefined) refuseOverwriting([output], inputs);
  const format = moduleFormat(sources, output, args["module-type"]);
  const target = {
    path:
      output ??
      besideGrammar(sources.fileName, format === "ts" ? ".ts" : ".js"),
    format,
    formatted: !args["no-format"],
    hasSideFiles: isFileName(output),
    sourceMap: args["source-map"],
  };
  const options = {
    ...readAnalyzeOptions(args, sources),
    allowConflicts: args["allow-conflicts"],
    exports: readExports(args.exports, sources),
    typecheck,
  };
  const { files = [], diagnostics } = await withProgress((onProgress) =>
    generateFiles(sources, target, { ...options, onProgress }),
  );
  reportDiagnostics(diagnostics);
  if (output === undefined) print(files[0]!.content);
  else deliver(files, inputs, args);
  return 0;
}

function readExports(
  list: string | undefined,
  sources: Sources,
): ExportName[] | undefined {
  if (list === undefined) return undefined;
  if (isJison(sources)) throw new Failure("`--exports` needs a native grammar");
  try {
    return chosenExports(list.split(/[\s,]+/).filter(Boolean));
  } catch (thrown) {
    throw new Failure((thrown as Error).message);
  }
}

function deliver(
  generated: readonly GeneratedFile[],
  inputs: readonly (string | undefined)[],
  args: Args,
): void {
  refuseOverwriting(
    generated.map(({ path }) => path),
    inputs,
  );
  const beside = sparingOthersFiles(generated.slice(1));
  beside.warnings.forEach(printWarning);
  const files = [generated[0]!, ...beside.files];
  if (!args.verify) return void writeFiles(files);
  const stale = files.filter(isStale).map(({ path }) => path);
  if (stale.length === 0) return;
  throw new Failure(
    `${stale.join(" and ")} ${stale.length > 1 ? "are" : "is"} stale or missing; run the same command without \`--verify\``,
    1,
  );
}

/** Git may check a file out with CRLF line ends, which does not make it stale. */
function isStale({ path, content }: GeneratedFile): boolean {
  try {
    if (!statSync(path).isFile()) return true;
    return withLf(readFileSync(path, "utf8")) !== withLf(content);
  } catch {
    return true;
  }
}

function withLf(text: string): string {
  return text.replaceAll("\r\n", "\n");
}
