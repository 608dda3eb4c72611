// The seconds that the first import of a module takes.
import { pathToFileURL } from "node:url";
import { now } from "../harness/measure.js";

const { module, settings } = JSON.parse(process.argv[2]);
const start = now(settings);
await import(pathToFileURL(module));
console.log(now(settings) - start);
