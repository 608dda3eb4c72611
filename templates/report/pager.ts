/** A searchable list of which only one page is drawn. */
import { button, type Content, html, replaceContent } from "./dom.js";
import type { Section } from "./report.js";

interface PagerOptions<T> {
  readonly entries: readonly T[];
  readonly pageSize: number;
  /** The search box's label. */
  readonly prompt: string;
  /** The id that `render` gives an entry's element. */
  readonly idOf?: (entry: T) => string;
  /** An entry of this very name is listed first. */
  readonly nameOf: (entry: T) => string;
  /** What else a search looks in. */
  readonly textOf?: (entry: T) => string;
  readonly render: (entries: readonly T[]) => Content;
}

export function pager<T>(
  options: PagerOptions<T>,
): Pick<Section, "content" | "reveal"> {
  const { entries, pageSize, prompt, idOf } = options;
  const search = html("input", {
    type: "search",
    placeholder: prompt,
    "aria-label": prompt,
  });
  const [top, body, bottom] = [
    html("span"),
    html("div"),
    html("div", { class: "pages" }),
  ];
  const toolbar = html(
    "div",
    { class: "pages" },
    entries.length > 2 && search,
    top,
  );
  let found = entries;

  function show(page: number): void {
    const shown = found.slice(page * pageSize, (page + 1) * pageSize);
    const nothing = html("p", { class: "note" }, "Nothing matches.");
    replaceContent(body, shown.length > 0 ? options.render(shown) : nothing);
    for (const place of [top, bottom]) {
      replaceContent(place, found.length > pageSize && controls(page));
    }
  }

  function controls(page: number): Content {
    const turn = (label: string, to: number): HTMLElement => {
      const element = button(label, () => {
        show(to);
        toolbar.scrollIntoView({ block: "nearest" });
      });
      element.disabled = to < 0 || to * pageSize >= found.length;
      return element;
    };
    const last = Math.min((page + 1) * pageSize, found.length);
    const range = `${page * pageSize + 1}–${last} of ${found.length}`;
    return [
      turn("Previous", page - 1),
      html("span", { class: "note" }, range),
      turn("Next", page + 1),
    ];
  }

  function reveal(id: string): void {
    const index = entries.findIndex((entry) => idOf?.(entry) === id);
    if (index < 0) return;
    search.value = "";
    found = entries;
    show(Math.floor(index / pageSize));
  }

  search.addEventListener("input", () => {
    found = matching(options, search.value);
    show(0);
  });
  show(0);
  return { content: [toolbar, body, bottom], reveal };
}

function matching<T>(
  { entries, nameOf, textOf }: PagerOptions<T>,
  query: string,
): readonly T[] {
  const wanted = query.trim().replace(/\s+/g, " ").toLowerCase();
  const ranks: T[][] = [[], [], []];
  for (const entry of entries) {
    const name = nameOf(entry).toLowerCase();
    if (name === wanted) ranks[0]!.push(entry);
    else if (name.includes(wanted)) ranks[1]!.push(entry);
    else if (textOf?.(entry).toLowerCase().includes(wanted))
      ranks[2]!.push(entry);
  }
  return ranks.flat();
}
