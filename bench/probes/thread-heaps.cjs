// Preloaded into a program with `--expose-gc`, and so into each of its threads. On SIGUSR2 it writes
// to descriptor 3 how many MB all the threads hold once garbage has been collected.
const threads = process.getBuiltinModule("node:worker_threads");

function held() {
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

const channel = new threads.BroadcastChannel("heaps");
if (threads.isMainThread) {
  let alive = 0;
  process.on("worker", (worker) => {
    alive++;
    worker.on("exit", () => alive--);
  });
  process.on("SIGUSR2", () => {
    const heaps = [held()];
    const report = () => {
      if (heaps.length <= alive) return void setTimeout(report, 50);
      const sum = heaps.reduce((a, b) => a + b);
      process.getBuiltinModule("node:fs").writeSync(3, `${sum}\n`);
    };
    channel.onmessage = ({ data }) => heaps.push(data);
    channel.postMessage("measure");
    report();
  });
} else {
  channel.onmessage = ({ data }) =>
    data === "measure" && channel.postMessage(held());
}
channel.unref();
