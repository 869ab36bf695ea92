/** Shortens plain statements as one otherwise would by hand. */
import type { AnyNode, VariableDeclaration } from "acorn";
import { ancestor, findNodeAt, simple } from "acorn-walk";
import type MagicString from "magic-string";
import type { Module } from "./modules.js";

const BLANKS = ["NaN", "0", "false"];

const isFunction = (type: string): boolean => /Function(Expression|Declaration)$/.test(type);

const isLoop = ({ type }: AnyNode): boolean => /^(For|While|DoWhile)/.test(type);

function namesIn({ declarations }: VariableDeclaration): string[] {
  return declarations.flatMap(({ id }) => (id.type === "Identifier" ? [id.name] : []));
}

/**
 * In a loop, XS makes a `let` anew at each pass, and a `var` once. Elsewhere `var` is the dearer, since it is first set to
 * undefined. The two differ only where a name is shadowed, a closure captures it, or a loop declares it without a value.
 */
export function declareWithVar(module: Module, text: MagicString): void {
  simple(module.tree, {
    Function({ body }) {
      if (findNodeAt(body, undefined, undefined, isFunction)) return;
      const inLoops = new Set<string>();
      ancestor(body, {
        VariableDeclaration(declaration, _, parents) {
          if (parents.some(isLoop)) for (const name of namesIn(declaration)) inLoops.add(name);
        },
      });
      simple(body, {
        VariableDeclaration(declaration) {
          const { start, kind, declarations } = declaration;
          const isWanted = namesIn(declaration).some((name) => inLoops.has(name));
          if (isWanted && declarations.every(({ init }) => init)) text.update(start, start + kind.length, "var");
        },
      });
    },
  });
}

/** The two sides of a statement like `fix.speed = NaN`. */
function blanking(statement: AnyNode, { code }: Module): { target: string; value: string } | undefined {
  if (statement.type !== "ExpressionStatement" || statement.expression.type !== "AssignmentExpression") return;
  const { left, operator, right } = statement.expression;
  const value = code.slice(right.start, right.end);
  const isProperty = left.type === "MemberExpression" && !left.computed;
  const isPlain = isProperty && ["Identifier", "ThisExpression"].includes(left.object.type);
  if (isPlain && operator === "=" && BLANKS.includes(value)) return { target: code.slice(left.start, left.end), value };
}

/** `a.x = 0; a.y = 0;` becomes `a.y = a.x = 0;`, which sets them in the same order. */
export function chainAssignments(module: Module, text: MagicString): void {
  simple(module.tree, {
    BlockStatement({ body }) {
      let head: { start: number; value: string } | undefined;
      for (const statement of body) {
        const sides = blanking(statement, module);
        if (sides && sides.value === head?.value) {
          text.prependRight(head.start, `${sides.target} = `).remove(statement.start, statement.end);
        } else head = sides && { start: statement.start, value: sides.value };
      }
    },
  });
}
