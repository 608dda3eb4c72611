#!/usr/bin/env node
// Node 22 and later can keep compiled code between runs. That helps only what is loaded
// afterwards, so the rest of the program is imported below.
const modules: object = process.getBuiltinModule("node:module");
(modules as { enableCompileCache?(): unknown }).enableCompileCache?.();

const { dispatch } = await import("./dispatch.js");
process.exitCode = await dispatch(process.argv.slice(2));
