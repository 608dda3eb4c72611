/**
 * A worker thread that runs one job at a time. A job that is cancelled while it runs is first asked
 * to stop, through a shared flag, which keeps the thread's compiled code and caches. If it has not
 * stopped in time the thread is ended, and the next job starts another.
 */
import { Worker } from "node:worker_threads";
import type { Jobs } from "./jobs.js";
import type { Reply, Request } from "./worker.js";

type Input<Name extends keyof Jobs> = Parameters<Jobs[Name]>[0];
export type Output<Name extends keyof Jobs> = Awaited<ReturnType<Jobs[Name]>>;

export class Thread {
  private readonly graceMs: number;
  private running?: { worker: Worker; stop: Int32Array };
  private queue: Promise<unknown> = Promise.resolve();

  /** `graceMs` is how long a cancelled job may go on. */
  constructor(graceMs: number) {
    this.graceMs = graceMs;
  }

  /** It is settled when the jobs so far have ended. */
  get idle(): Promise<unknown> {
    return this.queue;
  }

  /** Gives nothing if the job is cancelled. It rejects if the job throws, or runs out of memory. */
  run<Name extends keyof Jobs>(
    job: Name,
    input: Input<Name>,
    signal: AbortSignal,
  ): Promise<Output<Name> | undefined> {
    const done = this.queue.then(() =>
      signal.aborted ? undefined : this.send({ job, input }, signal),
    );
    this.queue = done.then(ignore, ignore);
    return new Promise((resolve, reject) => {
      const cancel = (): void => resolve(undefined);
      signal.addEventListener("abort", cancel);
      void done
        .then((output) => resolve(output as Output<Name>), reject)
        .finally(() => signal.removeEventListener("abort", cancel));
    });
  }

  private async send(request: Request, signal: AbortSignal): Promise<unknown> {
    const { worker, stop } = (this.running ??= this.start());
    let timer: NodeJS.Timeout | undefined;
    const cancel = (): void => {
      Atomics.store(stop, 0, 1);
      timer = setTimeout(() => this.end(worker), this.graceMs);
    };
    Atomics.store(stop, 0, 0);
    signal.addEventListener("abort", cancel);
    const reply = await new Promise<Reply>((settle) => {
      const finish = (reply: Reply): void => {
        worker.off("message", finish).off("error", fail).off("exit", fail);
        settle(reply);
      };
      const fail = (cause: unknown): void => {
        this.end(worker);
        finish({ fault: `the thread has ended: ${String(cause)}` });
      };
      worker.on("message", finish).on("error", fail).on("exit", fail);
      worker.postMessage(request);
    });
    clearTimeout(timer);
    signal.removeEventListener("abort", cancel);
    if (signal.aborted) return undefined;
    if ("fault" in reply) throw new Error(reply.fault);
    return reply.output;
  }

  private start(): { worker: Worker; stop: Int32Array } {
    const stop = new Int32Array(new SharedArrayBuffer(4));
    const url = new URL(import.meta.resolve("#lsp-worker"));
    // Standard output carries the protocol, and a prettier configuration may print.
    const worker = new Worker(url, { workerData: stop, stdout: true });
    worker.stdout.pipe(process.stderr, { end: false });
    worker.on("error", () => this.end(worker));
    return { worker, stop };
  }

  private end(worker: Worker): void {
    if (this.running?.worker === worker) this.running = undefined;
    void worker.terminate();
  }
}

function ignore(): void {}
