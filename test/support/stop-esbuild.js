import { stop } from "esbuild";

// Jest loads esbuild afresh for each test file, and each copy that is used starts a thread and a
// process. Left running, they pile up in Jest's worker, which then takes too long to exit.
afterAll(() => stop());
