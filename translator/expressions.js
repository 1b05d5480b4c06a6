// Converts the parser's expression nodes to typed expressions with structs flattened. scope.js lists the kinds of
// expression.
import { changesArgument, expression, leavesOf, partsOf, Scope } from "./scope.js";
import { BUILT_INS, elementOf, isMatrix, isSampler, isScalar, isVector, refuse } from "./types.js";
import { scalarOf, typeOfBinary, vectorOf, widthOf } from "./types.js";

const LITERALS = { float_constant: "float", int_constant: "int", uint_constant: "uint", bool_constant: "bool" };

/**
 * Converts a parser expression node to a typed expression. A call that returns a struct becomes a statement with `out`
 * parameters, which is appended to `before`. `before` is undefined where the expression is evaluated conditionally or
 * repeatedly. `into` is an optional struct of variables that such a call may write directly.
 */
export function read(node, scope, before, into) {
  const inner = (child) => read(child, scope, before);
  const sometimes = (child) => plain(read(child, scope));
  if (node.type in LITERALS)
    return expression("literal", /u$/i.test(node.token) ? "uint" : LITERALS[node.type], [], { text: node.token });
  switch (node.type) {
    case "identifier":
      return scope.find(node.identifier) ?? refuse(`${node.identifier} is not declared`);
    case "group":
      return inner(node.expression);
    case "postfix":
      return readPostfix(inner(node.expression), node.postfix, scope, before);
    case "unary": {
      const [operator, operand] = [node.operator.literal, plain(inner(node.expression))];
      if (!["-", "!", "~"].includes(operator) || (operator === "-" && scalarOf(operand.type) === "uint"))
        refuse(`${operator} before a ${operand.type} is not handled`);
      return expression("unary", operand.type, [operand], { operator });
    }
    case "binary": {
      const operator = node.operator.literal;
      if (operator === ",") refuse("the comma operator is not handled");
      const left = plain(inner(node.left));
      return binary(operator, left, ["&&", "||"].includes(operator) ? sometimes(node.right) : plain(inner(node.right)));
    }
    case "ternary": {
      const args = [plain(inner(node.expression)), sometimes(node.left), sometimes(node.right)];
      if (args[1].type !== args[2].type || isMatrix(args[1].type))
        refuse("?: takes two scalars or vectors of one type");
      return expression("select", args[1].type, args);
    }
    case "function_call":
      return readCall(node, scope, before, into);
    default:
      return refuse(`an expression may not hold ${node.type === "assignment" ? "an assignment" : node.type}`);
  }
}

export function binary(operator, left, right) {
  return expression("binary", typeOfBinary(operator, left.type, right.type), [left, right], { operator });
}

function plain(value) {
  return value.kind === "struct" ? refuse(`a ${value.type} can only be assigned, passed and returned`) : value;
}

function readPostfix(value, node, scope, before) {
  if (node.type === "postfix")
    return readPostfix(readPostfix(value, node.expression, scope, before), node.postfix, scope, before);
  if (node.type === "quantifier")
    return expression("index", elementOf(value.type), [value, plain(read(node.expression, scope, before))]);
  if (node.type !== "field_selection") refuse("use ++ and -- only as separate statements");
  const name = node.selection.identifier;
  if (value.kind === "struct") {
    const index = scope.program.structs.get(value.type).findIndex((field) => field.name === name);
    return value.args[index] ?? refuse(`${value.type} has no field ${name}`);
  }
  const letters = name?.replace(/[rgba]/g, (letter) => "xyzw"["rgba".indexOf(letter)]);
  if (!isVector(value.type) || !new RegExp(`^[${"xyzw".slice(0, widthOf(value.type))}]{1,4}$`).test(letters))
    refuse(`a ${value.type} has no component ${name}`);
  return expression("swizzle", vectorOf(scalarOf(value.type), letters.length), [value], { letters });
}

function readCall(node, scope, before, into) {
  const { structs, functions } = scope.program;
  // The parser treats a function name that is not declared in the same file as a type name, so accept both forms.
  const { specifier = node.identifier, quantifier } = node.identifier;
  const name = quantifier ? refuse("array constructors are not handled") : (specifier.identifier ?? specifier.token);
  const args = node.args.filter(({ type }) => type !== "literal").map((arg) => read(arg, scope, before));
  const types = args.map(({ type }) => type);
  const expect = (wanted) => `${wanted}` === `${types}` || refuse(`${name} takes (${wanted}), not (${types})`);
  if (structs.has(name)) return expect(structs.get(name).map(({ type }) => type)) && expression("struct", name, args);
  if (BUILT_INS.has(name)) {
    if (isSampler(types[0]) && !["texelFetch", "textureSize"].includes(name)) args[0].variable.isFiltered = true;
    return expression("builtIn", BUILT_INS.get(name)(types), args.map(plain), { name });
  }
  if (isScalar(name) || isVector(name) || isMatrix(name)) return construct(name, args.map(plain));

  const callee = functions.get(name) ?? refuse(`the function ${name} is not known`);
  expect(callee.declared.map(({ type }) => type));
  if (callee.returned) return inline(callee, args, scope);
  const result =
    structs.has(callee.type) && (into ?? scope.create(`result.${scope.variables.size}`, callee.type, "local"));
  const leaves = [...args, ...(result ? [result] : [])].flatMap(leavesOf);
  leaves.forEach((leaf, index) => checkArgument(leaf, callee.parameters[index].variable));
  const call = expression("call", result ? "void" : callee.type, leaves, { callee });
  if (!result) return call;
  if (!before) refuse(`${name} returns a struct, so call it outside of ?:, &&, || and a loop's head`);
  if (!into) before.push(...leavesOf(result).map((target) => ({ kind: "declare", target })));
  before.push({ kind: "evaluate", value: call });
  return result;
}

function checkArgument(argument, parameter) {
  if (isSampler(argument.type)) argument.variable.isFiltered = true;
  if (parameter.space === "in") return;
  // WGSL passes `out` arguments as pointers, which cannot refer to a vector component or to a global variable.
  if (argument.kind !== "variable" || argument.variable.space === "global")
    refuse(`the argument for ${parameter.name} must be a whole local variable`);
}

/**
 * Inlines a call to a function whose body is a single `return` of a struct, such as a parameter accessor. Only the
 * fields that the caller reads end up in the shader.
 */
function inline({ name, declared, returned }, args, scope) {
  if (args.flatMap(partsOf).some(changesArgument))
    refuse(`${name} is inlined, so its arguments may not contain a call with out parameters`);
  const own = new Scope(scope.program, scope.variables, scope.program.globals);
  declared.forEach((parameter, index) => own.values.set(parameter.name, args[index]));
  return read(returned, own);
}

function construct(type, args) {
  const width = args.reduce((total, arg) => total + widthOf(arg.type), 0);
  const isSplat = args.length === 1 && isScalar(args[0].type);
  if (args.some((arg) => isMatrix(arg.type)) || !(isSplat || isMatrix(type) || width === widthOf(type)))
    refuse(`${type}(${args.map((arg) => arg.type)}) would drop or add components: select them with a swizzle`);
  return expression("construct", type, args);
}
