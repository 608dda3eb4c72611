import { parse as parseToml } from "smol-toml";

// Without this it throws on an integer that a number cannot hold, which TOML allows.
const options = { integersAsBigInt: "asNeeded" };

export const parse = (text) => parseToml(text, options);
