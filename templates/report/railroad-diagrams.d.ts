/** The part of the package that the page uses. It comes without types. */
declare module "railroad-diagrams" {
  export interface Part {
    attrs: Record<string, string>;
  }

  export const Diagram: {
    (...items: Part[]): {
      format(vertical: number, horizontal: number): { toSVG(): SVGSVGElement };
    };
    INTERNAL_ALIGNMENT: "left" | "center" | "right";
  };
  export function Terminal(text: string): Part;
  export function NonTerminal(text: string): Part;
  export const Sequence: new (items: Part[]) => Part;
  export const Choice: new (straight: number, items: Part[]) => Part;
  export function Optional(item: Part): Part;
  export function OneOrMore(item: Part, between?: Part): Part;
  export function Skip(): Part;
}
