// The array of shader parameters. It holds the material's records (structs of named fields), then each layer's records,
// and then a terrain's lookup tables.
import {
  FEW_LAYERS,
  LAYER_RECORDS,
  LONE_RECORDS,
  MATERIAL_RECORDS,
  NOISE_RECORDS,
  MANY_LAYERS_RECORDS,
  REACH_RECORDS,
  SHAPE_RECORDS,
  TERRAIN_RECORDS,
} from "./declarations.js";
import { type Fields, type PlacedField, type PlacedRecord, placeRecords, type Values, WIDTHS } from "./layout.js";

const material = placeRecords(MATERIAL_RECORDS, 0);
const common = placeRecords(LAYER_RECORDS, 0);
const [noise, shapes] = [NOISE_RECORDS, SHAPE_RECORDS].map((records) => placeRecords(records, common.end));
const [lone, terrain] = [LONE_RECORDS, TERRAIN_RECORDS].map((own) =>
  placeRecords(own, Math.max(noise.end, shapes.end)),
);
const reach = placeRecords(REACH_RECORDS, 0);
const many = placeRecords(MANY_LAYERS_RECORDS, reach.end);

export const MATERIAL_LAYOUT = material.placed;
export const LAYER_LAYOUT = { ...common.placed, ...noise.placed, ...shapes.placed, ...lone.placed, ...terrain.placed };
export const TABLE_LAYOUT = { ...reach.placed, ...many.placed };
/** The index of the first layer's first slot (a vec4), and the stride from one layer to the next, in slots. */
export const [FIRST_LAYER, LAYER_SLOTS] = [material.end, terrain.end];

/**
 * Returns the number of vec4 slots for a material with room for `capacity` layers. Only a terrain has a capacity above
 * 1.
 */
export function slotCount(capacity: number): number {
  if (capacity === 1) return FIRST_LAYER + lone.end;
  return FIRST_LAYER + capacity * LAYER_SLOTS + (capacity > FEW_LAYERS ? many : reach).end;
}

/**
 * Writes and reads the parameter records (structs) of the material or of one layer. For a record that is declared as a
 * list, `index` selects the item.
 */
export class Records<Declared extends Record<string, Fields>> {
  constructor(
    private readonly floats: Float32Array,
    private readonly layout: Record<string, PlacedRecord>,
    private readonly firstSlot: number,
  ) {}

  write<Name extends keyof Declared & string>(name: Name, values: Values<Declared[Name]>, index = 0): void {
    writeFields(this.floats, this.startOf(name, index), this.layout[name].fields, values);
  }

  /** Reads a record back with the values that a shader sees, that is, rounded to 32-bit floats. */
  read<Name extends keyof Declared & string>(name: Name, index = 0): Values<Declared[Name]> {
    return readFields(this.floats, this.startOf(name, index), this.layout[name].fields) as Values<Declared[Name]>;
  }

  private startOf(name: string, index: number): number {
    const { slot, stride } = this.layout[name];
    return 4 * (this.firstSlot + slot + index * stride);
  }
}

export type LayerRecords = Records<
  typeof LAYER_RECORDS & typeof NOISE_RECORDS & typeof SHAPE_RECORDS & typeof LONE_RECORDS & typeof TERRAIN_RECORDS
>;

export class ParameterData {
  readonly floats: Float32Array;
  /** Incremented whenever the floats are rewritten, so that they are uploaded again. */
  version = 0;
  readonly material: Records<typeof MATERIAL_RECORDS>;
  readonly layers: LayerRecords[];
  readonly tables: Records<typeof REACH_RECORDS & typeof MANY_LAYERS_RECORDS>;

  constructor(capacity: number) {
    const floats = (this.floats = new Float32Array(4 * slotCount(capacity)));
    this.material = new Records(floats, MATERIAL_LAYOUT, 0);
    this.tables = new Records(floats, TABLE_LAYOUT, FIRST_LAYER + capacity * LAYER_SLOTS);
    this.layers = Array.from(
      { length: capacity },
      (_, index) => new Records(floats, LAYER_LAYOUT, FIRST_LAYER + index * LAYER_SLOTS),
    );
  }
}

/**
 * Added to each 16-bit half of a `uint` that is stored as a float. The half then sits in the float's lowest mantissa
 * bits, so a shader can read it with a bit cast and no conversion.
 */
const HALF_BASE = 2 ** 23;

/** Encodes a `uint` as two floats, which `gaborJoin` decodes in the shaders. */
export function halvesOf(value: number): [number, number] {
  return [HALF_BASE + (value & 0xffff), HALF_BASE + (value >>> 16)];
}

function writeFields(floats: Float32Array, start: number, fields: PlacedField[], values: object): void {
  for (const { name, at, type, fields: inner } of fields) {
    const value = Reflect.get(values, name);
    if (inner) writeFields(floats, start, inner, value);
    else if (type === "uint") floats.set(halvesOf(value), start + at);
    else if (typeof value === "object") floats.set(value, start + at);
    else floats[start + at] = Number(value);
  }
}

function readFields(floats: Float32Array, start: number, fields: PlacedField[]): object {
  const values: Record<string, unknown> = {};
  for (const { name, at, type, fields: inner } of fields) {
    const first = floats[start + at];
    if (inner) values[name] = readFields(floats, start, inner);
    else if (type === "uint") values[name] = (first & 0xffff) + 0x10000 * (floats[start + at + 1] & 0xffff);
    else if (WIDTHS[type] > 1) values[name] = [...floats.subarray(start + at, start + at + WIDTHS[type])];
    else values[name] = type === "bool" ? first > 0 : first;
  }
  return values;
}
