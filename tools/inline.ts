/**
 * A bundler step for code that runs on interpreters, which pay for every name, call and declaration.
 *
 * - An expression of numbers and module-level constants becomes its value.
 * - A call of a function that is one `return` becomes that expression, if the function is generated from a layout or
 *   its comment says `@inline`, and each argument is a plain name, a constant, or a sum that is used once.
 * - Statements that set one property after another to NaN, 0 or false become one.
 * - In the core and the handheld, `let` and `const` in a loop become `var`. Lint forbids shadowing there.
 * - Except for Espruino, xs-shortcuts.ts then has its turn.
 */
import { basename, dirname } from "node:path";
import type { AnyNode, CallExpression, FunctionDeclaration, Identifier } from "acorn";
import { base, findNodeAt, recursive, simple, type RecursiveVisitors } from "acorn-walk";
import MagicString from "magic-string";
import type { Plugin } from "rollup";
import { constantValue } from "./constants.js";
import { meaningOf, moduleAt, type Module } from "./modules.js";
import { chainAssignments, declareWithVar } from "./statements.js";
import { takeShortcuts } from "./xs-shortcuts.js";

const INTERPRETED = /build[\\/]es5?[\\/](core|handheld|platform[\\/](moddable|espruino))[\\/]/;
const WITHOUT_SHADOWING = /build[\\/]es5?[\\/](core|handheld)[\\/]/;
const GLOBALS = ["NaN", "Infinity", "undefined", "Math"];

/** Says which values may be written as literals. */
type Writable = (value: number) => boolean;

function isMarkedInline(node: FunctionDeclaration, { code, comments }: Module): boolean {
  const comment = comments.findLast(({ end }) => end <= node.start);
  return !!comment?.value.includes("@inline") && /^\s*(export\s+)?$/.test(code.slice(comment.end, node.start));
}

/** The expression that may stand for a call of this function. */
function inlineBody(node: FunctionDeclaration, module: Module): AnyNode | undefined {
  const [first] = node.body.body;
  const wanted = basename(dirname(module.path)) === "generated" || isMarkedInline(node, module);
  const plain = node.params.every(({ type }) => type === "Identifier");
  return wanted && plain && first?.type === "ReturnStatement" ? (first.argument ?? undefined) : undefined;
}

function usesOf(name: string, body: AnyNode): number {
  let uses = 0;
  simple(body, { Identifier: (node) => (uses += Number(node.name === name)) });
  return uses;
}

function hasEffect(node: AnyNode): boolean {
  return !!findNodeAt(node, undefined, undefined, (type) => /^(Call|New|Assignment|Update)Expression$/.test(type));
}

class Rewriter {
  /** The modules that inlined bodies refer to, and the names that they are imported under. */
  private readonly borrowed = new Map<string, string>();

  constructor(
    private readonly module: Module,
    private readonly writable: Writable,
  ) {}

  result(): string {
    const text = this.edited(this.module.tree, this.module, new Map());
    if (WITHOUT_SHADOWING.test(this.module.path)) declareWithVar(this.module, text);
    chainAssignments(this.module, text);
    for (const [path, name] of this.borrowed) text.prepend(`import * as ${name} from ${JSON.stringify(path)};\n`);
    return text.toString();
  }

  /** The text of `home`, with what is under `root` folded and inlined, and with `renamed` names replaced. */
  private edited(root: AnyNode, home: Module, renamed: Map<string, string>): MagicString {
    const text = new MagicString(home.code);
    const visitors: RecursiveVisitors<null> = {
      Expression: (node, state, descend) => {
        const replacement = this.replacement(node, home, renamed);
        if (replacement === undefined) descend(node, state);
        else text.update(node.start, node.end, replacement);
      },
      Property: (node, state, descend) => {
        const replacement = node.shorthand ? this.replacement(node.value, home, renamed) : undefined;
        if (replacement === undefined) base.Property?.(node, state, descend);
        else text.appendLeft(node.end, `: ${replacement}`);
      },
    };
    recursive(root, null, visitors);
    return text;
  }

  private textOf(node: AnyNode, home: Module, renamed: Map<string, string>): string {
    return this.edited(node, home, renamed).slice(node.start, node.end);
  }

  private replacement(node: AnyNode, home: Module, renamed: Map<string, string>): string | undefined {
    if (node.type === "Literal") return undefined;
    if (node.type === "CallExpression") return this.inlined(node, home, renamed);
    const value = constantValue(node, home);
    if (value === undefined || !this.writable(value) || Object.is(value, -0)) {
      return node.type === "Identifier" ? renamed.get(node.name) : undefined;
    }
    const hasPropertyTaken = home.code[node.end] === ".";
    return value < 0 || hasPropertyTaken ? `(${value})` : `${value}`;
  }

  private inlined(call: CallExpression, home: Module, outer: Map<string, string>): string | undefined {
    const callee = meaningOf(call.callee, home);
    if (callee?.kind !== "function" || callee.node.params.length !== call.arguments.length) return undefined;
    const body = inlineBody(callee.node, callee.module);
    if (!body) return undefined;

    const renamed = new Map<string, string>();
    for (const [index, argument] of call.arguments.entries()) {
      const { name } = callee.node.params[index] as Identifier;
      const isName = argument.type === "Identifier" || argument.type === "ThisExpression";
      const mayMove = usesOf(name, body) === 1 && !hasEffect(argument) && !hasEffect(body);
      if (!isName && !mayMove && constantValue(argument, home) === undefined) return undefined;
      const written = this.replacement(argument, home, outer) ?? this.textOf(argument, home, outer);
      renamed.set(name, `(${written})`);
    }
    if (!this.reachNames(body, callee.module, renamed)) return undefined;
    const statement = callee.node.body.body[0];
    return `(${this.edited(statement, callee.module, renamed).slice(body.start, body.end)})`;
  }

  /** Whether every name in `body` can be had in this module. Those that need an import are added to `renamed`. */
  private reachNames(body: AnyNode, home: Module, renamed: Map<string, string>): boolean {
    let reachable = true;
    simple(body, {
      Identifier: (node) => {
        const meaning = meaningOf(node, home);
        const value = constantValue(node, home);
        if (renamed.has(node.name) || GLOBALS.includes(node.name)) return;
        if (value !== undefined && this.writable(value)) return;
        if (meaning?.kind === "namespace") renamed.set(node.name, this.borrow(meaning.path));
        else if (home !== this.module || !meaning) reachable = false;
      },
    });
    return reachable;
  }

  private borrow(path: string): string {
    const name = this.borrowed.get(path) ?? `borrowed$${this.borrowed.size}`;
    this.borrowed.set(path, name);
    return name;
  }
}

function inliner(writable: Writable, finish = (code: string): string => code): Plugin {
  const results = new Map<string, string>();
  return {
    name: "inline",
    transform(_, id) {
      if (!INTERPRETED.test(id)) return null;
      const code = results.get(id) ?? finish(new Rewriter(moduleAt(id), writable).result());
      results.set(id, code);
      return { code, map: null };
    },
  };
}

export const inline = inliner(Number.isFinite, takeShortcuts);
/** Espruino reads many fractions slightly wrong, so there they stay as they were written. */
export const inlineForEspruino = inliner(Number.isSafeInteger);
