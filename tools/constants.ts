/** Works out the expressions that are made only of numbers and named constants. */
import type { AnyNode } from "acorn";
import { meaningOf, type Module } from "./modules.js";

const UNARY: Record<string, (a: number) => number> = { "-": (a) => -a, "+": (a) => a, "~": (a) => ~a };

const BINARY: Record<string, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
};

/** Undefined if the expression is not a constant number. */
export function constantValue(node: AnyNode, module: Module): number | undefined {
  switch (node.type) {
    case "Literal":
      return typeof node.value === "number" ? node.value : undefined;
    case "UnaryExpression": {
      const argument = constantValue(node.argument, module);
      return argument === undefined ? undefined : UNARY[node.operator]?.(argument);
    }
    case "BinaryExpression": {
      const left = constantValue(node.left, module);
      const right = constantValue(node.right, module);
      return left === undefined || right === undefined ? undefined : BINARY[node.operator]?.(left, right);
    }
    default: {
      if (node.type === "MemberExpression" && module.code.slice(node.start, node.end) === "Math.PI") return Math.PI;
      const meaning = meaningOf(node, module);
      return meaning?.kind === "value" ? constantValue(meaning.node, meaning.module) : undefined;
    }
  }
}
