import { transformSync } from "esbuild";

/** Strips the types from a source or test file for Jest. */
export default {
  process: (source, sourcefile) =>
    transformSync(source, {
      loader: "ts",
      format: "esm",
      target: "node20",
      sourcemap: "inline",
      sourcefile,
    }),
};
