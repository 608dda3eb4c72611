/** The entry point of each of the server's threads. */
import { parentPort, workerData } from "node:worker_threads";
import { JOBS, type Jobs } from "./jobs.js";

export interface Request {
  readonly job: keyof Jobs;
  readonly input: unknown;
}

export type Reply = { readonly output: unknown } | { readonly fault: string };

function stopIfCancelled(): void {
  if (Atomics.load(workerData as Int32Array, 0)) throw new Error("cancelled");
}

parentPort!.on("message", async ({ job, input }: Request) => {
  let reply: Reply;
  try {
    reply = { output: await JOBS[job](input as never, stopIfCancelled) };
  } catch (thrown) {
    reply = { fault: (thrown as Error).stack ?? String(thrown) };
  }
  parentPort!.postMessage(reply);
});
