// The GLSL that is made from TypeScript. The translator runs this module at build time, and no game downloads it.
import { EXTRA_MAPS } from "../../../asset/maps.js";
import { NO_LAYERS } from "../defines.js";
import { accessorOf, declareExtras, declareRecords } from "./accessors.js";
import { declareConstants } from "./constants.js";

/** By their names in shaders/parts.js. */
export const GENERATED = { constants: declareConstants(), records: declareRecords(), extras: declareExtras() };

/** Materials and blocks call these by name. */
export const GENERATED_ENTRY_POINTS = EXTRA_MAPS.map(accessorOf);

/** The defines that the shaders may use as whole numbers. */
export const NUMERIC_DEFINES = Object.keys(NO_LAYERS).filter((name) => typeof NO_LAYERS[name] === "number");
