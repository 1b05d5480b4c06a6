// Dead code elimination for flattened structs: removes the variables, assignments and arguments of unread fields.
import { changesArgument, partsOf, variableUnder } from "./scope.js";
import { allStatements } from "./statements.js";

/**
 * Whether any subexpression passes `isPart`, or any statement passes `isStatement`, following calls into their bodies.
 */
function reaches(value, isPart, isStatement = () => false) {
  const isIn = (statement) =>
    isStatement(statement) || (statement.value && reaches(statement.value, isPart, isStatement));
  return partsOf(value).some((part) => isPart(part) || allStatements(part.callee?.bodies.flat() ?? []).some(isIn));
}

/** Whether evaluating an expression changes a variable. */
export function hasEffects(value) {
  const changesGlobal = ({ kind, target }) => kind === "assign" && variableUnder(target).space === "global";
  return partsOf(value).some(changesArgument) || reaches(value, () => false, changesGlobal);
}

export const readsTexture = (value) => reaches(value, ({ kind, name }) => kind === "builtIn" && name.startsWith("tex"));

export const isLive = (variable) => !variable.isField || Boolean(variable.isNeeded);

/** Sets `isWritten` on every variable that is modified. An unmodified field of an `inout` struct becomes an `in`. */
export function markWritten(statements) {
  const all = allStatements(statements);
  for (const { kind, target } of all) if (kind === "assign") variableUnder(target).isWritten = true;
  const calls = all.flatMap(({ value }) => (value ? partsOf(value) : [])).filter(({ callee }) => callee);
  const passed = calls.flatMap(({ callee, args }) =>
    args.map((arg, i) => [arg.variable, callee.parameters[i].variable]),
  );
  const isMissed = ([argument, parameter]) => parameter.space !== "in" && parameter.isWritten && !argument.isWritten;
  while (passed.some(isMissed)) for (const [argument] of passed.filter(isMissed)) argument.isWritten = true;
  for (const [, parameter] of passed) if (parameter.isField && !parameter.isWritten) parameter.space = "in";
}

/** Sets `isNeeded` on every struct field's variable that live code depends on. */
export function markLive(statements) {
  /** Maps each variable to its dependencies. The key `undefined` holds the variables that are always needed. */
  const needs = new Map();
  const link = (from, to) => {
    const key = from?.isField ? from : undefined;
    needs.set(key, (needs.get(key) ?? new Set()).add(to));
  };
  const addReads = (from, { variable, callee, args }) => {
    if (variable) link(from, variable);
    args.forEach((argument, index) => {
      const parameter = callee?.parameters[index].variable;
      addReads(parameter ?? from, argument);
      if (parameter && parameter.space !== "in") link(argument.variable, parameter);
    });
  };
  for (const { target, value } of allStatements(statements)) {
    const variable = target && variableUnder(target);
    if (target) addReads(variable, target);
    if (value) addReads(variable, value);
    if (variable?.isField && value && hasEffects(value)) link(undefined, variable);
  }
  const visit = (from) => {
    for (const variable of needs.get(from) ?? []) {
      if (variable.isNeeded) continue;
      variable.isNeeded = true;
      visit(variable);
    }
  };
  visit(undefined);
}
