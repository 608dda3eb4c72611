import type { Declaration } from "./pieces.js";

/** The top-level declarations of each file in `templates`, by its path without `.ts`. */
export const templates: Readonly<Record<string, readonly Declaration[]>>;
