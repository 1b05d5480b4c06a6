// The base class of the GLSL and WGSL printers. The output is minified: no optional spaces, and short local names. Each
// statement stays on its own line, for Babylon's preprocessor and for tracing errors.
import { isLive } from "./liveness.js";
import { variableUnder } from "./scope.js";
import { COMPARISONS, refusingAt } from "./types.js";

/**
 * Operator precedence: higher binds more tightly. Bitwise operators are absent, since WGSL requires brackets to mix
 * them.
 */
const RANKS = {
  "||": 1,
  "&&": 1,
  ...Object.fromEntries(COMPARISONS.map((sign) => [sign, 2])),
  "+": 3,
  "-": 3,
  "*": 4,
  "/": 4,
  "%": 4,
};

/**
 * Prints statements as source. Subclasses define `declaration`, `function`, `argument`, `select`, `construct` and
 * `builtIn`.
 */
export class Printer {
  names = new Map();

  /** With `isReadable`, variables and functions keep their names. */
  constructor(isReadable) {
    this.isReadable = isReadable;
  }

  /**
   * Prints statements, skipping those that write only unread struct fields. Returns `{ text, place }` for each line,
   * where `place` is the line's source location.
   */
  lines(statements) {
    return statements.flatMap((statement) => {
      const { target, place } = statement;
      if (target && !isLive(variableUnder(target))) return [];
      const lines = refusingAt(place, () => this.statement(statement));
      return lines.map((line) => (typeof line === "string" ? { text: line, place } : line));
    });
  }

  statement(statement) {
    const { kind, text, value, start, step, body, otherwise } = statement;
    switch (kind) {
      case "directive":
        return [text];
      case "jump":
        return [`${text};`];
      case "declare":
        return [`${this.declaration(statement)};`];
      case "assign":
        return [`${this.assignment(statement)};`];
      case "evaluate":
        return [`${this.print(value)};`];
      case "return":
        return [value ? `return ${this.print(value)};` : "return;"];
      case "if": {
        const others = otherwise.length > 0 ? ["}else{", ...this.lines(otherwise)] : [];
        return [`if(${this.print(value)}){`, ...this.lines(body), ...others, "}"];
      }
      case "loop": {
        const head = start && `for(${this.declaration(start)};${this.print(value)};${this.assignment(step)})`;
        return [`${head ?? `while(${this.print(value)})`}{`, ...this.lines(body), "}"];
      }
      default:
        this.names = new Map();
        return this.function(
          statement,
          statement.callee.parameters.filter(({ variable }) => isLive(variable)),
        );
    }
  }

  assignment({ target, operator, value }) {
    return `${this.print(target)}${operator}=${this.print(value)}`;
  }

  /**
   * Returns a variable's printed name. Locals are minified to a letter, then a letter and digits, which is never a
   * keyword.
   */
  nameOf(variable) {
    if (["global", "uniform", "varying"].includes(variable.space)) return variable.name;
    if (this.isReadable) return `${variable.name.replaceAll(".", "_")}_`;
    const { size } = this.names;
    const name = String.fromCharCode(97 + (size % 26)) + (size < 26 ? "" : Math.floor(size / 26));
    if (!this.names.has(variable)) this.names.set(variable, name);
    return this.names.get(variable);
  }

  nameOfFunction({ name, shortName = name }) {
    return this.isReadable ? name : shortName;
  }

  print(value) {
    return this[value.kind](value);
  }

  list(values) {
    return values.map((value) => this.print(value)).join();
  }

  /** Prints an expression, in brackets if it has an operator, so that it can precede a dot or follow a sign. */
  tight(value) {
    return ["unary", "binary", "select"].includes(value.kind) ? `(${this.print(value)})` : this.print(value);
  }

  literal({ text }) {
    return text.replace(/^(\d+\.\d*?)0+$/, "$1").replace(/^0(?=\.\d)/, "");
  }

  variable({ variable }) {
    return this.nameOf(variable);
  }

  swizzle({ args, letters }) {
    return `${this.tight(args[0])}.${letters}`;
  }

  index({ args }) {
    return `${this.tight(args[0])}[${this.print(args[1])}]`;
  }

  unary({ operator, args }) {
    return operator + this.tight(args[0]);
  }

  binary({ operator, args }) {
    const rank = RANKS[operator];
    const [left, right] = args.map((side, index) => {
      if (side.kind !== "binary") return side.kind === "unary" && index === 0 ? this.print(side) : this.tight(side);
      const own = RANKS[side.operator];
      const isChain = index === 0 && (rank > 2 ? own === rank : rank !== 2 && side.operator === operator && rank);
      return own > rank || isChain ? this.print(side) : this.tight(side);
    });
    // Two minus signs in a row would be a decrement.
    return left + operator + (right[0] === "-" ? `(${right})` : right);
  }

  call({ callee, args }) {
    const live = args.flatMap((value, i) => {
      const { variable } = callee.parameters[i];
      return isLive(variable) ? [this.argument(value, variable)] : [];
    });
    return `${this.nameOfFunction(callee)}(${live.join()})`;
  }
}
