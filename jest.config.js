import { availableParallelism } from "node:os";

export default {
  // Jest would keep a core free, which on two cores doubles the time.
  maxWorkers: Math.min(availableParallelism(), 8),
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  testTimeout: 120_000,
  // A worker ends up with well over a gigabyte, and freeing that can take longer than the default 500 ms.
  workerGracefulExitTimeout: 10_000,
  globalSetup: "<rootDir>/test/support/build.js",
  setupFilesAfterEnv: ["<rootDir>/test/support/stop-esbuild.js"],
  extensionsToTreatAsEsm: [".ts"],
  transform: { "\\.ts$": "<rootDir>/test/support/transform.js" },
  // Sources import each other by the name of the JavaScript they compile to.
  moduleNameMapper: { "^(\\.{1,2}/.*)\\.js$": "$1" },
};
