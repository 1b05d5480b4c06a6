// Reads a texture of any format on the CPU, with the values that a shader would see. Used by the terrain's sampler and
// for saving.
import { ProceduralTexture } from "@babylonjs/core/Materials/Textures/Procedurals/proceduralTexture.pure.js";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture.pure.js";
import type { Texture } from "@babylonjs/core/Materials/Textures/texture.pure.js";
import { Scene } from "@babylonjs/core/scene.pure.js";
import glsl from "../../shaders/glue/copy.fragment.glsl";
import wgsl from "../../shaders/glue/copy.fragment.wgsl";
import { languageOf } from "./gpu/source.js";
import { hasGpu } from "./gpu/textures.js";

/** Read access to a texture's texels. Row 0 is at v = 0, and a byte of 255 reads as 1. */
export interface TexelGrid {
  width: number;
  height: number;
  isFloat: boolean;
  at(x: number, y: number, channel: number): number;
}

/**
 * The values of Babylon's constants for the RGBA format, the byte and float texture types, and a raw texture's source.
 */
const [FORMAT_RGBA, TYPE_BYTE, TYPE_FLOAT, SOURCE_RAW] = [5, 0, 1, 3];

/**
 * The swizzle of each Babylon texture format: the stored component, or the constant, that a shader reads as red, green,
 * blue and alpha.
 */
const LAYOUTS: Record<number, (number | "zero" | "one")[]> = {
  0: ["zero", "zero", "zero", 0], // alpha
  1: [0, 0, 0, "one"], // luminance
  2: [0, 0, 0, 1], // luminance and alpha
  4: [0, 1, 2, "one"],
  5: [0, 1, 2, 3],
  6: [0, "zero", "zero", "one"],
  7: [0, 1, "zero", "one"],
};

const LINEAR_BYTES = /* @__PURE__ */ Float32Array.from({ length: 256 }, (_, byte) =>
  byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4,
);

const tick = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, 8));

/** Returns the texels last uploaded to a raw byte or float texture, if the texture has kept them on the CPU. */
export function ownTexels(texture: BaseTexture): TexelGrid | undefined {
  const internal = texture.getInternalTexture();
  if (internal?.source !== SOURCE_RAW) return undefined;
  const { format, type, invertY, _bufferView: view, _useSRGBBuffer: isSrgb } = internal;
  if (!view || !LAYOUTS[format] || (type !== TYPE_BYTE && !(view instanceof Float32Array))) return undefined;
  const data = type === TYPE_BYTE ? new Uint8Array(view.buffer, view.byteOffset, view.byteLength) : view;
  return gridOf(data as Uint8Array | Float32Array, texture.getSize(), format, invertY, isSrgb);
}

/** Reads a texture's texels once it has loaded. Red, green and blue are raised to the power of `exponent`. */
export async function readTexels(texture: BaseTexture, exponent = 1): Promise<TexelGrid> {
  for (;;) {
    const [own, scene] = [ownTexels(texture), texture.getScene()];
    if (own && exponent === 1) return own;
    if (own)
      return { ...own, at: (x, y, channel) => Math.max(0, own.at(x, y, channel)) ** (channel < 3 ? exponent : 1) };
    if (texture.loadingError || !scene || scene.isDisposed)
      throw new Error(`The texture "${texture.name}" did not load`);
    if (!hasGpu(scene))
      throw new Error(
        `Without a GPU, the pixels of the texture "${texture.name}" cannot be read: use a RawTexture of bytes or floats, or load the terrain from a .gabor-material.json`,
      );
    if (texture.isReady()) return copyOnGpu(texture, scene, exponent);
    // Start loading a delay-loaded texture, which would otherwise wait until a frame uses it.
    texture.delayLoad();
    await tick();
  }
}

function gridOf(
  data: Uint8Array | Float32Array,
  { width, height }: { width: number; height: number },
  format: number,
  isFlipped = false,
  isSrgb = false,
): TexelGrid {
  const [layout, isFloat] = [LAYOUTS[format], data instanceof Float32Array];
  const stride = 1 + Math.max(...layout.filter((source) => typeof source === "number"));
  const at: TexelGrid["at"] = (x, y, channel) => {
    const source = layout[channel];
    if (typeof source === "string") return Number(source === "one");
    const value = data[stride * (x + width * (isFlipped ? height - 1 - y : y)) + source];
    return isFloat ? value : isSrgb && stride > 2 && channel < 3 ? LINEAR_BYTES[value] : value / 255;
  };
  return { width, height, isFloat, at };
}

/**
 * Reads a texture back through a copy rendered by a shader. Calling `readPixels` directly fails on compressed and
 * luminance textures, and does not decode sRGB.
 */
async function copyOnGpu(texture: BaseTexture, owner: Scene, exponent: number): Promise<TexelGrid> {
  const scene = new Scene(owner.getEngine(), { virtual: true });
  try {
    const [size, shaderLanguage] = [texture.getSize(), languageOf(scene)];
    const type = texture.textureType === TYPE_BYTE ? TYPE_BYTE : TYPE_FLOAT;
    const shader = { fragmentSource: shaderLanguage ? wgsl : glsl };
    const copy = new ProceduralTexture("Gabor copy", size, shader, scene, { shaderLanguage, type }, false, false, type);
    copy.setTexture("source", texture as Texture).setFloat("exponent", exponent);
    while (!copy.isReady() && !scene.isDisposed) await tick();
    if (!scene.isDisposed && !copy.getEffect().getCompilationError()) copy.render();
    const data = await copy.readPixels();
    if (data instanceof Uint8Array || data instanceof Float32Array) return gridOf(data, size, FORMAT_RGBA);
    throw new Error(`The pixels of the texture "${texture.name}" cannot be read`);
  } finally {
    scene.dispose();
  }
}
