/**
 * `{ type, ...@$, name }` is written out as `{ type, start: @$.start, end: @$.end, name }`. An engine
 * adds the properties of a spread, and all that follow it, one by one, so the short form would
 * otherwise be several times as slow as the long one.
 */
import type { Node, ObjectExpression } from "@babel/types";
import type { Span } from "../../diagnostics/problem.js";
import type { Reference } from "../../grammar/semantics.js";
import { type ParsedCode, walk } from "../code-parser.js";

/** The properties of an `@`, by the name of its type. */
export const LOCATION_FIELDS = {
  Span: ["start", "end"],
  SourceLocation: ["start", "end", "line", "column", "endLine", "endColumn"],
} as const;

/** For each reference to an `@` that can be written out, the span of its spread. */
export function locationSpreads(
  references: readonly Reference[],
  { statements, shift }: ParsedCode,
  fields: readonly string[],
): Map<Reference, Span> {
  const locations = references.filter(({ kind }) => kind === "location");
  const spreads = new Map<Reference, Span>();
  if (locations.length === 0) return spreads;
  const referenceAt = (node: Node): Reference | undefined =>
    node.type === "Identifier"
      ? locations.find(({ span }) => span.start === node.start! + shift)
      : undefined;
  const isField = (key: Node): boolean =>
    key.type === "Identifier" && fields.includes(key.name);
  // TypeScript does not let an object name a property twice, or name one that a later spread has.
  const mayClash = (
    { properties }: ObjectExpression,
    spread: number,
  ): boolean =>
    properties.some((other, index) =>
      other.type === "SpreadElement"
        ? index > spread
        : other.computed ||
          other.key.type !== "Identifier" ||
          isField(other.key),
    );

  // An `@` that is used in any other way, such as in a call, might be given more properties there.
  const otherUses = new Set<Reference | undefined>(locations);
  walk(statements, (node) => {
    if (node.type === "MemberExpression") {
      if (!node.computed && isField(node.property))
        otherUses.delete(referenceAt(node.object));
    } else if (node.type === "ObjectExpression") {
      node.properties.forEach((property, index) => {
        if (property.type !== "SpreadElement") return;
        const reference = referenceAt(property.argument);
        otherUses.delete(reference);
        if (!reference || mayClash(node, index)) return;
        const [start, end] = [property.start! + shift, property.end! + shift];
        spreads.set(reference, { ...reference.span, start, end });
      });
    }
  });
  const shared = new Set([...otherUses].map((use) => use!.position));
  return new Map(
    [...spreads].filter(([{ position }]) => !shared.has(position)),
  );
}
