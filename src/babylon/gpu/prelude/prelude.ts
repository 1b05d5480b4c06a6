// The GLSL that is generated from TypeScript. The translator runs this module at build time, so the module is never
// part of a game's bundle.
import { EXTRA_MAPS } from "../../../asset/maps.js";
import { NO_LAYERS } from "../defines.js";
import { accessorOf, declareExtras, declareRecords } from "./accessors.js";
import { declareConstants } from "./constants.js";

/** The generated pieces of GLSL, keyed by their names in shaders/parts.js. */
export const GENERATED = { constants: declareConstants(), records: declareRecords(), extras: declareExtras() };

/** The names of the generated shader functions that materials and node material blocks call directly. */
export const GENERATED_ENTRY_POINTS = EXTRA_MAPS.map(accessorOf);

/** The names of the defines that have integer values, as opposed to being on or off. */
export const NUMERIC_DEFINES = Object.keys(NO_LAYERS).filter((name) => typeof NO_LAYERS[name] === "number");
