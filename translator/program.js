// Reads GLSL files, in order, into one program in which structs are flattened to separate variables.
import { markLive, markWritten } from "./liveness.js";
import { parseFile } from "./parse.js";
import { expression, leavesOf, Scope } from "./scope.js";
import { at, readBody, readDeclarations, readDirective } from "./statements.js";
import { isSampler, refuse } from "./types.js";

/**
 * Reads `files`, each `{ file, text }`, and returns each file's statements. `defines` names the preprocessor defines
 * that have integer values. A function is a statement `{ kind: "function", callee, body }`, and a prototype has no
 * body.
 */
export function readProgram(files, defines = []) {
  const program = { structs: new Map(), functions: new Map() };
  const scope = (program.globals = new Scope(program, new Map()));
  for (const text of defines) scope.values.set(text, expression("literal", "int", [], { text }));
  const statements = files.map(({ file, text }) =>
    parseFile(file, text).flatMap((node) => at(node, file, () => readTopLevel(node, scope, file))),
  );
  markWritten(statements.flat());
  markLive(statements.flat());
  return statements;
}

function readTopLevel(node, scope, file) {
  if (node.type === "preprocessor") return [readDirective(node)];
  if (node.type === "function") return readFunction(node.prototype, node.body, scope, file);
  const { declaration } = node;
  if (declaration?.type === "function_prototype") return readFunction(declaration, undefined, scope, file);
  if (declaration?.type !== "declarator_list") refuse(`${declaration?.type ?? node.type} is not handled`);
  const { qualifiers, specifier } = declaration.specified_type;
  if (specifier.specifier.type === "struct") return readStruct(specifier.specifier, declaration.declarations, scope);
  const [space = "global"] = (qualifiers ?? []).map(({ token }) => token).filter((token) => token !== "highp");
  const type = scope.typeOf(specifier);
  const isKnown = space === "uniform" ? isSampler(type) : ["global", "const", "varying"].includes(space);
  if (!isKnown || scope.program.structs.has(type)) refuse(`a ${space} ${type} is not handled outside a function`);
  return readDeclarations(declaration, scope, space);
}

function readStruct({ typeName, declarations }, variables, scope) {
  if (variables.length > 0) refuse("declare a struct and its variables separately");
  const fields = declarations.flatMap(({ declaration }) => {
    if (!declaration) refuse("a struct may not contain preprocessor directives");
    return declaration.declarations.map(({ identifier, quantifier }) => ({
      name: quantifier ? refuse("a struct may not hold an array") : identifier.identifier,
      type: scope.typeOf(declaration.specified_type.specifier),
    }));
  });
  scope.program.structs.set(typeName.identifier, fields);
  return [];
}

function readFunction({ header, parameters = [] }, body, globals, file) {
  const { structs, functions } = globals.program;
  const [name, type] = [header.name.identifier, globals.typeOf(header.returnType.specifier)];
  const declared = parameters.map(({ identifier, qualifier, specifier, quantifier }) => ({
    name:
      identifier && !quantifier
        ? identifier.identifier
        : refuse("a parameter must have a name, and may not be an array"),
    type: globals.typeOf(specifier),
    space: qualifier.find(({ token }) => token === "out" || token === "inout")?.token ?? "in",
  }));
  const isNew = !functions.has(name);
  if (isNew) functions.set(name, { name, type, declared, variables: new Map(), bodies: [] });
  const callee = functions.get(name);
  if (JSON.stringify([callee.type, callee.declared]) !== JSON.stringify([type, declared]) || callee.returned)
    refuse(`${name} was already declared differently, and overloads are not handled`);
  const [only, ...others] = body?.statements ?? [];
  if (isNew && structs.has(type) && only?.type === "return_statement" && others.length === 0) {
    callee.returned = only.expression;
    return [];
  }

  const scope = globals.inner(callee.variables);
  for (const { name, type, space } of declared) scope.values.set(name, scope.create(name, type, space));
  const result = structs.has(type) ? scope.create("return", type, "out") : undefined;
  callee.parameters = [...scope.values.values(), ...(result ? [result] : [])].flatMap(leavesOf);
  const statements = body && readBody(body, scope, { file, type, result });
  if (statements) callee.bodies.push(statements);
  return [{ kind: "function", callee, type: result ? "void" : type, body: statements }];
}
