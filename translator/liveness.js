// A function reads few of a struct's fields. The variables of the others are left out, with their assignments and arguments.
import { changesArgument, partsOf, variableUnder } from "./scope.js";
import { allStatements } from "./statements.js";

/** Whether an expression, or a function that it calls, has a part or a statement that passes a test. */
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

/** Sets `isWritten` in each variable that changes. A field of an `inout` struct that does not change becomes an `in`. */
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

/** Sets `isNeeded` in each field's variable that something live depends on. */
export function markLive(statements) {
  /** For each variable, those that its value depends on. Under `undefined` stand those that are needed in any case. */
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
