export type { Algorithm } from "./grammar/grammar.js";
