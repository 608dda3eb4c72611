// Preloaded into a command, to tell its peak resident memory in MB on descriptor 4.
process.on("exit", () => {
  const megabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;
  process.getBuiltinModule("node:fs").writeSync(4, String(megabytes));
});
