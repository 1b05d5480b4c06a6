// The shaders' side of the records: a struct and a function for each. A compiler drops the fields that are not read.
import { CORE_SLICES, EXTRA_MAPS, MAPS } from "../../../asset/maps.js";
import { LAYER_LAYOUT, MATERIAL_LAYOUT } from "./data.js";
import { type FieldType, type PlacedField, type PlacedRecord, WIDTHS } from "./layout.js";

/** Babylon's `ShaderLanguage`: 0 is GLSL, 1 is WGSL. */
export type Language = 0 | 1;

const WGSL_TYPES: Record<FieldType, string> = {
  float: "f32",
  int: "i32",
  bool: "bool",
  uint: "u32",
  vec2: "vec2f",
  ivec2: "vec2i",
  vec3: "vec3f",
  vec4: "vec4f",
  mat4: "mat4x4f",
};

const capitalized = (name: string): string => name[0].toUpperCase() + name.slice(1);

/** The only fields that nest are ramps. */
const NESTED = "GaborRamp";

/** The declarations of all records, in one language. They need `gaborSlot` and `gaborJoin`. */
export function declareRecords(language: Language): string {
  const typeOf = ({ type }: PlacedField): string => (!type ? NESTED : language ? WGSL_TYPES[type] : type);
  const declareStruct = (name: string, fields: PlacedField[]): string => {
    const members = fields.map((field) =>
      language ? `${field.name}: ${typeOf(field)},` : `${typeOf(field)} ${field.name};`,
    );
    return `struct ${name} {\n${members.join("\n")}\n};\n`;
  };
  const read = (field: PlacedField): string => {
    const { at, type, fields } = field;
    if (fields) return `${NESTED}(${fields.map(read).join(", ")})`;
    const slot = (offset = 0): string => `gaborSlot(first + ${Math.floor(at / 4) + offset})`;
    if (type === "mat4") return `${typeOf(field)}(${[0, 1, 2, 3].map(slot).join(", ")})`;
    const floats = `${slot()}.${"xyzw".slice(at % 4, (at % 4) + WIDTHS[type])}`;
    if (type === "bool") return `${floats} > 0.0`;
    if (type === "uint") return `gaborJoin(${floats})`;
    return type.startsWith("i") ? `${typeOf(field)}(${floats})` : floats;
  };
  const declareRecord = (name: string, { fields, slot, stride, length }: PlacedRecord, isOfLayer: boolean): string => {
    const struct = `Gabor${capitalized(name)}`;
    const parameters = [...(isOfLayer ? ["layer"] : []), ...(length ? ["index"] : [])];
    const first = [slot, ...(isOfLayer ? ["layer"] : []), ...(length ? [`index * ${stride}`] : [])].join(" + ");
    const head = language
      ? `fn gabor${capitalized(name)}(${parameters.map((one) => `${one}: i32`).join(", ")}) -> ${struct} {\nlet`
      : `${struct} gabor${capitalized(name)}(${parameters.map((one) => `int ${one}`).join(", ")}) {\nint`;
    return `${declareStruct(struct, fields)}${head} first = ${first};\nreturn ${struct}(${fields.map(read).join(", ")});\n}\n`;
  };
  return [
    declareStruct(NESTED, LAYER_LAYOUT.varyTint.fields[0].fields!),
    ...Object.entries(MATERIAL_LAYOUT).map(([name, record]) => declareRecord(name, record, false)),
    ...Object.entries(LAYER_LAYOUT).map(([name, record]) => declareRecord(name, record, true)),
  ].join("");
}

/** For each of the extras, a function such as `gaborMetalness()`. It gives the map's default where no layer has any extra. */
export function declareExtras(language: Language): string {
  const functions = EXTRA_MAPS.map((map) => {
    const { planes, texel, factor } = MAPS[map];
    const own = planes.length > 1 ? "vec3" : "float";
    const [type, name] = [language ? WGSL_TYPES[own] : own, `gabor${capitalized(map)}`];
    const value = `gaborExtras[${(texel >> 2) - CORE_SLICES}].${"xyzw".slice(texel % 4, (texel % 4) + planes.length)}`;
    const body = `#ifdef GABOR_EXTRAS\nreturn ${value};\n#else\nreturn ${type}(${factor.absent.toFixed(1)});\n#endif`;
    return `${language ? `fn ${name}() -> ${type}` : `${type} ${name}()`} {\n${body}\n}\n`;
  });
  return functions.join("");
}
