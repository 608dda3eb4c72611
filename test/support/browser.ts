import { chromium } from "playwright-core";
import { describeNeeding, findProgram } from "./needs.js";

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
 * A `describe` whose body is given a function that returns the browser's page. A test fails if the
 * page throws, logs, or asks for an address that `ownFiles` does not match.
 */
export function describeWithPage(title, ownFiles, body) {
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
        if (!ownFiles.test(request.url())) faults.push(request.url());
      });
    });
    afterEach(() => expect(faults.splice(0)).toEqual([]));
    afterAll(() => browser?.close());

    body(() => page);
  });
}
