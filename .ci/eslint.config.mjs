import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target/", "**/.lake/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  {
    files: ["src/lean/verify/portable/*.js"],
    languageOptions: { sourceType: "commonjs", globals: globals.node },
  },
  { files: ["templates/html/**/*.js"], languageOptions: { globals: globals.browser } },
  {
    // These run in Node, and send some of their functions to the page.
    files: ["tests/browser/*.js"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
];
