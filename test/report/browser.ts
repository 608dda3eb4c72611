import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { project } from "../support/cli.js";
import { describeNeeding, findProgram } from "../support/needs.js";

const executablePath = findProgram("chromium");
const args = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/**
 * A `describe` whose body is given `open(fileName, grammar, ...flags)`, which writes a report and
 * gives its page. A test fails if a page throws, logs, or asks for anything besides its own file.
 */
export function describeInBrowser(title, body) {
  describeNeeding("chromium", executablePath, title, () => {
    let browser, page;
    const faults = [];
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath, args });
      page = await browser.newPage({ offline: true });
      page.setDefaultTimeout(20_000);
      page.on("pageerror", (error) => faults.push(error.stack));
      page.on("console", (message) => faults.push(message.text()));
      page.on("request", (request) => {
        if (!/^blob:|report\.html$/.test(request.url()))
          faults.push(request.url());
      });
    });
    afterEach(() => expect(faults.splice(0)).toEqual([]));
    afterAll(() => browser?.close());

    body(async (fileName, grammar, ...flags) => {
      const folder = project({ [fileName]: grammar });
      expect(
        folder.cli(["report", fileName, "-o", "report.html", ...flags]),
      ).toMatchObject({ status: 0 });
      await page.goto(pathToFileURL(folder.path("report.html")).href);
      return page;
    });
  });
}
