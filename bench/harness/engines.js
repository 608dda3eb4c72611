// Where parsers run. An engine starts each one apart from the others, in a process of its own.
import { execFileSync, fork } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { Missing, program } from "./inputs.js";
import { textsOf } from "./texts.js";
import { inProject } from "./workspace.js";

/** By the name that `--engines` takes: its title, and how to open it. */
export const ENGINES = {
  node20: { title: "Node 20", open: () => openNode(nodeRelease(20)) },
  node24: { title: "Node 24", open: () => openNode(nodeRelease(24)) },
  chromium: { title: "Chromium", open: openChromium },
};

/**
 * Gives `{ start(entry, settings), close() }`. `start` gives a function that calls a method of the
 * entry's contender by name. Without `settings.engine`, it is the Node that runs the benchmark.
 */
export async function openEngine({ engine }) {
  return engine ? ENGINES[engine].open() : openNode(process.execPath);
}

/** The path of the Node that commands are to be run with, or none in a browser. */
export function nodeOf({ engine }) {
  if (!engine) return process.execPath;
  return engine.startsWith("node") ? nodeRelease(engine.slice(4)) : undefined;
}

/** The path of a release of Node: the running one, or else one that is installed from npm once. */
function nodeRelease(major) {
  if (process.version.startsWith(`v${major}.`)) return process.execPath;
  const name = `node-${process.platform}-${process.arch}`;
  const home = inProject(`node_modules/.cache/node-${major}`);
  const path = join(home, "node_modules", name, "bin/node");
  if (existsSync(path)) return path;
  try {
    mkdirSync(home, { recursive: true });
    const flags = ["--ignore-scripts", "--prefix", home];
    execFileSync("npm", ["install", ...flags, `${name}@${major}`]);
  } catch {
    throw new Missing(`Node ${major}, and npm could not install ${name}`);
  }
  return path;
}

function openNode(execPath) {
  const runner = new URL("runner.js", import.meta.url);
  const children = [];
  return {
    async start(entry, settings) {
      const job = JSON.stringify({ ...entry, settings });
      const child = fork(runner, [job], { execPath });
      children.push(child);
      await reply(child);
      return (...message) => {
        child.send(message);
        return reply(child);
      };
    },
    close: () => children.forEach((child) => child.kill()),
  };
}

function reply(child) {
  return new Promise((resolve, reject) => {
    const onExit = (status, signal) =>
      reject(new Error(`a parser's process ended with ${signal ?? status}`));
    child.once("exit", onExit);
    child.once("message", (message) => {
      child.off("exit", onExit);
      resolve(message);
    });
  });
}

async function openChromium() {
  const executablePath = program("chromium");
  const { chromium } = await import("playwright-core");
  const browser = await chromium.launch({
    executablePath,
    // Otherwise the signal only closes the browser, and the benchmark goes on.
    handleSIGTERM: false,
    args: ["--disable-gpu", "--disable-quic"],
  });
  return {
    async start(entry) {
      // Each page has a context of its own, and so a process of its own.
      const page = await browser.newPage({ offline: true });
      const content = await bundle(entry.module);
      await page.addScriptTag({ content, type: "module" });
      await page.waitForFunction("globalThis.enter");
      await page.evaluate(
        ([method, texts]) => globalThis.enter(method, JSON.parse(texts)),
        [entry.method, JSON.stringify(textsOf(entry))],
      );
      return (...message) =>
        page.evaluate(
          ([name, argument]) => globalThis.own[name](argument),
          message,
        );
    },
    close: () => browser.close(),
  };
}

/** A page's script: the parser with all that it imports, as a site would ship it. */
async function bundle(module) {
  const contents = `
    import * as parser from ${JSON.stringify(module)};
    import { contender } from "./contender.js";
    globalThis.enter = (method, texts) => {
      globalThis.own = contender(parser, method, texts, () => performance.now() / 1e3);
    };`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: inProject("bench/harness") },
    bundle: true,
    minify: true,
    format: "esm",
    banner: { js: 'globalThis.process = { env: { NODE_ENV: "production" } };' },
    logLevel: "error",
    write: false,
  });
  return outputFiles[0].text;
}
