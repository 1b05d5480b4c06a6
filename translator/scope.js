// Lexical scopes and expression nodes. A scope maps a name to a value: an expression, or a struct of values.
//
// An expression is `{ kind, type, args }`, where `args` are its subexpressions. These kinds have more fields:
//   literal   `text`, which may also be the name of a numeric define
//   variable  `variable`
//   swizzle   `letters`
//   unary     `operator`
//   binary    `operator`
//   builtIn   `name`
//   call      `callee`, which is `{ name, type, parameters, bodies }`
// The other kinds are `index`, `select` and `construct`. A struct is `{ kind: "struct", type, args }` with a value for
// each field.
import { isMatrix, isSampler, isScalar, isVector, refuse } from "./types.js";

export const expression = (kind, type, args = [], more = {}) => ({ kind, type, args, ...more });

/** Flattens a value to a list of non-struct expressions, expanding nested structs in field order. */
export const leavesOf = (value) => (value.kind === "struct" ? value.args.flatMap(leavesOf) : [value]);

/** Lists an expression and all its subexpressions, recursively. */
export const partsOf = (value) => [value, ...value.args.flatMap(partsOf)];

/** Whether an expression is a call with an `out` or `inout` argument. */
export const changesArgument = ({ callee }) => callee?.parameters.some(({ variable }) => variable.space !== "in");

/** Returns the variable that assigning to `target` modifies, or undefined if `target` is not assignable. */
export function variableUnder(target) {
  return target.kind === "swizzle" || target.kind === "index" ? variableUnder(target.args[0]) : target.variable;
}

export class Scope {
  values = new Map();

  /**
   * `program` holds the `structs` and `functions` by name. `variables` holds one function's variables, or the globals.
   * Variables are keyed by name alone, because declarations in different branches of an `#if` must be the same
   * variable.
   */
  constructor(program, variables, parent) {
    Object.assign(this, { program, variables, parent });
  }

  inner(variables = this.variables) {
    return new Scope(this.program, variables, this);
  }

  find(name) {
    return this.values.get(name) ?? this.parent?.find(name);
  }

  /** Returns the type name of a parser type specifier, and throws if the type is not supported. */
  typeOf({ specifier, quantifier }) {
    const type =
      specifier.token ?? specifier.identifier ?? refuse("declare a struct separately, at the top level of a file");
    if (quantifier) refuse("write an array's length after its name, not after its type");
    const isKnown = type === "void" || [isScalar, isVector, isMatrix, isSampler].some((is) => is(type));
    return isKnown || this.program.structs.has(type) ? type : refuse(`the type ${type} is not known`);
  }

  /**
   * Creates a variable, or one variable per field for a struct. `space` is its storage: "local", "in", "inout", "out",
   * or for a global "global", "uniform" or "varying".
   */
  create(name, type, space, isField = false) {
    const fields = this.program.structs.get(type);
    if (fields) {
      const args = fields.map((field) => this.create(`${name}.${field.name}`, field.type, space, true));
      return expression("struct", type, args);
    }
    if (!this.variables.has(name)) this.variables.set(name, { name, space, isField });
    const variable = this.variables.get(name);
    if (variable.space !== space) refuse(`${name} shadows a parameter: rename it`);
    return expression("variable", type, [], { variable });
  }
}
