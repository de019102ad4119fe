import js from "@eslint/js";
import globals from "globals";

// Paths are relative to the repository's root, where "npm run lint" starts ESLint.
const nodeScripts = [".ci/js/eslint.config.js", "tests/bench/peers/build.js", "tests/bench/peers/graph.js"];

export default [
  { ignores: ["**/dist/"] },
  js.configs.recommended,
  {
    linterOptions: { reportUnusedDisableDirectives: "error" },
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "no-var": "error",
      "prefer-const": ["error", { destructuring: "all" }],
      // Pages run all of this under a policy without 'unsafe-eval'.
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-new-func": "error",
    },
  },
  { files: ["**/*.js", "**/*.jsx"], ignores: nodeScripts, languageOptions: { globals: globals.browser } },
  { files: ["**/*.jsx"], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },
  { files: nodeScripts, languageOptions: { globals: globals.nodeBuiltin } },
];
