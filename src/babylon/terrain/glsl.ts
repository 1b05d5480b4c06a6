import rules from "../../../shaders/glsl/rules.glsl";
import terrain from "../../../shaders/glsl/terrain.glsl";

export const GLSL_TERRAIN = rules + terrain;
