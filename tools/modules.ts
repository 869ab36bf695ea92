/** Compiled modules as syntax trees, and what the names in them stand for. */
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { parse, type AnyNode, type Comment, type FunctionDeclaration, type Identifier, type Program } from "acorn";
import { full } from "acorn-walk";

export interface Module {
  path: string;
  code: string;
  tree: Program;
  comments: Comment[];
  /** The module-level names that mean one thing throughout: none is assigned to, or declared a second time. */
  names: Map<string, Binding>;
  exports: Map<string, Binding>;
  /** The paths after `export * from`. */
  exportsAllOf: string[];
}

type Binding = Meaning | { kind: "import"; path: string; name: string };

export type Meaning =
  | { kind: "value"; module: Module; node: AnyNode }
  | { kind: "function"; module: Module; node: FunctionDeclaration }
  | { kind: "namespace"; path: string };

const modules = new Map<string, Module>();

export function moduleAt(path: string): Module {
  const module = modules.get(path) ?? read(path);
  modules.set(path, module);
  return module;
}

function read(path: string): Module {
  const code = readFileSync(path, "utf8");
  const comments: Comment[] = [];
  const tree = parse(code, { ecmaVersion: "latest", sourceType: "module", onComment: comments });
  const module: Module = { path, code, tree, comments, names: new Map(), exports: new Map(), exportsAllOf: [] };
  const unsteady = unsteadyNames(tree);
  for (const statement of tree.body) {
    for (const [name, binding] of bindingsIn(statement, module)) {
      if (!unsteady.has(name)) module.names.set(name, binding);
    }
  }
  for (const statement of tree.body) noteExports(statement, module);
  return module;
}

/** The names that are written in more than one place. ES5 has no `const`, so the keyword cannot tell. */
function unsteadyNames(tree: Program): Set<string> {
  const written: string[] = [];
  for (const statement of tree.body) {
    if (statement.type === "ImportDeclaration") written.push(...statement.specifiers.map(({ local }) => local.name));
  }
  full(tree, (node, _, role) => {
    if (role === "VariablePattern") written.push((node as Identifier).name);
    if (node.type === "UpdateExpression" && node.argument.type === "Identifier") written.push(node.argument.name);
  });
  return new Set(written.filter((name, index) => written.indexOf(name) !== index));
}

/** Undefined for a package. */
function pathOf(source: AnyNode | null | undefined, importer: Module): string | undefined {
  const specifier = source?.type === "Literal" ? String(source.value) : "";
  return specifier.startsWith(".") ? resolve(dirname(importer.path), specifier) : undefined;
}

const nameOf = (node: AnyNode): string => (node as Identifier).name;

function bindingsIn(statement: AnyNode | null | undefined, module: Module): [string, Binding][] {
  switch (statement?.type) {
    case "ExportNamedDeclaration":
      return bindingsIn(statement.declaration, module);
    case "FunctionDeclaration":
      return statement.id ? [[statement.id.name, { kind: "function", module, node: statement }]] : [];
    case "VariableDeclaration":
      return statement.declarations.flatMap(({ id, init }): [string, Binding][] =>
        id.type === "Identifier" && init ? [[id.name, { kind: "value", module, node: init }]] : [],
      );
    case "ImportDeclaration": {
      const path = pathOf(statement.source, module);
      if (!path) return [];
      return statement.specifiers.map((specifier) => {
        if (specifier.type === "ImportNamespaceSpecifier") return [specifier.local.name, { kind: "namespace", path }];
        const name = specifier.type === "ImportSpecifier" ? nameOf(specifier.imported) : "default";
        return [specifier.local.name, { kind: "import", path, name }];
      });
    }
    default:
      return [];
  }
}

function noteExports(statement: AnyNode, module: Module): void {
  const offer = (name: string, binding: Binding | undefined): void => {
    if (binding) module.exports.set(name, binding);
  };
  if (statement.type === "ExportAllDeclaration") {
    const path = pathOf(statement.source, module);
    if (path && statement.exported) offer(nameOf(statement.exported), { kind: "namespace", path });
    else if (path) module.exportsAllOf.push(path);
  }
  if (statement.type !== "ExportNamedDeclaration") return;
  for (const [name] of bindingsIn(statement, module)) offer(name, module.names.get(name));
  const path = pathOf(statement.source, module);
  for (const { local, exported } of statement.specifiers) {
    if (path) offer(nameOf(exported), { kind: "import", path, name: nameOf(local) });
    else if (!statement.source) offer(nameOf(exported), module.names.get(nameOf(local)));
  }
}

function followed(binding: Binding | undefined): Meaning | undefined {
  return binding?.kind === "import" ? exportOf(binding.path, binding.name) : binding;
}

function exportOf(path: string, name: string): Meaning | undefined {
  const { exports, exportsAllOf } = moduleAt(path);
  return followed(exports.get(name)) ?? exportsAllOf.map((other) => exportOf(other, name)).find(Boolean);
}

/** What `name` or `namespace.name` stands for, through any imports. */
export function meaningOf(node: AnyNode, module: Module): Meaning | undefined {
  if (node.type === "Identifier") return followed(module.names.get(node.name));
  if (node.type !== "MemberExpression" || node.computed) return undefined;
  const owner = meaningOf(node.object, module);
  return owner?.kind === "namespace" ? exportOf(owner.path, nameOf(node.property)) : undefined;
}
