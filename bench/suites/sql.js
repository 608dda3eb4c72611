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
      yield timeRatio(`${work}: time against Bison`, plain, bison, 1);
      yield atMost(
        `${work}: peak memory`,
        peakMemory(commands.plain),
        500,
        " MB",
      );
      yield atMost(
        `${work}: more time with formatting`,
        formatted - plain,
        2,
        " s",
      );
    }
  }
}
