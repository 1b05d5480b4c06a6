// Runs in the page, as `window.lib`. Emulates bugs of GPUs that the tests cannot run on, and counts the bytes that a
// page uploads to the GPU.
import { CascadedShadowGenerator } from "@babylonjs/core/Lights/Shadows/cascadedShadowGenerator.js";
import { PointLight } from "@babylonjs/core/Lights/pointLight.js";
import { Plane } from "@babylonjs/core/Maths/math.plane.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import { Scene } from "@babylonjs/core/scene.js";
import { addSun, createStage, graze, matte } from "../support/stage.js";

export * from "../babylon/page.js";
export { countUploads } from "../support/uploads.js";
export { AddBlock } from "@babylonjs/core/Materials/Node/Blocks/addBlock.js";
export { PointLight };

/** A clip plane that cuts nothing away. */
export const planeAbove = () => new Plane(0, 1, 0, -100);

/** GLSL overloads of `cut`, which reduces a value to 16-bit precision. */
const CUTTERS = `
highp float cut(highp float x) { return uintBitsToFloat(floatBitsToUint(clamp(x, -65504.0, 65504.0)) & 0xffffe000u); }
highp int cut(highp int x) { return (x << 16) >> 16; }
highp uint cut(highp uint x) { return x & 65535u; }
bool cut(bool x) { return x; }
${["vec", "ivec", "uvec"].flatMap((kind) => [2, 3, 4].map((size) => `highp ${kind}${size} cut(highp ${kind}${size} v) { return ${kind}${size}(${[..."xyzw".slice(0, size)].map((letter) => `cut(v.${letter})`)}); }`)).join("\n")}
`;

/** Wraps each argument in `cut(…)`, in every call of the functions in `names`. */
function cutArguments(source, names) {
  const open = [];
  return source.replace(/(\w*)\s*\(|[,)]/g, (token, name) => {
    if (name !== undefined) open.push(names.includes(name));
    const isCut = token === ")" ? open.pop() : open.at(-1);
    return !isCut ? token : token === ")" ? "))" : token === "," ? "),cut(" : `${token}cut(`;
  });
}

/**
 * Makes struct constructors in later shaders keep only 16 bits of each member, as Adreno 6xx does. Returns a list that
 * collects the sources of those shaders.
 */
export function emulateAdreno(gl) {
  const [shaderSource, sources] = [gl.shaderSource, []];
  gl.shaderSource = (shader, source) => {
    sources.push(source);
    const structs = [...source.matchAll(/\bstruct\s+(\w+)/g)].map(([, name]) => name);
    shaderSource.call(
      gl,
      shader,
      cutArguments(source, structs).replace(/^\s*precision highp float;/m, (line) => line + CUTTERS),
    );
  };
  return sources;
}

/** Instances of a box in fog and under cascaded shadows, beside a ground. Calls `dress` with the boxes' material. */
export function crowdedScene(engine, dress) {
  const stage = createStage(engine, { width: 96, span: 20 });
  const { scene, ground, camera } = stage;
  graze(stage, 2, 0.3);
  Object.assign(scene, { fogMode: Scene.FOGMODE_EXP2, fogDensity: 0.02 });
  camera.maxZ = 50;
  ground.material = matte(scene, { unlit: true });
  ground.material.albedoColor.set(0, 1, 0);
  const box = Object.assign(CreateBox("box", { size: 1.5 }, scene), { material: matte(scene), receiveShadows: true });
  const shadows = new CascadedShadowGenerator(64, addSun(scene, [0.3, -1, 0.8]));
  [box, box.createInstance("other")].forEach((mesh, i) => {
    mesh.position.copyFrom(camera.position).addInPlace(new Vector3(1.8 * i - 0.9, -1.2, 4));
    shadows.addShadowCaster(mesh);
  });
  dress(box.material, box);
  return scene;
}
