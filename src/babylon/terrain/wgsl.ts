import rules from "../../../shaders/wgsl/rules.wgsl";
import terrain from "../../../shaders/wgsl/terrain.wgsl";

export const WGSL_TERRAIN = rules + terrain;
