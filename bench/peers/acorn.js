import { parse as parseJavaScript } from "acorn";

const options = { ecmaVersion: 2022, sourceType: "module" };

export const parse = (text) => parseJavaScript(text, options);
