import { extname } from "node:path";
import { sparingOthersFiles } from "../cli/side-files.js";
import { writeFiles } from "../cli/write.js";
import { type Emission, withHeaderOf } from "../emit/output/files.js";
import { formatFile } from "../emit/output/format.js";
import { declarationsOf } from "../emit/output/javascript.js";
import { besideGrammar } from "../emit/output/paths.js";
import { projectOf } from "../emit/output/tsconfig.js";

/**
 * Writes the file that TypeScript looks for behind `import "./calc.y"`. That is `calc.d.y.ts` under
 * `allowArbitraryExtensions`, which is an error without it, and otherwise `calc.y.d.ts`.
 * Gives a warning if the user has a file of their own there.
 */
export async function writeDeclarations(
  { module, declarations }: Emission,
  grammarPath: string,
): Promise<string[]> {
  const path = projectOf([grammarPath])?.options.allowArbitraryExtensions
    ? besideGrammar(grammarPath, `.d${extname(grammarPath)}.ts`)
    : `${grammarPath}.d.ts`;
  const text =
    declarations ??
    withHeaderOf(
      module,
      declarationsOf(module.code, `${grammarPath}.gen-parser.ts`),
    );
  const content = await formatFile(text, path);
  const { files, warnings } = sparingOthersFiles([{ path, content }]);
  writeFiles(files);
  return warnings;
}
