// Compiles a WebGL2 program with Mesa's Vulkan drivers, for an AMD or an Intel GPU. The GPU need not be installed.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

const DRIVERS = "/usr/share/vulkan/icd.d";
/** PCI device IDs. Intel's driver selects a GPU by this ID, while AMD's driver takes the name of a GPU family. */
const INTEL_DEVICES = { "iris-xe": 0x9a49 };

const run = (command, args, options) =>
  execFileSync(command, args, { encoding: "utf8", maxBuffer: 2 ** 28, ...options });

/** Returns true, and prints a message, if a required tool is missing. */
export function lacksCompilers() {
  const hasTools = ["gcc", "glslangValidator", "spirv-dis"].every((tool) => !spawnSync(tool, ["--version"]).error);
  const isMissing = !hasTools || ![DRIVERS, "/usr/include/libdrm", "/usr/include/vulkan"].every(existsSync);
  if (isMissing) console.log("Skipped: install the packages that bench/gpu-cost/README.md names.");
  return isMissing;
}

let helper;

function buildHelper() {
  const path = resolve(".cache/pipeline-stats");
  run("gcc", ["-O1", "-rdynamic", "-I/usr/include/libdrm", "bench/gpu-cost/pipeline-stats.c", "-o", path, "-lvulkan"]);
  return path;
}

/** Assigns a binding or location number to each name, so that the vertex and fragment stages agree. */
class Numbering {
  given = {};

  constructor(first = 0) {
    this.count = first;
  }

  of(name, width = 1) {
    return (this.given[name] ??= (this.count += width) - width);
  }
}

const PRECISION = String.raw`(?:(?:lowp|mediump|highp)\s+)?`;
const START = String.raw`(?<=(?:^|[;}])\s*)(?:layout\s*\([^)]*\)\s*)?`;
const BLOCK = new RegExp(String.raw`${START}uniform\s+(\w+)\s*\{`, "gm");
const SAMPLER = new RegExp(String.raw`${START}uniform\s+(${PRECISION}[iu]?sampler\w+)\s+(\w+)\s*;`, "gm");
const PORT = new RegExp(
  String.raw`${START}((?:(?:flat|smooth|centroid|invariant)\s+)*)(in|out)\s+(${PRECISION}\w+)\s+(\w+)\s*;`,
  "gm",
);

/**
 * Adds the explicit bindings and locations that Vulkan needs on everything that WebGL looks up by name. Arrays of
 * samplers, blocks and varyings are not handled.
 */
function forVulkan(source, stage, slots) {
  return source
    .replace(/#version\s+300\s+es/, "#version 310 es")
    .replace(BLOCK, (_, name) => `layout(std140, set=0, binding=${slots.blocks.of(name)}) uniform ${name} {`)
    .replace(SAMPLER, (_, type, name) => `layout(set=1, binding=${slots.samplers.of(name)}) uniform ${type} ${name};`)
    .replace(PORT, (_, manner, way, type, name) => {
      const kind = { "vert in": "attributes", "frag out": "outputs" }[`${stage} ${way}`] ?? "varyings";
      return `layout(location=${slots[kind].of(name, Number(/mat(\d)/.exec(type)?.[1] ?? 1))}) ${manner}${way} ${type} ${name};`;
    });
}

function environmentFor(family) {
  const prefix = family in INTEL_DEVICES ? "intel_icd" : "radeon_icd";
  const files = readdirSync(DRIVERS)
    .filter((name) => name.startsWith(prefix))
    .map((name) => join(DRIVERS, name))
    .join(":");
  return {
    ...process.env,
    VK_ICD_FILENAMES: files,
    VK_DRIVER_FILES: files,
    VK_ENABLE_PIPELINE_CACHE: "false",
    MESA_SHADER_CACHE_DISABLE: "true",
    NODEVICE_SELECT: "1",
    INTEL_NO_HW: "1",
    SHADER_STATS_PCI_ID: String(INTEL_DEVICES[family] ?? 0),
    RADV_FORCE_FAMILY: family,
    RADV_DEBUG: "nocache",
  };
}

const camelCase = (name) => name.toLowerCase().replace(/[^a-z0-9]+(.)/g, (_, letter) => letter.toUpperCase());

/**
 * `sources` has the GLSL of the `vert` and `frag` stages, and `cwd` is a scratch folder. Returns the driver's
 * statistics (`figures`) by stage, the fragment shader's `assembly`, `spirv` and `glsl`, and the bindings and locations
 * (`slots`) that were assigned to the shaders' names.
 */
export function compileFor(family, sources, cwd) {
  mkdirSync(cwd, { recursive: true });
  // Bindings 0 and 1 are the vertex and fragment stages' blocks of loose uniforms: those declared outside any block.
  const slots = { blocks: new Numbering(2) };
  for (const kind of ["samplers", "attributes", "outputs", "varyings"]) slots[kind] = new Numbering();
  ["vert", "frag"].forEach((stage, index) => {
    writeFileSync(join(cwd, `given.${stage}`), sources[stage]);
    writeFileSync(
      join(cwd, `vulkan.${stage}`),
      forVulkan(run("glslangValidator", ["-E", `given.${stage}`], { cwd }), stage, slots),
    );
    const loose = ["--set-default-uniform-block", "Loose", "0", `${index}`];
    run("glslangValidator", ["-V", "-R", ...loose, `vulkan.${stage}`, "-o", `${stage}.spv`], { cwd });
  });
  const counts = [slots.blocks, slots.samplers, slots.attributes, slots.outputs].map(({ count }) => `${count}`);
  const report = run((helper ??= buildHelper()), counts, { cwd, env: environmentFor(family) });
  const figures = {};
  for (const [stage, name, value] of report
    .trim()
    .split("\n")
    .map((line) => line.split("\t")))
    if (value !== undefined) (figures[stage] ??= {})[camelCase(name)] = Number(value);
  const read = (file) => existsSync(join(cwd, file)) && readFileSync(join(cwd, file), "utf8");
  return {
    figures,
    slots,
    assembly: read("fragment.asm"),
    glsl: read("vulkan.frag"),
    spirv: run("spirv-dis", ["frag.spv"], { cwd }),
  };
}
