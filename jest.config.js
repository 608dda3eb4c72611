export default {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  testTimeout: 120_000,
  globalSetup: "<rootDir>/test/support/build.js",
  extensionsToTreatAsEsm: [".ts"],
  transform: { "\\.ts$": "<rootDir>/test/support/transform.js" },
  // Sources import each other by the name of the JavaScript they compile to.
  moduleNameMapper: { "^(\\.{1,2}/.*)\\.js$": "$1" },
};
