// The types of the supported GLSL subset, by their GLSL names, and the result types of its operators and built-ins.

/** The error thrown for GLSL that the translator does not support. `refusingAt` adds the file and line. */
class Refusal extends Error {}

export function refuse(message) {
  throw new Refusal(message);
}

/** Runs `action`, and prefixes the message of any unsupported-GLSL error with `place`, a file and line. */
export function refusingAt(place, action) {
  try {
    return action();
  } catch (error) {
    throw error instanceof Refusal ? new Error(`${place}: ${error.message}`) : error;
  }
}

const PREFIXES = { float: "", int: "i", uint: "u", bool: "b" };

export const isVector = (type) => /^[iub]?vec[234]$/.test(type);
export const isMatrix = (type) => /^mat[234](x[234])?$/.test(type);
export const isScalar = (type) => Object.hasOwn(PREFIXES, type);
export const isSampler = (type) => type === "sampler2D" || type === "sampler2DArray";
export const isArray = (type) => type.endsWith("[]");

/** Returns the number of components of a vector type, or 1 for a scalar. */
export const widthOf = (type) => (isVector(type) ? Number(type.at(-1)) : 1);
/** Returns a matrix type's numbers of columns and rows. */
export const shapeOf = (type) => [Number(type[3]), Number(type.at(-1))];
export const vectorOf = (scalar, width) => (width === 1 ? scalar : `${PREFIXES[scalar]}vec${width}`);

export function scalarOf(type) {
  return isScalar(type) ? type : ({ i: "int", u: "uint", b: "bool" }[type[0]] ?? "float");
}

/** The type of `value[index]`. */
export function elementOf(type) {
  if (isArray(type)) return type.slice(0, -2);
  if (isMatrix(type)) return vectorOf("float", shapeOf(type)[1]);
  return isVector(type) ? scalarOf(type) : refuse(`a ${type} has no elements`);
}

export const COMPARISONS = ["<", ">", "<=", ">=", "==", "!="];
export const SHIFTS = ["<<", ">>"];

export function typeOfBinary(operator, left, right) {
  const mismatch = () => refuse(`${left} ${operator} ${right} is not handled`);
  if (![left, right].every((type) => isScalar(type) || isVector(type) || isMatrix(type))) mismatch();
  // Only scalars may be compared, since WGSL compares vectors per component and GLSL compares them as a whole.
  if ([...COMPARISONS, "&&", "||"].includes(operator)) return left === right && isScalar(left) ? "bool" : mismatch();
  if (SHIFTS.includes(operator)) return left;
  if (scalarOf(left) !== scalarOf(right) || operator === "^^") mismatch();
  if (isMatrix(left) || isMatrix(right)) {
    if (operator !== "*") mismatch();
    if (isVector(right)) return vectorOf("float", shapeOf(left)[1]);
    if (isVector(left)) return vectorOf("float", shapeOf(right)[0]);
  }
  return left === right || isScalar(right) ? left : isScalar(left) ? right : mismatch();
}

const widest = (types) => types.reduce((wide, type) => (widthOf(type) > widthOf(wide) ? type : wide));
const withScalar = (scalar) => (types) => vectorOf(scalar, widthOf(types[0]));
const each = (names, typeOf) => names.split(" ").map((name) => [name, typeOf]);

/**
 * Maps each built-in function's name to a function from its argument types to its result type. `mod` is unsupported,
 * because WGSL's `%` truncates where GLSL's `mod` floors.
 */
export const BUILT_INS = new Map([
  ...each("abs sign floor ceil round fract min max clamp mix step smoothstep normalize cross dFdx dFdy", widest),
  ...each("sin cos tan asin acos atan pow exp exp2 log log2 sqrt inversesqrt", widest),
  ...each("length distance dot", () => "float"),
  ...each("all any", () => "bool"),
  ...each("lessThan lessThanEqual greaterThan greaterThanEqual equal notEqual", withScalar("bool")),
  ...each("intBitsToFloat uintBitsToFloat", withScalar("float")),
  ...each("floatBitsToInt", withScalar("int")),
  ...each("floatBitsToUint", withScalar("uint")),
  ...each("packHalf2x16", () => "uint"),
  ...each("unpackHalf2x16", () => "vec2"),
  ...each("texture textureLod textureGrad texelFetch", () => "vec4"),
  ...each("textureSize", () => "ivec2"),
]);
