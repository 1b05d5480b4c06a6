// Converts the parser's statement nodes to the translator's statements, with one variable for each field of a struct.
//
// A statement is `{ kind, place }`, where `place` is its file and line. The kinds, with their other fields:
//   directive  `text`: a preprocessor line, which is passed through unchanged
//   declare    `target`, and optionally `value` or an array's `length`
//   assign     `target`, `value`, and the `operator` before the `=`
//   evaluate   `value`
//   return     optionally `value`
//   if         `value`, `body`, `otherwise`
//   loop       `value`, `body`, and in a `for` loop also `start` and `step`
//   jump       `text`
import { binary, read } from "./expressions.js";
import { expression, leavesOf, partsOf, variableUnder } from "./scope.js";
import { refuse, refusingAt } from "./types.js";

/**
 * Runs `action`, and adds `node`'s file and line to the statements that `action` returns and to the errors that
 * `action` throws.
 */
export function at(node, file, action) {
  const place = `${file}:${node.location.line}`;
  return refusingAt(place, action).map((statement) => ({ place, ...statement }));
}

export function readDirective({ line }) {
  if (!/^#(if|ifdef|ifndef|elif|else|endif)\b/.test(line))
    refuse("this directive is not supported: only conditions are handled (#if, #else and so on)");
  return { kind: "directive", text: line.replace(/\s*\/\/.*/, "") };
}

/**
 * Reads a block or a single statement in a new scope. `owner` describes the enclosing function: its `file`, its return
 * `type`, and the `result` variables that it writes if it returns a struct.
 */
export function readBody(node, outer, owner) {
  const scope = outer.inner();
  return (node.statements ?? [node]).flatMap((child) =>
    at(child, owner.file, () => readStatement(child, scope, owner)),
  );
}

function readStatement(node, scope, owner) {
  const before = [];
  const after = (...statements) => [...before, ...statements];
  switch (node.type) {
    case "preprocessor":
      return [readDirective(node)];
    case "declaration_statement":
      return readDeclarations(node.declaration, scope, "local");
    case "expression_statement":
      return after(...readEffect(node.expression, scope, before));
    case "if_statement": {
      const value = read(node.condition, scope, before);
      const otherwise = node.else?.at(-1) ? readBody(node.else.at(-1), scope, owner) : [];
      return after({ kind: "if", value, body: readBody(node.body, scope, owner), otherwise });
    }
    case "while_statement":
      return [{ kind: "loop", value: read(node.condition, scope), body: readBody(node.body, scope, owner) }];
    case "for_statement": {
      if (node.init?.type !== "declarator_list" || !node.condition || !node.operation)
        refuse("a for loop must declare a counter, test it and step it");
      const own = scope.inner();
      const [starts, steps] = [readDeclarations(node.init, own, "local"), readEffect(node.operation, own)];
      if (starts.length + steps.length > 2) refuse("a for loop must have exactly one counter");
      const [value, body] = [read(node.condition, own), readBody(node.body, own, owner)];
      return [{ kind: "loop", start: starts[0], value, step: steps[0], body }];
    }
    case "return_statement": {
      const value = node.expression ? read(node.expression, scope, before, owner.result) : undefined;
      if ((value?.type ?? "void") !== owner.type) refuse(`the function must return a ${owner.type}`);
      return owner.result
        ? after(...assign(owner.result, value), { kind: "return" })
        : after({ kind: "return", value });
    }
    case "break_statement":
    case "continue_statement":
    case "discard_statement":
      return [{ kind: "jump", text: node.type.replace("_statement", "") }];
    default:
      return refuse(`a ${node.type.replace("_", " ")} is not handled`);
  }
}

export function readDeclarations({ specified_type: specified, declarations }, scope, space) {
  const base = scope.typeOf(specified.specifier);
  const isConstant = specified.qualifiers?.some(({ token }) => token === "const");
  return declarations.flatMap(({ identifier: { identifier: name }, quantifier, initializer }) => {
    // Constants are not declared in the output: their value is substituted at each use.
    if (isConstant) {
      const value = read(initializer, scope);
      if (value.type !== base || partsOf(value).some(({ variable }) => variable))
        refuse(`${name} must be initialized with a constant ${base}`);
      scope.values.set(name, value);
      return [];
    }
    if (quantifier && (quantifier.length > 1 || scope.program.structs.has(base)))
      refuse("arrays of structs and of arrays are not handled");
    const [type, length] = quantifier ? [`${base}[]`, read(quantifier[0].expression, scope)] : [base];
    const [target, before] = [scope.create(name, type, space), []];
    const value = initializer && read(initializer, scope, before, target);
    if (value && value.type !== type) refuse(`${name} is a ${type}, not a ${value.type}`);
    scope.values.set(name, target);
    const values = value && value !== target ? leavesOf(value) : [];
    const declared = leavesOf(target).map((leaf, i) => ({ kind: "declare", target: leaf, length, value: values[i] }));
    // If a call writes the variable through `out` parameters, the declaration must come before the call.
    return value === target ? [...declared, ...before] : [...before, ...declared];
  });
}

/** Reads an expression that is used as a statement: an assignment, an increment or decrement, or a call. */
function readEffect(node, scope, before) {
  if (node.type === "assignment") {
    const [target, value] = [node.left, node.right].map((side) => read(side, scope, before));
    return assign(target, value, node.operator.literal.slice(0, -1));
  }
  const step = node.postfix?.literal;
  if (!step) {
    const value = read(node, scope, before);
    return value.kind === "struct" ? [] : [{ kind: "evaluate", value }];
  }
  const target = read(node.expression, scope);
  const one = expression("literal", target.type, [], { text: { int: "1", uint: "1u" }[target.type] ?? "1.0" });
  return assign(target, one, step[0]);
}

function assign(target, value, operator = "") {
  const type = operator ? binary(operator, target, value).type : value.type;
  if (type !== target.type) refuse(`a ${type} cannot be assigned to a ${target.type}`);
  const [values, changed] = [leavesOf(value), new Set()];
  return leavesOf(target).flatMap((leaf, index) => {
    const variable = variableUnder(leaf);
    if (!variable || ["uniform", "varying"].includes(variable.space)) refuse("the left side cannot be assigned");
    if (!operator && leaf.variable && leaf.variable === values[index].variable) return [];
    if (partsOf(values[index]).some((part) => changed.has(part.variable)))
      refuse("fields are assigned in their order, and one reads a field that has already changed");
    changed.add(variable);
    return [{ kind: "assign", target: leaf, value: values[index], operator }];
  });
}

/** Lists statements and all statements nested in them, recursively. */
export function allStatements(statements) {
  return statements.flatMap((statement) => {
    const { start, step, body = [], otherwise = [] } = statement;
    return [statement, ...allStatements([start, step, ...body, ...otherwise].filter(Boolean))];
  });
}
