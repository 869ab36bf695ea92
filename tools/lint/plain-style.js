/**
 * Holds code to a plain style: no conditional inside a conditional, one effect a statement, and a name for each number
 * that stands for a character, a mode or a flag. The build folds the names, so they cost nothing.
 *
 * A statement or function under a comment that starts "Measured inner loop:", and goes on to say how it works, is
 * excused the first two.
 */

const EXCUSE = /^[\s*]*Measured inner loop:(\s+\S+){8}/;
/** What holds a code, in which even 0 and 1 mean something. */
const CODE = /(mode|state|status|kind|quality|phase|parity)$/i;
/** What holds or takes a character. */
const CHARACTER = /^(c|char|character|letter|byte)$|(Char|Character|Letter)$/;
/** What holds an amount, which may be compared with any number. */
const AMOUNT = /(length|count|size|index|width|height|digits|decimals|month|day|year|^[ijnxy])$/i;

const isNumber = (node) => node?.type === "Literal" && typeof node.value === "number";
/** Such as 0xff, which cuts a number down and names no flag. */
const isLowBits = (value) => Number.isInteger(Math.log2(value + 1));

/** The last name in `a`, `b.a`, `a[i]` or `b.a(x)`. */
function nameOf(node) {
  if (node.type === "CallExpression") return nameOf(node.callee);
  if (node.type === "MemberExpression") return nameOf(node.computed ? node.object : node.property);
  return node.name ?? "";
}

function isBareOperand(value, operator, other) {
  const name = nameOf(other);
  if (/^[&|^]=?$/.test(operator)) return value > 0 && !isLowBits(value);
  if (/^(===|!==|=)$/.test(operator) && CODE.test(name)) return true;
  if (value <= 1) return false;
  if (/^(===|!==)$/.test(operator)) return !AMOUNT.test(name) && other.operator !== "%";
  if (/^([<>]=?|=|\+|-)$/.test(operator)) return CODE.test(name) || (CHARACTER.test(name) && value >= 32);
  return false;
}

function isBare(node) {
  const { parent, value } = node;
  switch (parent.type) {
    case "SwitchCase":
      return true;
    case "BinaryExpression":
    case "AssignmentExpression":
      return isBareOperand(value, parent.operator, parent.left === node ? parent.right : parent.left);
    case "PropertyDefinition":
      return CODE.test(nameOf(parent.key));
    case "CallExpression":
      return CHARACTER.test(nameOf(parent.callee)) && value >= 32;
    default:
      return false;
  }
}

function standsAlone(node) {
  const { parent } = node;
  if (parent.type === "SequenceExpression") return parent.parent.type === "ForStatement" && standsAlone(parent);
  return parent.type === "ExpressionStatement" || (parent.type === "ForStatement" && parent.test !== node);
}

const definesConstant = (node) => node.type === "VariableDeclarator" && /^[A-Z][A-Z\d_]*$/.test(node.id.name ?? "");

export const plainStyle = {
  create(context) {
    const { sourceCode } = context;
    const isExcused = (node) => sourceCode.getCommentsBefore(node).some(({ value }) => EXCUSE.test(value));
    const reportUnlessMeasured = (node, message) => {
      if (![node, ...sourceCode.getAncestors(node)].some(isExcused)) context.report({ node, message });
    };
    return {
      "ConditionalExpression ConditionalExpression"(node) {
        reportUnlessMeasured(node, "A conditional inside a conditional: use statements, a table or a function.");
      },
      "AssignmentExpression, UpdateExpression"(node) {
        if (!standsAlone(node)) reportUnlessMeasured(node, "An assignment inside an expression: give it a statement.");
      },
      Literal(node) {
        if (!isNumber(node) || !isBare(node) || sourceCode.getAncestors(node).some(definesConstant)) return;
        context.report({ node, message: `Name the character, mode or flag that ${node.raw} stands for.` });
      },
    };
  },
};
