import { LL } from "../grammar.js";
import { runLl } from "./ll.js";
import { runLr } from "./lr.js";

export const run = LL ? runLl : runLr;
