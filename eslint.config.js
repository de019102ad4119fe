import js from "@eslint/js";
import globals from "globals";

const nodeScripts = ["eslint.config.js", "tests/bench/peers/build.js", "tests/bench/peers/graph.js"];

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
