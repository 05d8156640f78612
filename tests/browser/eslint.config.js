// For all of the project's JavaScript. `npm run lint` runs eslint from the project's root, where these paths start.
import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/target/", "**/node_modules/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["src/**"], languageOptions: { globals: globals.browser } },
  { ignores: ["src/**"], languageOptions: { globals: globals.node } },
  // The tests also hand functions to the page.
  { files: ["tests/browser/**"], languageOptions: { globals: globals.browser } },
];
