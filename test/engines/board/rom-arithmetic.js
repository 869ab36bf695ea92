// The RP2040's floating point, which never makes a NaN. Unless the engine is built to, it does not pass one on either.
import { parse } from "acorn";
import { simple } from "acorn-walk";
import MagicString from "magic-string";

const OPERATORS = { "+": "add", "-": "subtract", "*": "multiply", "/": "divide", "%": "remainder" };
const FUNCTIONS = ["sqrt", "log", "asin", "acos", "pow", "sin", "cos"];

/** What the rewritten code calls, to do just as it did before. */
export const EXACT_ARITHMETIC = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
  remainder: (a, b) => a % b,
  ...Object.fromEntries(FUNCTIONS.map((name) => [name, Math[name]])),
};

/** The same, as the ROM has it. `onInvalid` hears of each NaN that was not made. */
export function romArithmetic(propagates, onInvalid = () => {}) {
  const asRom = (operation, wrong) => (a, b) => {
    const result = operation(a, b);
    if (!Number.isNaN(result) || a === undefined || typeof a === "string") return result;
    const given = Number.isNaN(a) || Number.isNaN(operation.length > 1 ? Number(b) : 0);
    if (given && propagates) return NaN;
    onInvalid();
    return wrong;
  };
  const wrongResultOf = (name) => (FUNCTIONS.includes(name) ? -Infinity : Infinity);
  const operations = Object.entries(EXACT_ARITHMETIC);
  return Object.fromEntries(operations.map(([name, operation]) => [name, asRom(operation, wrongResultOf(name))]));
}

/** Has the arithmetic in a module done by `globalThis.rp2040`. */
export function withRomArithmetic(code) {
  const text = new MagicString(code);
  const operatorAt = ({ left, right, operator }) => left.end + code.slice(left.end, right.start).lastIndexOf(operator);
  simple(parse(code, { ecmaVersion: "latest", sourceType: "module" }), {
    BinaryExpression(node) {
      if (!OPERATORS[node.operator]) return;
      text.update(operatorAt(node), operatorAt(node) + 1, ",");
      text.prependRight(node.start, `rp2040.${OPERATORS[node.operator]}(`).appendLeft(node.end, ")");
    },
    MemberExpression({ object, property }) {
      if (object.name === "Math" && FUNCTIONS.includes(property.name)) text.update(object.start, object.end, "rp2040");
    },
  });
  return text.toString();
}
