/**
 * Says the same in ways that cost XS less. It finds a global by searching a list of them all, takes a pattern apart
 * through temporaries, and makes a negative number unsigned by way of floating point.
 */
import { parse, type AnyNode, type Identifier, type VariableDeclarator } from "acorn";
import { ancestor } from "acorn-walk";
import MagicString from "magic-string";

/** A literal that is too large for a number, and so is infinite. */
const INFINITY = "1e999";
const LITERALS = new Map([
  ["undefined", "(void 0)"],
  ["Infinity", INFINITY],
]);

const isNamed = (node: AnyNode, name: string): boolean => node.type === "Identifier" && node.name === name;

/** The names in a pattern such as `{ a, b: c }`, each with its property. Undefined for any pattern less plain. */
function plainNames({ id }: VariableDeclarator): { name: string; property: string }[] | undefined {
  if (id.type !== "ObjectPattern" || id.properties.length === 0) return undefined;
  const names = [];
  for (const part of id.properties) {
    if (part.type !== "Property" || part.computed) return undefined;
    if (part.key.type !== "Identifier" || part.value.type !== "Identifier") return undefined;
    names.push({ name: part.value.name, property: part.key.name });
  }
  return names;
}

/** `{ a, b } = this` becomes `a = this.a, b = this.b`, for which XS needs no temporaries. */
function unpack(declarator: VariableDeclarator, code: string, text: MagicString): void {
  const { id, init } = declarator;
  const names = plainNames(declarator);
  if (!names || !init) return;
  const isName = init.type === "ThisExpression" || init.type === "Identifier";
  const source = isName ? code.slice(init.start, init.end) : `source$${id.start}`;
  const reads = names.map(({ name, property }) => `${name} = ${source}.${property}`).join(", ");
  if (isName) text.update(declarator.start, declarator.end, reads);
  else text.update(id.start, id.end, source).appendRight(declarator.end, `, ${reads}`);
}

export function takeShortcuts(code: string): string {
  const text = new MagicString(code);
  /** What the module looks up once as it loads, by the name that it is then known by. */
  const kept = new Map<string, string>();
  const keep = (node: AnyNode, name: string): void => {
    kept.set(name, code.slice(node.start, node.end));
    text.update(node.start, node.end, name);
  };
  // What is outside any function runs once, and the bundler must still see that it has no effect.
  const runsOften = (parents: AnyNode[]): boolean => parents.some(({ type }) => type.includes("Function"));
  ancestor(parse(code, { ecmaVersion: "latest", sourceType: "module" }), {
    Identifier(node, _, parents) {
      const literal = LITERALS.get(node.name);
      if (!runsOften(parents)) return;
      if (literal) text.update(node.start, node.end, literal);
      else if (node.name === "NaN") keep(node, "NaN$");
    },
    CallExpression(node, _, parents) {
      const { callee } = node;
      if (!runsOften(parents)) return;
      if (isNamed(callee, "isNaN")) {
        // Only what is not a number fails this comparison.
        text.update(callee.start, callee.end, "(!(").appendLeft(node.end, ` <= ${INFINITY}))`);
      } else if (callee.type === "MemberExpression" && isNamed(callee.object, "Math") && !callee.computed) {
        keep(callee, `Math$${(callee.property as Identifier).name}`);
      }
    },
    BinaryExpression(node) {
      const { operator, left, right } = node;
      const bits = right.type === "Literal" ? Number(right.value) : NaN;
      if (operator !== ">>>" || !(bits >= 1 && bits <= 31)) return;
      const at = code.indexOf(operator, left.end);
      text.remove(at, at + 1);
      text.prependRight(node.start, "((").appendLeft(node.end, `) & ${-1 >>> bits})`);
    },
    VariableDeclarator(node, _, parents) {
      if (runsOften(parents)) unpack(node, code, text);
    },
  });
  for (const [name, value] of kept) text.prepend(`const ${name} = ${value};\n`);
  return text.toString();
}
