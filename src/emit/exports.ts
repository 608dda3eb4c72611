/** The public names of a generated module. */
export const EXPORTED_VALUES = [
  "parse",
  "parseTolerant",
  "expectedAt",
  "createParser",
  "tokenize",
  "parseTokens",
  "ParseError",
];

export const EXPORTED_TYPES = [
  "ParseOptions",
  "ChunkParser",
  "Span",
  "Repair",
  "StartSymbol",
  "Token",
  "ScannedToken",
  "TokenType",
];

export const EXPORTED_TREE_TYPES = ["Tree", "Branch", "Leaf"];
