/**
 * Espruino does not hoist `var`. The minifier keeps only the first of two declarations of a name, so where that one is in a
 * branch that was not taken, the other branch would assign to whatever has that name in the module.
 */
import { parse, type AnyNode, type Function as FunctionNode } from "acorn";
import { fullAncestor } from "acorn-walk";
import MagicString from "magic-string";

interface Scope {
  /** For each name, the stretches of code in which one of its declarations is sure to have run. */
  declared: Map<string, [start: number, end: number][]>;
  uses: { name: string; start: number }[];
}

const isFunction = (node: AnyNode): boolean => node.type.startsWith("Function");
const isSequence = (node: AnyNode): boolean => node.type === "BlockStatement" || node.type === "SwitchCase";

/** A loop's first clause runs whenever the loop is reached. */
function reachOf(declaration: AnyNode, [grandparent, parent]: AnyNode[]): number {
  const startsLoop = parent.type === "ForStatement" && parent.init === declaration;
  if (startsLoop) return isSequence(grandparent) ? grandparent.end : parent.end;
  return isSequence(parent) || parent.type === "ForInStatement" ? parent.end : declaration.end;
}

function scopesIn(code: string): Map<FunctionNode, Scope> {
  const scopes = new Map<FunctionNode, Scope>();
  fullAncestor(parse(code, { ecmaVersion: 5 }), (node, _, path) => {
    const parents = path.slice(0, -1) as AnyNode[];
    const owner = parents.findLast(isFunction) as FunctionNode | undefined;
    if (!owner || node.start < owner.body.start) return;
    const scope: Scope = scopes.get(owner) ?? { declared: new Map(), uses: [] };
    scopes.set(owner, scope);
    if (node.type === "Identifier") scope.uses.push(node);
    if (node.type !== "VariableDeclaration") return;
    for (const { id, start } of node.declarations) {
      const name = code.slice(id.start, id.end);
      scope.declared.set(name, [...(scope.declared.get(name) ?? []), [start, reachOf(node, parents.slice(-2))]]);
    }
  });
  return scopes;
}

/** Declares, at the start of each function, the variables that it may use before their declarations have run. */
export function hoistVars(code: string): string {
  const text = new MagicString(code);
  for (const [owner, { declared, uses }] of scopesIn(code)) {
    const early = uses.filter(({ name, start }) =>
      declared.get(name)?.every(([from, to]) => start < from || start >= to),
    );
    const parameters = owner.params.map(({ start, end }) => code.slice(start, end));
    const names = [...new Set(early.map(({ name }) => name))].filter((name) => !parameters.includes(name));
    if (names.length > 0) text.appendLeft(owner.body.start + 1, `var ${names.join()};`);
  }
  return text.toString();
}
