import courses from "../../../../shaders/wgsl/courses.wgsl";
import extras from "../../../../shaders/wgsl/extras.wgsl";
import seams from "../../../../shaders/wgsl/seams.wgsl";
import voxels from "../../../../shaders/wgsl/voxels.wgsl";
import warp from "../../../../shaders/wgsl/warp.wgsl";
import type { OptionalPart } from "../source.js";

export const WGSL_RARE: OptionalPart = { before: seams + voxels + extras, after: courses + warp };
