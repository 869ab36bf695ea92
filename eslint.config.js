import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";
import { kitOnly } from "./tools/lint/kit-only.js";
import { noArrayComparison } from "./tools/lint/no-array-comparison.js";
import { noCircles } from "./tools/lint/no-circles.js";
import { plainStyle } from "./tools/lint/plain-style.js";
import { publicApiOnly } from "./tools/lint/public-api-only.js";

const protocols = ["jupiter", "nmea", "tsip", "ubx", "rtcm"];
const only = (message, others) => ({ regex: `^(?!\\.)|/(cli|platform|layouts|${others})/`, message });
const outward = only("The core imports only the core.", "simulator|messages|formats|transfer|handheld");
const imports = (...patterns) => ({ "no-restricted-imports": ["error", { patterns }] });

const missing = {
  Math: "imul fround trunc hypot log2 log10 clz32",
  Number: "isInteger isNaN isFinite",
  Object: "freeze is",
  Array: "from",
  ArrayBuffer: "isView",
};

/** What Espruino lacks or gets wrong, and what allocates on XS. */
const portable = {
  "no-restricted-globals": [
    "error",
    ..."Date Map Set WeakMap Symbol BigInt Proxy Reflect RangeError Promise".split(" "),
  ],
  "no-restricted-properties": [
    "error",
    ...Object.entries(missing).flatMap(([object, names]) =>
      names.split(" ").map((property) => ({ object, property, message: "Espruino lacks it." })),
    ),
    { object: "Math", property: "round", message: "Espruino rounds negative halves down: use Math.floor(x + 0.5)." },
    ...["copyWithin", "BYTES_PER_ELEMENT", "flat"].map((property) => ({ property, message: "Espruino lacks it." })),
    ...["subarray", "slice", "bind", "charCodeAt"].map((property) => ({ property, message: "It allocates on XS." })),
  ],
  "no-restricted-syntax": [
    "error",
    {
      selector:
        "TryStatement, ForOfStatement, ForInStatement, ArrayPattern, SpreadElement, RestElement, TemplateLiteral",
      message: "It allocates on XS.",
    },
    {
      selector: ":function :matches(ArrowFunctionExpression, FunctionExpression, FunctionDeclaration)",
      message: "A closure allocates on XS.",
    },
    { selector: ":function[async=true], :function[generator=true], PrivateIdentifier", message: "Espruino lacks it." },
    { selector: "ClassDeclaration[superClass]", message: "Espruino mishandles deep inheritance: compose instead." },
    { selector: "BinaryExpression[operator='*'] > Literal[raw=/e-/]", message: "Divide: Espruino misreads 1e-7." },
    {
      selector: "Program > VariableDeclaration > VariableDeclarator > :matches(ObjectExpression, ArrayExpression)",
      message: "A preloaded object costs RAM on XS: make it in a constructor, or use a constant typed array.",
    },
  ],
  "no-labels": "error",
  "init-declarations": "error",
  "@typescript-eslint/no-shadow": "error",
  "default-case-last": "error",
  "@typescript-eslint/no-use-before-define": ["error", { functions: false }],
};

export default typescript.config(
  { ignores: ["dist", "build", ".cache"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  { files: ["examples/location.js"], languageOptions: { globals: { trace: "readonly" } } },
  {
    files: ["src/**/*.ts", "tools/**/*.ts", "examples/**/*.ts"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  { files: ["src/core/**"], rules: { ...portable, ...imports(outward) } },
  {
    files: ["src/handheld/**"],
    rules: {
      ...portable,
      ...imports(only("The handheld imports only the core.", "simulator|messages|formats|transfer")),
    },
  },
  {
    files: ["src/simulator/**", "src/messages/**"],
    rules: imports({ regex: "^(?!\\.)|/(cli|platform|handheld)/", message: "It has no I/O and no dependency." }),
  },
  {
    files: ["src/formats/**"],
    rules: {
      ...imports({
        regex: "^(?!\\.|(any-ascii|character-entities-html4|saxes)$)|/(cli|platform)/",
        message: "A format is text in and text out.",
      }),
      "no-restricted-globals": ["error", "Buffer", "process", "require", "fetch"],
      "no-restricted-syntax": ["error", { selector: "ImportExpression", message: "A format loads nothing." }],
    },
  },
  {
    files: ["src/transfer/**"],
    rules: {
      ...imports({ regex: "^(?!\\.)|/(cli|platform)/", message: "A transfer is given its line." }),
      "no-restricted-globals": ["error", "Buffer", "process", "require", "fetch"],
    },
  },
  ...protocols.map((protocol) => ({
    files: [`src/core/${protocol}/**`],
    rules: imports(outward, {
      regex: `/(${protocols.filter((other) => other !== protocol).join("|")})/`,
      message: "One protocol never imports another.",
    }),
  })),
  // Generated code assigns its one scratch variable where it is used.
  { files: ["src/core/tsip/generated/verdict.ts"], rules: { "init-declarations": "off" } },
  { files: ["src/layouts/**"], rules: imports({ regex: "/(cli|platform|core)/", message: "Layouts are data." }) },
  { files: ["src/platform/**"], rules: imports({ regex: "/cli/", message: "Imports point inward." }) },
  {
    files: ["src/platform/web/**"],
    rules: {
      ...imports({
        regex: "^(?!\\.)|/(cli|node|moddable|espruino)/",
        message: "The page imports no other platform, and no package.",
      }),
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "Users' text stays text.",
        })),
      ],
    },
  },
  { files: ["test/web/**"], languageOptions: { globals: globals.browser } },
  {
    plugins: {
      local: {
        rules: {
          "kit-only": kitOnly,
          "no-array-comparison": noArrayComparison,
          "no-circles": noCircles,
          "plain-style": plainStyle,
          "public-api-only": publicApiOnly,
        },
      },
    },
  },
  { files: ["src/**/*.ts"], rules: { "local/no-circles": "error" } },
  {
    files: ["src/core/**", "src/handheld/**", "src/platform/moddable/**"],
    ignores: ["**/generated/**"],
    rules: { "local/plain-style": "error" },
  },
  { files: ["src/core/{ubx,modules}/**"], ignores: ["**/generated/**"], rules: { "local/kit-only": "error" } },
  { files: ["src/handheld/pages/**"], rules: { "local/public-api-only": "error" } },
  {
    files: ["src/core/**/*.ts", "src/handheld/**/*.ts", "src/platform/espruino/**"],
    ignores: ["**/generated/**"],
    rules: { "local/no-array-comparison": "error" },
  },
);
