// `%lookahead` and `%glr-parser`: beside the same languages under LALR(1), and beside nearley.
import {
  casts,
  members,
  rules,
  script,
  sum,
} from "../harness/choice-grammars.js";
import { race, timeParsers } from "../harness/race.js";
import { atMost, growth, speedUp } from "../harness/rows.js";
import { generate, temporary } from "../harness/workspace.js";
import { nearleyParser } from "../peers/nearley.js";

const BYTES = 300_000;

export default async function* (settings) {
  const compare = async (work, target, grammar, theirs, text) => {
    const contenders = { theirs, ours: generate(grammar) };
    const times = await race(settings, contenders, [
      temporary("choices.txt", text),
    ]);
    return speedUp(work, times.ours, times.theirs, target);
  };
  const time = (grammar, ...texts) =>
    timeParsers(
      settings,
      texts.map((text, index) => ({
        module: generate(grammar),
        inputs: [temporary(`choices-${index}.txt`, text)],
      })),
    );

  for (const [name, language] of Object.entries({ casts, members, rules })) {
    const [ours, text] = [language.lookahead(), language.input(BYTES)];
    const work = `\`%lookahead 2\`, ${name}: speed against`;
    yield await compare(
      `${work} LALR(1)`,
      0.8,
      ours,
      generate(language.lalr()),
      text,
    );
    yield await compare(`${work} nearley`, 10, ours, nearleyParser(name), text);
  }

  const glr = script.glr();
  yield await compare(
    "GLR, input that never splits: speed against LALR(1)",
    0.95,
    glr,
    generate(script.withoutArrows()),
    script.input(BYTES, false),
  );
  yield await compare(
    "GLR, input with many splits: speed against nearley",
    10,
    glr,
    nearleyParser("script"),
    script.input(BYTES, true),
  );

  for (const [work, make, size] of [
    ["A split of 100,000 tokens", script.longSplit, 100_000],
    ["10,000 parentheses that may hold parameters", script.deepSplit, 10_000],
  ]) {
    const [small, large] = await time(glr, make(size / 10), make(size));
    yield growth(work, small.seconds, large.seconds);
    const nearley = nearleyParser("script");
    yield await compare(
      `${work}: speed against nearley`,
      10,
      glr,
      nearley,
      make(size),
    );
  }

  const [{ seconds }] = await time(sum.glr(), sum.input(100));
  yield atMost(
    "An ambiguous sum of 100 operands with `%merge`",
    seconds,
    1,
    " s",
  );
  // nearley makes every tree, so it cannot take many more.
  yield await compare(
    "The same with 11 operands: speed against nearley",
    10,
    sum.glr(),
    nearleyParser("sum"),
    sum.input(11),
  );
}
