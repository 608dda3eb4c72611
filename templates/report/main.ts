import { html } from "./dom.js";
import { report, type Section } from "./report.js";
import { conflictsSection } from "./sections/conflicts.js";
import { inputSection } from "./sections/input.js";
import { overviewSection } from "./sections/overview.js";
import { predictionsSection } from "./sections/predictions.js";
import { rulesSection } from "./sections/rules.js";
import { statesSection } from "./sections/states.js";
import { setsSection, tokensSection } from "./sections/symbols.js";

const sections: Section[] = [
  overviewSection(),
  conflictsSection(),
  inputSection(),
  rulesSection(),
  tokensSection(),
  setsSection(),
  predictionsSection(),
  statesSection(),
].filter((section) => section !== undefined);

const links = sections.map(({ id, title, count }) =>
  html(
    "a",
    { href: `#${id}` },
    title,
    count !== undefined && html("span", {}, count.toLocaleString("en")),
  ),
);
const elements = sections.map(({ id, title, content }, index) =>
  html(
    "section",
    { id },
    index === 0 ? html("h1", {}, report.fileName) : html("h2", {}, title),
    content,
  ),
);

/** The browser cannot scroll to an entry on a page that is not drawn, so that is done here. */
function followAddress(): void {
  const id = location.hash.slice(1);
  if (!id) return;
  for (const { reveal } of sections) {
    if (!document.getElementById(id)) reveal?.(id);
  }
  document.querySelector(".target")?.classList.remove("target");
  const target = document.getElementById(id);
  target?.classList.add("target");
  target?.scrollIntoView();
}

function markCurrentSection(): void {
  const current = elements.findLastIndex(
    (element) => element.getBoundingClientRect().top < 120,
  );
  links.forEach((link, index) =>
    link.classList.toggle("current", index === current),
  );
}

document.title = `${report.fileName}: grammar report`;
document.body.append(
  html("nav", {}, html("strong", {}, "gen-parser"), links),
  html("main", {}, elements),
);
// Entries move between pages, so going back must find the entry, not the old offset.
history.scrollRestoration = "manual";
addEventListener("hashchange", followAddress);
addEventListener("click", ({ target }) => {
  const href = (target as Element).closest("a")?.getAttribute("href");
  if (href === location.hash) followAddress();
});
addEventListener("scroll", markCurrentSection, { passive: true });
followAddress();
markCurrentSection();
