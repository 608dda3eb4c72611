// Canonical LR(1), on the shapes for which Bison needs more than a second and less than a minute.
import { timeCommands } from "../harness/commands.js";
import { atLeast, round } from "../harness/rows.js";
import { bisonCommand, ourCommand } from "../peers/bison.js";

const SHAPES = ["awk", "yosys-verilog", "php5"];

export default async function* (settings) {
  for (const name of settings.quick ? SHAPES.slice(0, 1) : SHAPES) {
    const { ours, bison } = await timeCommands(
      settings,
      {
        ours: ourCommand(name, "lr1", "--no-format"),
        bison: bisonCommand(name, "lr1"),
      },
      2,
    );
    const detail = `${round(ours)} against ${round(bison)} s`;
    yield atLeast(
      `${name}, canonical LR(1): speed against Bison`,
      bison / ours,
      5,
      "×",
      detail,
    );
  }
}
