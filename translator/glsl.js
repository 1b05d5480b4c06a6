// Prints GLSL ES 3.00 in Babylon's dialect, without structs: Adreno 6xx GPUs keep only 16 bits of a struct's members.
import { Printer } from "./printer.js";
import { isSampler } from "./types.js";

export class GlslPrinter extends Printer {
  declaration({ target: { type, variable }, length, value }) {
    const qualifiers = ["uniform", "varying"].includes(variable.space) ? `${variable.space} highp ` : "";
    const name = this.nameOf(variable) + (length ? `[${this.print(length)}]` : "");
    return `${qualifiers}${type.replace("[]", "")} ${name}${value ? `=${this.print(value)}` : ""}`;
  }

  function({ callee, type, body }, parameters) {
    const declared = parameters.map(({ type, variable }) => {
      const qualifier = isSampler(type) ? "highp " : variable.space === "in" ? "" : `${variable.space} `;
      return `${qualifier}${type} ${this.nameOf(variable)}`;
    });
    const head = `${type} ${this.nameOfFunction(callee)}(${declared.join()})`;
    return body ? [`${head}{`, ...this.lines(body), "}"] : [`${head};`];
  }

  argument(value) {
    return this.print(value);
  }

  select({ args: [test, first, second] }) {
    return `${test.kind === "select" ? this.tight(test) : this.print(test)}?${this.print(first)}:${this.print(second)}`;
  }

  construct({ type, args }) {
    return `${type}(${this.list(args)})`;
  }

  builtIn({ name, args }) {
    return `${name}(${this.list(args)})`;
  }
}
