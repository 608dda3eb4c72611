import { pathToFileURL } from "node:url";
import { describeWithPage } from "../support/browser.js";
import { project } from "../support/cli.js";

/** A `describe` whose body is given `open(fileName, grammar, ...flags)`, which writes a report and gives its page. */
export function describeInBrowser(title, body) {
  describeWithPage(title, /^blob:|report\.html$/, (thePage) => {
    body(async (fileName, grammar, ...flags) => {
      const folder = project({ [fileName]: grammar });
      expect(
        folder.cli(["report", fileName, "-o", "report.html", ...flags]),
      ).toMatchObject({ status: 0 });
      const page = thePage();
      await page.goto(pathToFileURL(folder.path("report.html")).href);
      return page;
    });
  });
}
