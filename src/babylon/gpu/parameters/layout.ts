// Packs records of named fields into slots of four floats.

/** How many floats each type takes. A `uint` travels as two halves of 16 bits, since a float holds only 24. */
export const WIDTHS = { float: 1, int: 1, bool: 1, uint: 2, vec2: 2, ivec2: 2, vec3: 3, vec4: 4, mat4: 16 };

export type FieldType = keyof typeof WIDTHS;

/** A field's type is one of the shaders', or another set of fields. */
export interface Fields {
  readonly [name: string]: FieldType | Fields;
}

/** The TypeScript values of some fields. */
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
  /** Its first slot, counted from the start of the material or of the layer. */
  slot: number;
  /** The slots of one item. */
  stride: number;
  /** Present if the record is a list. */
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

/** Fields keep their order. One that would straddle two slots starts the next. */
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
