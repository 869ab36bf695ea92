/**
 * Espruino compares two typed arrays by turning both into strings, even for `===`. That takes millions of instructions,
 * and two different arrays can come out equal.
 */
import { readFileSync } from "node:fs";
import ts from "typescript";

const BINARY_DATA = /^((Int|Uint|Float)\d+(Clamped)?Array|ArrayBuffer)$/;
const OPTIONS = { strict: true, types: [], lib: ["lib.es5.d.ts"], module: ts.ModuleKind.NodeNext };

/** The file being linted, whose text may not be on disk. One service parses each of its imports once. */
let linted = { path: "", text: "" };
const textOf = (path) => (path === linted.path ? linted.text : readFileSync(path, "utf8"));
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => OPTIONS,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [linted.path],
  getScriptVersion: textOf,
  getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(textOf(path)),
});

/** The types of the two sides of the binary expression that has this range. */
function operandTypes(path, text, [start, end]) {
  linted = { path, text };
  const program = service.getProgram();
  const find = (node) => {
    if (node.pos > start || node.end < end) return undefined;
    const matches = ts.isBinaryExpression(node) && node.getStart() === start && node.end === end;
    return matches ? node : ts.forEachChild(node, find);
  };
  const { left, right } = find(program.getSourceFile(path));
  return [left, right].map((side) => program.getTypeChecker().getTypeAtLocation(side));
}

const isBinaryData = (type) => (type.isUnion() ? type.types.some(isBinaryData) : BINARY_DATA.test(type.symbol?.name));

export const noArrayComparison = {
  create(context) {
    return {
      "BinaryExpression[operator=/^[!=]==?$/][right.type!='Literal']"(node) {
        if (operandTypes(context.filename, context.sourceCode.text, node.range).every(isBinaryData)) {
          context.report({ node, message: "Espruino compares typed arrays by content, slowly: keep a flag instead." });
        }
      },
    };
  },
};
