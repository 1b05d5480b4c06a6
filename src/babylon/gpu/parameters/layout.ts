// Packs records of named fields into slots of four floats.

/** The number of floats that each type takes. A `uint` is stored as two 16-bit halves, since a float holds 24 bits. */
export const WIDTHS = { float: 1, int: 1, bool: 1, uint: 2, vec2: 2, ivec2: 2, vec3: 3, vec4: 4, mat4: 16 };

export type FieldType = keyof typeof WIDTHS;

/** The fields of a record, by name. Each is a shader type or a nested set of fields. */
export interface Fields {
  readonly [name: string]: FieldType | Fields;
}

/** Maps a record's field declarations to the TypeScript type of its values. */
export type Values<Of extends Fields> = {
  -readonly [Name in keyof Of]: Of[Name] extends Fields
    ? Values<Of[Name]>
    : Of[Name] extends "bool"
      ? boolean
      : Of[Name] extends "float" | "int" | "uint"
        ? number
        : readonly number[];
};

/** A field, and the index of its first float, counted from the start of its record. */
export type PlacedField = { name: string; at: number } & (
  { type: FieldType; fields?: undefined } | { type?: undefined; fields: PlacedField[] }
);

export interface PlacedRecord {
  fields: PlacedField[];
  /** The record's first vec4 slot, counted from the start of the material's or the layer's parameters. */
  slot: number;
  /** The number of vec4 slots that the record takes, per item if it is a list. */
  stride: number;
  /** The number of items, if the record is a list. */
  length?: number;
}

const lengths = new WeakMap<Fields, number>();

/** Declares a record that occurs several times. Its accessor takes an index. */
export function listOf<const Of extends Fields>(length: number, fields: Of): Of {
  lengths.set(fields, length);
  return fields;
}

/** Lays records out one after the other, from the slot `start`. `end` is the first slot that is left free. */
export function placeRecords(
  records: Record<string, Fields>,
  start: number,
): { placed: Record<string, PlacedRecord>; end: number } {
  const placed: Record<string, PlacedRecord> = {};
  let slot = start;
  for (const [name, declared] of Object.entries(records)) {
    const { fields, end } = placeFields(declared, 0);
    const [stride, length] = [Math.ceil(end / 4), lengths.get(declared)];
    placed[name] = { fields, slot, stride, length };
    slot += stride * (length ?? 1);
  }
  return { placed, end: slot };
}

/** Assigns float offsets to fields in order. A field that would straddle two vec4 slots moves to the next slot. */
function placeFields(declared: Fields, start: number): { fields: PlacedField[]; end: number } {
  let end = start;
  const fields = Object.entries(declared).map(([name, type]): PlacedField => {
    if (typeof type !== "string") {
      const [at, inner] = [end, placeFields(type, end)];
      end = inner.end;
      return { name, at, fields: inner.fields };
    }
    const at = (end % 4) + WIDTHS[type] > 4 ? 4 * Math.ceil(end / 4) : end;
    end = at + WIDTHS[type];
    return { name, at, type };
  });
  return { fields, end };
}
