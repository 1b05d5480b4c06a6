// Prints WGSL in Babylon's dialect. Conversions and scalar-to-vector widening that GLSL does implicitly are spelled
// out.
import { binary } from "./expressions.js";
import { hasEffects, readsTexture } from "./liveness.js";
import { Printer } from "./printer.js";
import { expression } from "./scope.js";
import { isMatrix, isSampler, isVector, refuse, scalarOf, shapeOf, SHIFTS, vectorOf, widthOf } from "./types.js";

const TYPES = {
  float: "f32",
  int: "i32",
  uint: "u32",
  bool: "bool",
  sampler2D: "texture_2d<f32>",
  sampler2DArray: "texture_2d_array<f32>",
};
const RENAMED = {
  packHalf2x16: "pack2x16float",
  unpackHalf2x16: "unpack2x16float",
  inversesqrt: "inverseSqrt",
  dFdx: "dpdx",
  dFdy: "dpdy",
  texelFetch: "textureLoad",
};
const FILTERED = { texture: "textureSample", textureLod: "textureSampleLevel", textureGrad: "textureSampleGrad" };
const COMPARED = {
  lessThan: "<",
  lessThanEqual: "<=",
  greaterThan: ">",
  greaterThanEqual: ">=",
  equal: "==",
  notEqual: "!=",
};
/** The built-ins that accept a mix of scalar and vector arguments in GLSL, but need all vectors in WGSL. */
const WIDENING = ["min", "max", "clamp", "step", "smoothstep"];

function typeName(type) {
  if (isMatrix(type)) return `mat${shapeOf(type).join("x")}f`;
  if (!isVector(type)) return TYPES[type];
  return `vec${widthOf(type)}${scalarOf(type) === "bool" ? "<bool>" : scalarOf(type)[0]}`;
}

const converted = (value, type) => (value.type === type ? value : expression("construct", type, [value]));
const swizzled = (value, letters) => expression("swizzle", vectorOf("float", letters.length), [value], { letters });
const isPointer = ({ space }) => space === "inout" || space === "out";

/**
 * Converts a binary operator's operands as WGSL requires: equal types for bitwise operators, and an unsigned shift
 * count.
 */
function operandsOf({ operator, type, args: [left, right] }) {
  if (SHIFTS.includes(operator)) return [left, converted(right, vectorOf("uint", widthOf(type)))];
  return ["&", "|", "^"].includes(operator) ? [converted(left, type), converted(right, type)] : [left, right];
}

export class WgslPrinter extends Printer {
  statement(statement) {
    const { kind, target, value } = statement;
    // WGSL's `select` evaluates both sides, so use an `if` when one side has an expensive texture fetch.
    if (kind === "return" && value?.kind === "select" && readsTexture(value)) {
      const [first, second] = value.args.slice(1).map((side) => this.statement({ kind, value: side }));
      return [`if(${this.print(value.args[0])}){`, ...first, "}", ...second];
    }
    if (kind === "declare" && target.variable.space === "uniform") {
      const { name, isFiltered } = target.variable;
      // Declare a sampler only for filtered textures. Babylon binds a texture without a sampler as unfilterable, which
      // float textures need.
      return [`var ${name}: ${typeName(target.type)};`, ...(isFiltered ? [`var ${name}Sampler: sampler;`] : [])];
    }
    return kind === "assign" && target.letters?.length > 1
      ? this.assignComponents(statement)
      : super.statement(statement);
  }

  /**
   * Prints an assignment to a multi-component swizzle as one assignment per component, because WGSL cannot assign to
   * several components at once.
   */
  assignComponents({ target, operator, value }) {
    const whole = this.print(operator ? binary(operator, target, value) : value);
    const parts = [...target.letters].map((letter, i) => `${this.tight(target.args[0])}.${letter}=parts.${"xyzw"[i]};`);
    return ["{", `let parts=${whole};`, ...parts, "}"];
  }

  assignment({ target, operator, value }) {
    return super.assignment({
      target,
      operator,
      value: operator ? operandsOf(binary(operator, target, value))[1] : value,
    });
  }

