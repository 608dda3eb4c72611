/** The public names of a generated module. */
export const EXPORTED_VALUES = [
  "parse",
  "tokenize",
  "parseTokens",
  "ParseError",
];

export const EXPORTED_TYPES = [
  "ParseOptions",
  "Span",
  "StartSymbol",
  "Token",
  "ScannedToken",
  "TokenType",
];

export const EXPORTED_TREE_TYPES = ["Tree", "Branch", "Leaf"];
