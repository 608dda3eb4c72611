/**
 * Prettier formats each top-level statement without regard to the others, and most of a module is
 * runtime that the build has formatted already (scripts/warm-up.js). So those paragraphs are taken
 * out, a statement holds their place while prettier runs, and they are put back. Digits
 * vary from one grammar to the next but have no say in the layout, so any digit matches any other.
 */
import * as babel from "prettier/plugins/babel";
import * as estree from "prettier/plugins/estree";
import * as prettier from "prettier/standalone";
import { paragraphs, prettierVersion } from "#settled";

// The types of this entry point leave `version` out.
const { format, version } = prettier as typeof prettier & { version?: string };

const PLACEHOLDER = "__settled";
const PLACEHOLDERS = new RegExp(`^${PLACEHOLDER}(\\d+);$`, "gm");

export async function formatInDefaultStyle(
  code: string,
  parser: string,
): Promise<string> {
  const options = { parser, plugins: [babel, estree] };
  const isApplicable =
    parser === "babel-ts" &&
    version === prettierVersion &&
    !code.includes(PLACEHOLDER) &&
    !code.includes("prettier-ignore");
  if (!isApplicable) return format(code, options);
  const { rest, runs } = withoutSettled(code);
  const formatted = await format(rest, options);
  return formatted.replace(PLACEHOLDERS, (_, run) => runs[run]!.join("\n\n"));
}

function withoutSettled(code: string): { rest: string; runs: string[][] } {
  const settled = new Map(
    paragraphs.map(([text, formatted = text]) => [text, formatted]),
  );
  const rest: string[] = [];
  const runs: string[][] = [];
  let run: string[] | undefined;
  for (const paragraph of code.split(/\n\n(?=\S)/)) {
    const formatted = settledForm(paragraph, settled);
    if (formatted === undefined) {
      run = undefined;
      rest.push(paragraph);
    } else if (run) {
      run.push(formatted);
    } else {
      run = [formatted];
      rest.push(`${PLACEHOLDER}${runs.push(run) - 1};`);
    }
  }
  return { rest: rest.join("\n\n"), runs };
}

function settledForm(
  paragraph: string,
  settled: ReadonlyMap<string, string>,
): string | undefined {
  const digits = paragraph.match(/\d/g) ?? [];
  let next = 0;
  return settled
    .get(paragraph.replace(/\d/g, "0"))
    ?.replace(/0/g, () => digits[next++]!);
}
