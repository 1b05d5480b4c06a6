// The names that a piece of source can see. A name stands for a value: an expression, or a struct of values.
//
// An expression is `{ kind, type, args }`, where `args` are the expressions in it. These kinds have more fields:
//   literal   `text`, which may also be the name of a numeric define
//   variable  `variable`
//   swizzle   `letters`
//   unary     `operator`, and so has `binary`
//   builtIn   `name`
//   call      `callee`, which is `{ name, type, parameters, bodies }`
// The other kinds are `index`, `select` and `construct`. A struct is `{ kind: "struct", type, args }` with a value for each field.
import { isMatrix, isSampler, isScalar, isVector, refuse } from "./types.js";

export const expression = (kind, type, args = [], more = {}) => ({ kind, type, args, ...more });

/** The expressions in a value, with those of nested structs in their place. */
export const leavesOf = (value) => (value.kind === "struct" ? value.args.flatMap(leavesOf) : [value]);

/** An expression, and all that are in it. */
export const partsOf = (value) => [value, ...value.args.flatMap(partsOf)];

/** Whether an expression is a call with an `out` or `inout` argument. */
export const changesArgument = ({ callee }) => callee?.parameters.some(({ variable }) => variable.space !== "in");

/** The variable that an assignment to an expression changes, if the expression can be assigned. */
export function variableUnder(target) {
  return target.kind === "swizzle" || target.kind === "index" ? variableUnder(target.args[0]) : target.variable;
}

export class Scope {
  values = new Map();

  /**
   * `program` has the `structs` and the `functions` by name. `variables` are those of one function, or the global ones.
   * The branches of an `#if` may each declare a name, and those must be one variable, so variables are told apart by name alone.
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

  /** The name of a type in the parser's tree. */
  typeOf({ specifier, quantifier }) {
    const type =
      specifier.token ?? specifier.identifier ?? refuse("a struct is declared by itself, at the top of a file");
    if (quantifier) refuse("the length of an array stands after its name");
    const isKnown = type === "void" || [isScalar, isVector, isMatrix, isSampler].some((is) => is(type));
    return isKnown || this.program.structs.has(type) ? type : refuse(`the type ${type} is not known`);
  }

  /** A new variable, or for a struct one variable for each field. `space` is "local", "in", "inout", "out", or that of a global. */
  create(name, type, space, isField = false) {
    const fields = this.program.structs.get(type);
    if (fields) {
      const args = fields.map((field) => this.create(`${name}.${field.name}`, field.type, space, true));
      return expression("struct", type, args);
    }
    if (!this.variables.has(name)) this.variables.set(name, { name, space, isField });
    const variable = this.variables.get(name);
    if (variable.space !== space) refuse(`${name} hides a parameter`);
    return expression("variable", type, [], { variable });
  }
}
