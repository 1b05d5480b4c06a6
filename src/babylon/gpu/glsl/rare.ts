import courses from "../../../../shaders/glsl/courses.glsl";
import extras from "../../../../shaders/glsl/extras.glsl";
import seams from "../../../../shaders/glsl/seams.glsl";
import voxels from "../../../../shaders/glsl/voxels.glsl";
import warp from "../../../../shaders/glsl/warp.glsl";
import type { OptionalPart } from "../source.js";

export const GLSL_RARE: OptionalPart = { before: seams + voxels + extras, after: courses + warp };
