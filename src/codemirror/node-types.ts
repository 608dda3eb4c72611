/**
 * Lezer's node types, which carry the highlighting. Each type of a document's nodes gets one for every
 * style that it is shown in.
 */
import { languageDataProp } from "@codemirror/language";
import type { Facet } from "@codemirror/state";
import { NodeProp, type NodePropSource, NodeType } from "@lezer/common";
import { styleTags } from "@lezer/highlight";
import type { Style } from "./highlight.js";
import type { Node } from "./module.js";

const OPENERS = "([{";
const CLOSERS = ")]}";

/** Marks the tokens that the grammar spells out. */
export const literalProp = new NodeProp<true>();

export class NodeTypes {
  readonly #known = new Map<Style, Map<string, NodeType>>();
  readonly #data: Facet<Record<string, unknown>>;
  #count = 0;

  constructor(data: Facet<Record<string, unknown>>) {
    this.#data = data;
  }

  top(name: string): NodeType {
    return this.#get(null, `top ${name}`, (id) => {
      const props = [languageDataProp.add(() => this.#data)];
      return NodeType.define({ id, name, top: true, props });
    });
  }

  rule(name: string): NodeType {
    return this.#get(null, `rule ${name}`, (id) =>
      NodeType.define({ id, name }),
    );
  }

  leaf(node: Node, style: Style): NodeType {
    const name = (node.isLiteral && bracketIn(node.text)) || node.type;
    return this.#get(style, `leaf ${name}`, (id) => {
      const closer = CLOSERS[[...OPENERS].indexOf(name)];
      const opener = OPENERS[[...CLOSERS].indexOf(name)];
      const props = [
        style && styling(style),
        node.isLiteral && literalProp.add(() => true),
        closer && NodeProp.closedBy.add(() => [closer]),
        opener && NodeProp.openedBy.add(() => [opener]),
      ].filter((prop) => typeof prop === "function");
      return NodeType.define({ id, name, props, skipped: node.trivia });
    });
  }

  #get(style: Style, key: string, make: (id: number) => NodeType): NodeType {
    let types = this.#known.get(style);
    if (!types) this.#known.set(style, (types = new Map()));
    if (!types.has(key)) types.set(key, make(++this.#count));
    return types.get(key)!;
  }
}

/** Brackets find their partners by name, so `{`, `${` and `{{` are all named `{`. */
function bracketIn(text: string): string | undefined {
  const [bracket, other] = new Set(text.match(/[()[\]{}]/g));
  return other ? undefined : bracket;
}

/** `styleTags` reads names as selectors, which `'/'` is not, so it is asked about a plain name. */
function styling(style: NonNullable<Style>): NodePropSource {
  const name = "token";
  return () => styleTags({ [name]: style })(NodeType.define({ id: 0, name }));
}
