import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  {
    files: ["src/panel/*.js"],
    languageOptions: { sourceType: "script", globals: globals.browser },
    // The script is inlined as one line, where no line break can stand in for a semicolon.
    rules: { semi: "error", eqeqeq: "error", "prefer-const": "error" },
  },
  // Tests run in Node and send functions to the page.
  { files: ["tests/browser/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