  declaration({ target: { type, variable }, length, value }) {
    const name = this.nameOf(variable);
    const own = length ? `array<${typeName(type.replace("[]", ""))},${this.print(length)}>` : typeName(type);
    if (variable.space === "varying") return `varying ${name}: ${own}`;
    const keyword = variable.space === "global" ? "var<private>" : variable.isWritten || !value ? "var" : "let";
    return value ? `${keyword} ${name}=${this.print(value)}` : `${keyword} ${name}:${own}`;
  }

  function({ callee, type, body }, parameters) {
    if (!body) return [];
    const copies = [];
    const declared = parameters.map(({ type, variable }) => {
      const name = this.nameOf(variable);
      if (isSampler(type)) return `${name}:${typeName(type)},${name}Sampler:sampler`;
      if (isPointer(variable)) return `${name}:ptr<function,${typeName(type)}>`;
      // WGSL parameters are immutable, so copy a modified parameter into a local variable.
      if (variable.isWritten) copies.push(`var ${name}=${name}Given;`);
      return `${name}${variable.isWritten ? "Given" : ""}:${typeName(type)}`;
    });
    const head = `fn ${this.nameOfFunction(callee)}(${declared.join()})${type === "void" ? "" : `->${typeName(type)}`}`;
    return [`${head}{`, ...copies, ...this.lines(body), "}"];
  }

  argument(value, parameter) {
    if (isSampler(value.type)) return `${this.print(value)},${this.print(value)}Sampler`;
    if (!isPointer(parameter)) return this.print(value);
    return (isPointer(value.variable) ? "" : "&") + this.nameOf(value.variable);
  }

  variable({ variable }) {
    if (variable.space === "varying") return `fragmentInputs.${variable.name}`;
    return isPointer(variable) ? `(*${this.nameOf(variable)})` : this.nameOf(variable);
  }

  binary(value) {
    const text = super.binary({ ...value, args: operandsOf(value) });
    // Without brackets, WGSL would parse `a<b,c>d` as a template argument list.
    return value.operator === "<" ? `(${text})` : text;
  }

  select({ args: [test, first, second] }) {
    if ([first, second].some((side) => hasEffects(side) || readsTexture(side)))
      refuse("WGSL evaluates both sides of ?:, so use an if for a fetch or a call that changes a variable");
    return `select(${this.list([second, first, test])})`;
  }

  construct({ type, args }) {
    const scalar = scalarOf(type);
    if (type === "uint" && /^\d+$/.test(args[0].text)) return `${args[0].text}u`;
    const isCast = args.length === 1 && !isMatrix(type) && widthOf(args[0].type) === widthOf(type);
    const parts = isCast ? args : args.map((arg) => converted(arg, vectorOf(scalar, widthOf(arg.type))));
    if (!isMatrix(type) || args.length > 1) return `${typeName(type)}(${this.list(parts)})`;
    const [columns, rows] = shapeOf(type);
    const diagonal = Array.from({ length: columns * rows }, (_, i) => (i % (rows + 1) ? "0." : this.print(parts[0])));
    return `${typeName(type)}(${diagonal.join()})`;
  }

  builtIn({ name, type, args }) {
    if (name in COMPARED) return `(${this.print(expression("binary", type, args, { operator: COMPARED[name] }))})`;
    if (name in FILTERED) return `${FILTERED[name]}(${this.argument(args[0])},${this.list(this.fetchArguments(args))})`;
    if (name.includes("Bits")) return `bitcast<${typeName(type)}>(${this.list(args)})`;
    if (name === "textureSize") return `vec2i(textureDimensions(${this.list(args)}))`;
    if (name === "atan" && args.length > 1) return `atan2(${this.list(args)})`;
    return `${RENAMED[name] ?? name}(${this.list(WIDENING.includes(name) ? args.map((arg) => converted(arg, type)) : args)})`;
  }

  /**
   * Returns a texture sample's arguments after the texture. For a texture array, WGSL takes the layer index as a
   * separate integer.
   */
  fetchArguments([texture, place, ...others]) {
    if (texture.type === "sampler2D") return [place, ...others];
    const isPair = place.kind === "construct" && place.args[0].type === "vec2";
    const [uv, slice] = isPair ? place.args : [swizzled(place, "xy"), swizzled(place, "z")];
    return [uv, converted(slice, "int"), ...others];
  }
}
