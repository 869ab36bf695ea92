/** The compiler wraps each ES5 class in a function, which costs Espruino text and a scope. */
import { parse, type AnyNode, type Statement } from "acorn";
import MagicString from "magic-string";

/** For `var A = (function () { function A() {} …; return A; }())`, the name and the statements inside. */
function wrappedClass(statement: AnyNode): { name: string; body: Statement[] } | undefined {
  if (statement.type !== "VariableDeclaration" || statement.declarations.length > 1) return;
  const [{ id, init }] = statement.declarations;
  if (id.type !== "Identifier" || init?.type !== "CallExpression" || init.arguments.length > 0) return;
  const body = init.callee.type === "FunctionExpression" ? init.callee.body.body : [];
  const isClass = body[0]?.type === "FunctionDeclaration" && body[0].id.name === id.name;
  const declaresNoMore = body.slice(1, -1).every(({ type }) => type === "ExpressionStatement");
  if (isClass && declaresNoMore && body.at(-1)?.type === "ReturnStatement") return { name: id.name, body };
}

/** Takes the wrappers off a whole bundle, and names each prototype once. Unused classes must be gone already. */
export function unwrapClasses(code: string): string {
  const text = new MagicString(code);
  for (const statement of parse(code, { ecmaVersion: "latest" }).body) {
    const wrapped = wrappedClass(statement);
    if (!wrapped) continue;
    const [constructor, ...members] = wrapped.body.slice(0, -1);
    const prototype = `${wrapped.name}.prototype`;
    const alias = `${wrapped.name}$prototype`;
    const methods = members.filter(({ start }) => code.startsWith(`${prototype}.`, start));
    text.remove(statement.start, constructor.start).remove((members.at(-1) ?? constructor).end, statement.end);
    if (methods.length < 2) continue;
    text.appendLeft(constructor.end, `\nvar ${alias} = ${prototype};`);
    for (const { start } of methods) text.update(start, start + prototype.length, alias);
  }
  return text.toString();
}
