// Runs in the page: draws a material from each view, and uploads each draw's picture, textures and varyings to the
// page's server.
import { TargetCamera } from "@babylonjs/core/Cameras/targetCamera.js";
import { Constants } from "@babylonjs/core/Engines/constants.js";
import { HemisphericLight } from "@babylonjs/core/Lights/hemisphericLight.js";
import { ShaderMaterial } from "@babylonjs/core/Materials/shaderMaterial.js";
import { RenderTargetTexture } from "@babylonjs/core/Materials/Textures/renderTargetTexture.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { Scene } from "@babylonjs/core/scene.js";
import { addSun, createEngine, drawAndRead, whenDrawable } from "../../test/support/stage.js";
import { createGround, GROUNDS, MATERIALS, VIEWS } from "./materials.js";
import { Recorder } from "./recorder.js";

const SIDE = 512;
/** The values that are interpolated for the fragment shader. Each is rendered into a float image. */
const VARYINGS = ["vec4(position, 1.0)", "vec4(normalize(normal), 0.0)", "vec4(uv, 0.0, gaborCurvature)"];

let recorder;

/** Uploads bytes to the server, and returns the index of the upload. */
const post = async (body) => (await fetch("/upload", { method: "POST", body: new Blob([body]) })).json();

function probeOf(value, scene) {
  const vertexSource = `attribute vec3 position; attribute vec3 normal; attribute vec2 uv; attribute float gaborCurvature;
    uniform mat4 worldViewProjection; varying vec4 value;
    void main() { value = ${value}; gl_Position = worldViewProjection * vec4(position, 1.0); }`;
  const fragmentSource = "precision highp float; varying vec4 value; void main() { gl_FragColor = value; }";
  const inputs = { attributes: ["position", "normal", "uv", "gaborCurvature"], uniforms: ["worldViewProjection"] };
  return new ShaderMaterial("probe", scene, { vertexSource, fragmentSource }, inputs);
}

async function drawVaryings(mesh, scene) {
  const options = { type: Constants.TEXTURETYPE_FLOAT, samplingMode: Constants.TEXTURE_NEAREST_SAMPLINGMODE };
  const target = Object.assign(new RenderTargetTexture("varyings", SIDE, scene, options), { renderList: [mesh] });
  const planes = [];
  for (const value of VARYINGS) {
    mesh.material = probeOf(value, scene);
    await whenDrawable(scene);
    target.render();
    planes.push(await target.readPixels());
  }
  return new Blob(planes);
}

async function recordDraw(mesh, scene) {
  await whenDrawable(scene);
  const picture = await post(await drawAndRead(scene, SIDE, SIDE));
  const { program, blocks, uniforms, samplers } = recorder.last;
  for (const [name, buffer] of Object.entries(blocks)) blocks[name] = recorder.readBlock(buffer);
  for (const [name, resource] of Object.entries(samplers)) {
    const texture = recorder.readTexture(resource);
    samplers[name] = texture && { ...texture, texels: await post(texture.texels) };
  }
  const varyings = await post(await drawVaryings(mesh, scene));
  return { sources: recorder.sources.get(program), side: SIDE, picture, varyings, blocks, uniforms, samplers };
}

/** Returns the recorded draw call of the named material for each view. */
export async function capture(name) {
  recorder ??= new Recorder(await createEngine("webgl2"));
  recorder.engine.setSize(SIDE, SIDE);
  const scene = new Scene(recorder.engine);
  scene.clearColor.set(0, 0, 0, 0);
  addSun(scene);
  new HemisphericLight("sky", Vector3.Up(), scene).intensity = 0.3;
  const [camera, [groundName, make]] = [new TargetCamera("eye", Vector3.Zero(), scene), MATERIALS[name]];
  const ground = GROUNDS[groundName];
  const [mesh, material] = [createGround(ground, scene), await make(scene, ground)];
  const draws = {};
  for (const [view, place] of Object.entries(VIEWS)) {
    place(camera, ground);
    mesh.material = material;
    draws[view] = { ...(await recordDraw(mesh, scene)), repeats: ground.repeats };
  }
  scene.dispose();
  return draws;
}
