import { parse as parseJavaScript } from "meriyah";

// It is asked for what the other two give: offsets, and the text of each literal.
const options = {
  sourceType: "module",
  ranges: { start: true, end: true },
  raw: true,
};

export const parse = (text) => parseJavaScript(text, options);
