// One parser's process in a race. Each message names a method of its contender, and is answered with the result.
import { pathToFileURL } from "node:url";
import { contender } from "./contender.js";
import { now } from "./measure.js";
import { textsOf } from "./texts.js";

const { settings, ...entry } = JSON.parse(process.argv[2]);
const parser = await import(pathToFileURL(entry.module));
const own = contender(parser, entry.method, textsOf(entry), () =>
  now(settings),
);
process.on("message", ([name, argument]) => process.send(own[name](argument)));
process.send("ready");
