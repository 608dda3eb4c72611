// Generating the two largest grammars, beside Bison: the whole process.
import { peakMemory, timeCommands } from "../harness/commands.js";
import { atMost, timeRatio } from "../harness/rows.js";
import { bisonCommand, ourCommand } from "../peers/bison.js";

const GRAMMARS = { postgresql: "PostgreSQL", mysql: "MySQL" };

export default async function* (settings) {
  for (const [name, title] of Object.entries(GRAMMARS)) {
    for (const algorithm of ["lalr", "ielr"]) {
      const commands = {
        bison: bisonCommand(name, algorithm),
        plain: ourCommand(name, algorithm, "--no-format"),
        formatted: ourCommand(name, algorithm),
      };
      const { bison, plain, formatted } = await timeCommands(
        settings,
        commands,
        3,
      );
      const work = `${title}, ${algorithm.toUpperCase()}`;
      const target = name === "postgresql" ? 1.2 : undefined;
      yield timeRatio(`${work}: time against Bison`, formatted, bison, target);
      yield timeRatio(
        `${work}: the same with \`--no-format\``,
        plain,
        bison,
        1,
      );
      const memory = peakMemory(commands.formatted);
      yield atMost(`${work}: peak memory`, memory, 500, " MB");
    }
  }
}
