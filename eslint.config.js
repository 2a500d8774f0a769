import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

export default defineConfig(
  globalIgnores([
    "**/dist",
    "**/types",
    "**/*.generated.ts",
    "tfm-demo",
    "reference",
    "testing/release/fixtures",
  ]),
  js.configs.recommended,
  tseslint.configs.strictTypeChecked,
  {
    languageOptions: { parserOptions: { project: "./tsconfig.json" } },
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "max-lines": ["error", { max: 300, skipBlankLines: true, skipComments: true }],
      // `withoutIndex` reads `arguments`, as a rest parameter would show in the published signatures.
      "prefer-rest-params": "off",
      // With noUncheckedIndexedAccess, `!` is how a loop says that its index is in range.
      "@typescript-eslint/no-non-null-assertion": "off",
      "@typescript-eslint/no-confusing-void-expression": [
        "error",
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }],
      "@typescript-eslint/restrict-template-expressions": [
        "error",
        { allowNumber: true, allowBoolean: true },
      ],
    },
  },
  {
    // Outside tsconfig.json: tests need no annotations, and the kernel has its own compiler.
    files: ["**/*.test.ts", "**/*.js", "packages/*/kernel/**"],
    extends: [tseslint.configs.disableTypeChecked],
  },
);
