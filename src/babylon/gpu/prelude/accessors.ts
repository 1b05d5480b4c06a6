// Generates the GLSL that reads the parameter records: a struct and an accessor function for each. The shader
// translator removes the fields that no shader reads.
import { EXTRA_MAPS, MAPS } from "../../../asset/maps.js";
import { LAYER_LAYOUT, MATERIAL_LAYOUT, TABLE_LAYOUT } from "../parameters/data.js";
import { type PlacedField, type PlacedRecord, WIDTHS } from "../parameters/layout.js";

const capitalized = (name: string): string => name[0].toUpperCase() + name.slice(1);

/** The GLSL struct type of a nested field. The only nested fields are ramps. */
const NESTED = "GaborRamp";

function declareStruct(name: string, fields: PlacedField[]): string {
  return `struct ${name} { ${fields.map((field) => `${field.type ?? NESTED} ${field.name};`).join(" ")} };\n`;
}

/** Returns the GLSL expression for a field. `slotAt(n)` gives the expression for the record's nth vec4 slot. */
function readField({ at, type, fields }: PlacedField, slotAt: (offset: number) => string): string {
  if (fields) return `${NESTED}(${fields.map((field) => readField(field, slotAt)).join(", ")})`;
  const first = Math.floor(at / 4);
  if (type === "mat4") return `mat4(${[0, 1, 2, 3].map((column) => slotAt(first + column)).join(", ")})`;
  const floats = type === "vec4" ? slotAt(first) : `${slotAt(first)}.${"xyzw".slice(at % 4, (at % 4) + WIDTHS[type])}`;
  if (type === "bool") return `${floats} > 0.0`;
  if (type === "uint") return `gaborJoin(${floats})`;
  return type.startsWith("i") ? `${type}(${floats})` : floats;
}

/**
 * Returns the GLSL struct and accessor of a record. `start` names the GLSL value that the record's slot index is
 * relative to.
 */
function declareRecord(name: string, { fields, slot, stride, length }: PlacedRecord, start?: string): string {
  const struct = `Gabor${capitalized(name)}`;
  const parameters = [...(start === "layer" ? ["int layer"] : []), ...(length ? ["int index"] : [])];
  const terms = [...(start ? [start] : []), ...(length ? [stride > 1 ? `index * ${stride}` : "index"] : [])];
  const values = fields.map((field) =>
    readField(field, (offset) => `gaborSlot(${[...terms, slot + offset].join(" + ")})`),
  );
  const accessor = `${struct} ${accessorOf(name)}(${parameters.join(", ")}) { return ${struct}(${values.join(", ")}); }`;
  return `${declareStruct(struct, fields)}${accessor}\n`;
}

/** Returns the GLSL declarations of all parameter records. The code calls `gaborSlot` and `gaborJoin`. */
export function declareRecords(): string {
  return [
    declareStruct(NESTED, LAYER_LAYOUT.varyTint.fields[0].fields!),
    ...Object.entries(MATERIAL_LAYOUT).map(([name, record]) => declareRecord(name, record)),
    ...Object.entries(LAYER_LAYOUT).map(([name, record]) => declareRecord(name, record, "layer")),
    "const int GABOR_FIRST_TABLE = GABOR_FIRST_LAYER + GABOR_CAPACITY * GABOR_LAYER_SLOTS;\n",
    ...Object.entries(TABLE_LAYOUT).map(([name, record]) => declareRecord(name, record, "GABOR_FIRST_TABLE")),
  ].join("");
}

export const accessorOf = (name: string): string => `gabor${capitalized(name)}`;

/**
 * Returns a GLSL function for each of `EXTRA_MAPS`, such as `gaborMetalness()`. The function returns the map's default
 * value if no layer has the map.
 */
export function declareExtras(): string {
  const functions = EXTRA_MAPS.map((map, index) => {
    const { isColor, factor } = MAPS[map];
    const [type, value] = isColor ? ["vec3", `gaborExtras[${index}]`] : ["float", `gaborExtras[${index}].x`];
    const absent = `${type}(${factor.absent.toFixed(1)})`;
    const body = `#ifdef GABOR_${map.toUpperCase()}\nreturn ${value};\n#else\nreturn ${absent};\n#endif`;
    return `${type} ${accessorOf(map)}() {\n${body}\n}\n`;
  });
  return functions.join("");
}
