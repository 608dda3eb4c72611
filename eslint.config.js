import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

export default defineConfig(
  // A case is input for a parser, and some are wrong on purpose.
  { ignores: ["**/dist", "fixtures/*/cases"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["test/**"], languageOptions: { globals: globals.jest } },
  {
    files: ["src/**/*.ts", "templates/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": [
        "error",
        { allowExpressions: true },
      ],
    },
  },
  {
    // VS Code loads an extension as CommonJS.
    files: ["editors/vscode/*.cjs"],
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  {
    // As a user's project would lint a parser.
    files: ["generated/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: "fixtures/tsconfig.json" } },
  },
  {
    // Jison's actions, and so their results, have no types.
    files: ["src/plugins/jison.ts"],
    rules: { "@typescript-eslint/no-explicit-any": "off" },
  },
);
