// Measures whole processes. A shell starts each one: it can tell the processor time of its
// children, and they do not inherit this process's peak memory.
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { interleave } from "./measure.js";
import { inProject } from "./workspace.js";

function execute(command) {
  // A generator may skip writing a file that is already up to date.
  if (command.includes("-o")) {
    rmSync(command[command.indexOf("-o") + 1], { force: true });
  }
  const script = '"$@" && times >&3';
  const start = performance.now();
  const { status, error, output } = spawnSync(
    "bash",
    ["-c", script, "bash", ...command],
    { stdio: Array(5).fill("pipe"), encoding: "utf8", maxBuffer: Infinity },
  );
  const elapsed = (performance.now() - start) / 1e3;
  if (error) throw error;
  const [, stdout, stderr, times, memory] = output;
  if (status !== 0) throw new Error(`${command.join(" ")} failed\n${stderr}`);
  let cpu = 0;
  for (const [, minutes, seconds] of times.matchAll(/(\d+)m([\d.,]+)s/g)) {
    cpu += 60 * minutes + Number(seconds.replace(",", "."));
  }
  return { elapsed, cpu, stdout, memory };
}

/** `commands` maps names to command lines. Gives, by name, the median of their times in seconds. */
export async function timeCommands(settings, commands, rounds = 5) {
  const seconds = await interleave(
    Object.values(commands),
    settings.quick ? 1 : rounds,
    (command) => execute(command)[settings.cpu ? "cpu" : "elapsed"],
  );
  return Object.fromEntries(
    Object.keys(commands).map((name, index) => [name, seconds[index]]),
  );
}

/** The peak resident memory of a Node command, in MB. */
export function peakMemory([node, ...args]) {
  const hook = inProject("bench/harness/peak-memory.cjs");
  return Number(execute([node, "--require", hook, ...args]).memory);
}

/** Runs a file of `bench/probes` in a fresh process, with `job` as its argument. Gives its answer. */
export function probe(name, job) {
  const script = inProject(`bench/probes/${name}.js`);
  const command = [process.execPath, "--expose-gc", script];
  return JSON.parse(execute([...command, JSON.stringify(job)]).stdout);
}
