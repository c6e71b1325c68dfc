import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import ts from "typescript-eslint";
import { noFolderCycles } from "./scripts/lint/no-folder-cycles.js";

// A folder may import only the folders after it.
const LAYERS = [
  "apps/cli",
  "apps/web",
  "apps/api",
  "apps/worker",
  "libs/coordination",
  "libs/db",
  "libs/formats",
  "libs/solver",
  "libs/simulation",
  "libs/evaluation",
  "libs/domain",
  "libs/runtime",
];
const TESTS = ["**/*.test.ts", "**/testing/**", "test/**"];

function forbiddenFor(layer) {
  // The web app talks only GraphQL; it shares just the pure date and window arithmetic.
  if (layer === "apps/web") return LAYERS.filter((other) => other !== layer && other !== "libs/domain");
  return LAYERS.slice(0, LAYERS.indexOf(layer));
}

function importDirection(layer) {
  const patterns = forbiddenFor(layer).map((other) => ({
    regex: `^(#|(\\.\\./)+)${other}/|^(\\.\\./){1,}${other.split("/")[1]}/index\\.ts$`,
    message: `${layer} may not import ${other}: see docs/architecture.md.`,
  }));
  return { files: [`${layer}/**`], ignores: TESTS, rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  { ignores: ["dist", "**/generated", "**/.next*", ".slotwright", "**/next-env.d.ts", "test/ops/released"] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    plugins: { local: { rules: { "no-folder-cycles": noFolderCycles } } },
    rules: {
      "local/no-folder-cycles": "error",
      eqeqeq: ["error", "always", { null: "ignore" }],
      "no-undef": "off",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["**/*.ts", "**/*.tsx"],
    ignores: TESTS,
    languageOptions: { parserOptions: { project: "./tsconfig.json", tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/await-thenable": "error",
    },
  },
  {
    files: ["apps/web/**"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
  LAYERS.map(importDirection),
);
