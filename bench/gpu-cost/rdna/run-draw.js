// Emulates a fragment shader's assembly on waves of a captured draw, and counts the executed instructions. The output
// colours are compared with the browser's picture, to check that the right branches were taken.
import { quantile } from "../../support/photos.js";
import { compileLine, DESCRIPTORS, END } from "./instructions.js";
import { Sampler } from "./sampler.js";
import { EXEC, LANES, Wave } from "./wave.js";

const WAVES = 150;
const MAX_STEPS = 1e6;

/** Returns the number of issue slots that an instruction takes on the vector ALU. */
function slotsOf(line) {
  return /^v_mul_lo/.test(line) ? 4 : /^v_\w+_b64/.test(line) ? 2 : Number(line.startsWith("v_"));
}

function blocksOf({ slots, spirv }, draw) {
  const loose = new Float32Array(4096);
  for (const [, member, name] of spirv.matchAll(/OpMemberName %Loose (\d+) "(\w+)"/g))
    loose.set(draw.uniforms[name] ?? [], new RegExp(`%Loose ${member} Offset (\\d+)`).exec(spirv)[1] / 4);
  const blocks = [undefined, new Uint32Array(loose.buffer)];
  for (const [name, binding] of Object.entries(slots.blocks.given))
    blocks[binding] = Uint32Array.from(draw.blocks[name] ?? []);
  return blocks;
}

/**
 * Returns a function from a pixel to its value, for each varying component that the shader reads. The driver packs the
 * used components in the order of their declaration.
 */
function varyingsOf({ slots, glsl }, { varyings, side, repeats }) {
  const read = (plane, components, gain = 1) =>
    components.map((c) => (pixel) => gain * varyings[4 * (plane * side * side + pixel) + c]);
  const used = Object.keys(slots.varyings.given).filter((name) => glsl.split(new RegExp(`\\b${name}\\b`)).length > 2);
  return used.flatMap((name) => {
    if (name === "vPositionW" || name === "vNormalW") return read(Number(name === "vNormalW"), [0, 1, 2]);
    if (name !== "vGaborCoordinates") return read(2, [0, 1], name.includes("Main") ? 1 : repeats);
    const letters = [...glsl.matchAll(/vGaborCoordinates\s*\.\s*(\w+)/g)].map(([, own]) => own).join("");
    return read(
      2,
      [0, 1, 2, 3].filter((c) => letters.includes("xyzw"[c])),
    );
  });
}

/** Yields random squares of 8×8 pixels that lie wholly on the ground. Every four consecutive lanes form a quad. */
function* squaresOf({ varyings, picture, side }) {
  for (let [seed, tries] = [1, 0]; tries < 1e5; tries++) {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    const square = Math.floor((seed / 2 ** 32) * (side / 8) ** 2);
    const [left, top] = [8 * (square % (side / 8)), 8 * Math.floor(square / (side / 8))];
    const pixels = Array.from(
      { length: LANES },
      (_, lane) => (top + 2 * (lane >> 4) + ((lane >> 1) & 1)) * side + left + 2 * ((lane >> 2) & 3) + (lane & 1),
    );
    if (pixels.every((pixel) => varyings[4 * pixel + 3] === 1 && picture[4 * pixel + 3] > 0)) yield pixels;
  }
}

function assemble(assembly, machine) {
  const lines = [];
  for (const line of assembly.split("\n"))
    if (/^BB\d+:/.test(line)) machine.labels[line.slice(0, -1)] = lines.length;
    else if (/^\t[a-z]/.test(line)) lines.push(line.split(";")[0].trim());
  return lines.map((line) => ({
    execute: compileLine(line, machine),
    slots: slotsOf(line),
    loads: /^(image|buffer)_/.test(line),
    /** The number of memory loads that may still be in flight after this instruction. */
    mostPending: Number(/vmcnt\((\d+)\)/.exec(line)?.[1] ?? Infinity),
  }));
}

function runWave(program, wave) {
  wave.vectors.f.fill(1);
  wave.scalars.u.fill(0).set([DESCRIPTORS.blocks.address, DESCRIPTORS.samplers.address], 2);
  wave.scalars.i.set([-1, -1], EXEC);
  /** For each load in flight: the length of the chain of waits that ends when the load arrives. */
  const pending = [];
  let [arithmetic, waits] = [0, 0];
  for (let [at, steps] = [0, 0]; at !== END; at = program[at].execute() ?? at + 1) {
    if (steps++ > MAX_STEPS) throw new Error("The shader does not end");
    const { slots, loads, mostPending } = program[at];
    arithmetic += slots;
    if (loads) pending.push(waits + 1);
    while (pending.length > mostPending) waits = Math.max(waits, pending.shift());
  }
  return { arithmetic, waits };
}

/** Returns the figures that ../README.md describes, for a compiled shader and a captured draw with that shader. */
export function runDraw(compiled, draw) {
  const [wave, samplers] = [new Wave(), []];
  for (const [name, binding] of Object.entries(compiled.slots.samplers.given))
    if (draw.samplers[name]) samplers[binding] = new Sampler(draw.samplers[name]);
  const program = assemble(compiled.assembly, { wave, samplers, blocks: blocksOf(compiled, draw), labels: {} });
  const [varyings, runs, errors] = [varyingsOf(compiled, draw), [], []];
  for (const pixels of squaresOf(draw)) {
    varyings.forEach((read, index) => wave.varyings.set(pixels.map(read), index * LANES));
    runs.push(runWave(program, wave));
    pixels.forEach((pixel, lane) =>
      errors.push(
        Math.max(...[0, 1, 2].map((c) => Math.abs(255 * wave.colors[3 * lane + c] - draw.picture[4 * pixel + c]))),
      ),
    );
    if (runs.length === WAVES) break;
  }
  const perWave = (items, name) => items.reduce((total, item) => total + item[name], 0) / runs.length;
  return {
    arithmetic: perWave(runs, "arithmetic"),
    waits: perWave(runs, "waits"),
    taps: perWave(samplers, "taps") / LANES,
    error: quantile(errors, 0.5),
  };
}
