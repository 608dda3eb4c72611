/** Making elements. A string always becomes a text node, so grammar text is never read as markup. */

export type Content = Node | string | false | undefined | readonly Content[];
type Attributes = Readonly<Record<string, string | number>>;

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...content: Content[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, content);
}

export function svg(
  tag: string,
  attributes: Attributes = {},
  ...content: Content[]
): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  return filled(element, attributes, content);
}

function filled<E extends Element>(
  element: E,
  attributes: Attributes,
  content: Content,
): E {
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, String(value));
  }
  append(element, content);
  return element;
}

function append(parent: Element, content: Content): void {
  if (!content) return;
  if (typeof content === "string" || content instanceof Node)
    parent.append(content);
  else for (const item of content) append(parent, item);
}

export function replaceContent(parent: Element, ...content: Content[]): void {
  parent.replaceChildren();
  append(parent, content);
}

export function button(label: string, onClick: () => void): HTMLButtonElement {
  const element = html("button", { type: "button" }, label);
  element.addEventListener("click", onClick);
  return element;
}

/** A `<details>` whose content is made when it is first opened. */
export function disclosure(
  summary: Content,
  content: () => Content,
): HTMLDetailsElement {
  const details = html("details", {}, html("summary", {}, summary));
  details.addEventListener("toggle", () => append(details, content()), {
    once: true,
  });
  return details;
}

/** The first `limit` items with spaces between, and a button that shows the rest. */
export function abridged<T>(
  items: readonly T[],
  limit: number,
  render: (item: T) => Content,
): HTMLElement {
  const spaced = (some: readonly T[]): Content =>
    some.map((item) => [render(item), " "]);
  if (items.length <= limit + 2) return html("span", {}, spaced(items));
  const more = button(`${items.length - limit} more`, () =>
    replaceContent(list, spaced(items)),
  );
  const list = html("span", {}, spaced(items.slice(0, limit)), more);
  return list;
}

export function table(
  headings: readonly Content[],
  body: Content,
): HTMLElement {
  const head = html(
    "tr",
    {},
    headings.map((heading) => html("th", {}, heading)),
  );
  return html(
    "div",
    { class: "card scroll" },
    html("table", {}, html("thead", {}, head), html("tbody", {}, body)),
  );
}

export function cells(...contents: Content[]): Content {
  return contents.map((content) => html("td", {}, content));
}

/** A sentence in which code stands between backticks. A quoted backtick is part of the code. */
export function prose(text: string): Content {
  return text
    .split(/`((?:'`'|"`"|[^`])+)`/)
    .map((piece, index) => (index % 2 ? html("code", {}, piece) : piece));
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** The width of a character of the 13px monospace type in drawings. */
export const CHARACTER_WIDTH = 7.9;

/** The style of a drawing that may shrink somewhat to fit. Past that, its container scrolls. */
export function shrinkable(width: number): string {
  return `height: auto; max-width: 100%; min-width: ${Math.round(width * 0.6)}px`;
}
