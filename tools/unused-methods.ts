/** A bundler keeps or drops a class whole, but on Espruino each method takes RAM whether it is called or not. */
import { parse, type AnyNode } from "acorn";
import { simple } from "acorn-walk";
import MagicString from "magic-string";

/** For `A.prototype.name = function …`, or the same through an alias from `unwrapClasses`, the name. */
function methodName(statement: AnyNode, code: string): string | undefined {
  if (statement.type !== "ExpressionStatement" || statement.expression.type !== "AssignmentExpression") return;
  const { left, right } = statement.expression;
  if (right.type !== "FunctionExpression") return;
  return /[.$]prototype\.(\w+)$/.exec(code.slice(left.start, left.end))?.[1];
}

/** Drops the methods whose names are only ever defined, unless they are among the `kept`. */
export function dropUnusedMethods(code: string, kept: readonly string[]): string {
  const tree = parse(code, { ecmaVersion: "latest" });
  const reached = new Set(kept);
  const methods = new Map<AnyNode, string>();
  const visit = (root: AnyNode): void =>
    simple(root, {
      MemberExpression({ property }) {
        if (property.type === "Identifier") reached.add(property.name);
        if (property.type === "Literal") reached.add(String(property.value));
      },
    });
  for (const statement of tree.body) {
    const name = methodName(statement, code);
    if (name) methods.set(statement, name);
    else visit(statement);
  }
  for (let before = Infinity; methods.size < before;) {
    before = methods.size;
    for (const [statement, name] of methods) {
      if (!reached.has(name)) continue;
      methods.delete(statement);
      visit(statement);
    }
  }
  const text = new MagicString(code);
  for (const { start, end } of methods.keys()) text.remove(start, end);
  return text.toString();
}
