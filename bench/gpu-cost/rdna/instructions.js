// Compiles a line of RDNA2 assembly into a function that executes the line. For a branch that is taken, the function
// returns the index of the target line.
import { BITWISE, COMPARISONS, fromHalf, SCALAR, TO_FLOAT, TO_INTEGER } from "./operations.js";
import { EXEC, LANES, registerOf, SCC, VCC } from "./wave.js";

/**
 * The fake addresses of the descriptor sets for uniform blocks and for samplers, and the bytes per descriptor. In this
 * emulator, loading a descriptor yields just its binding number.
 */
export const DESCRIPTORS = { blocks: { address: 0x10000, size: 16 }, samplers: { address: 0x20000, size: 96 } };
export const END = -1;

/** `machine` has the `wave`, the `blocks` and `samplers` by binding, and the line index of each of the `labels`. */
export function compileLine(line, machine) {
  const [, full, rest] = /^(\S+)\s*(.*)$/.exec(line);
  const name = full.replace(/_(e32|e64|dpp|sdwa)$/, "");
  const instruction = {
    name,
    rest,
    operands: rest.replace(/ (clamp|\w+:\S+|offen|unorm|done|compr|vm)(?= |$)/g, "").split(/,\s*(?![^[]*\])/),
    type: /_([fiu])\d+$/.exec(name)?.[1] ?? "u",
    modifier: (key) => new RegExp(` ${key}:(\\S+)`).exec(rest)?.[1],
  };
  for (const [pattern, compile] of KINDS) {
    const match = pattern.exec(name);
    const execute = match && compile(instruction, machine, ...match.slice(1));
    if (execute) return execute;
  }
  throw new Error(`This instruction is not known: ${line}`);
}

function branch({ operands }, { wave, labels }, condition) {
  const { u } = wave.scalars;
  const isAny = (pair) => u[pair] | u[pair + 1];
  const tests = {
    "": () => true,
    execz: () => !isAny(EXEC),
    execnz: () => isAny(EXEC),
    vccz: () => !isAny(VCC),
    vccnz: () => isAny(VCC),
    scc0: () => !u[SCC],
    scc1: () => u[SCC],
  };
  return () => (tests[condition]() ? labels[operands[0]] : undefined);
}

function loadDescriptor({ operands: [target, base, offset] }, { wave }) {
  const { u } = wave.scalars;
  return () => {
    const address = u[registerOf(base)] + (Number(offset) || 0);
    const set = address >= DESCRIPTORS.samplers.address ? DESCRIPTORS.samplers : DESCRIPTORS.blocks;
    u[registerOf(target)] = (address - set.address) / set.size;
  };
}

function loadScalars({ operands: [target, block, offset], modifier }, { wave, blocks }, count) {
  const [{ u }, offsetOf, more] = [wave.scalars, wave.reader(offset, "u"), Number(modifier("offset") ?? 0)];
  const [first, descriptor] = [target, block].map(registerOf);
  return () => {
    const [words, start] = [blocks[u[descriptor]], (offsetOf() + more) / 4];
    for (let i = 0; i < (count || 1); i++) u[first + i] = words[start + i];
  };
}

function loadVectors({ operands: [target, offset, block, shared], modifier }, { wave, blocks }, count) {
  const [offsetOf, sharedOf] = [offset, shared].map((text) => wave.reader(text, "u"));
  const [first, descriptor, more] = [registerOf(target), registerOf(block), Number(modifier("offset") ?? 0)];
  return () =>
    wave.eachLane((lane) => {
      const [words, start] = [blocks[wave.scalars.u[descriptor]], (offsetOf(lane) + sharedOf() + more) / 4];
      for (let i = 0; i < (count || 1); i++) wave.vectors.u[(first + i) * LANES + lane] = words[start + i];
    });
}

function fetchTexel({ name, rest, operands: [target, address, resource], modifier }, { wave, samplers }) {
  const registers =
    address[0] === "[" ? address.match(/\d+/g).map(Number) : [0, 1, 2, 3, 4, 5, 6].map((i) => registerOf(address) + i);
  const [isArray, wanted] = [rest.includes("ARRAY"), [0, 1, 2, 3].filter((c) => (modifier("dmask") >> c) & 1)];
  const read = (index, lane, type = "f") => wave.vectors[type][registers[index] * LANES + lane];
  const placeAt = (first, lane) => [read(first, lane), read(first + 1, lane), isArray ? read(first + 2, lane) : 0];
  /** The derivatives of u and v along x and along y, as differences within the lane's 2×2 quad of pixels. */
  const derivativesAt = (lane) =>
    [1, 2].flatMap((step) => [0, 1].map((i) => read(i, (lane & 60) + step) - read(i, lane & 60)));
  const fetch = {
    image_load: (sampler, lane) => sampler.load(read(0, lane, "u"), read(1, lane, "u")),
    image_sample: (sampler, lane) => sampler.withGradients(placeAt(0, lane), derivativesAt(lane)),
    image_sample_d: (sampler, lane) =>
      sampler.withGradients(
        placeAt(4, lane),
        [0, 1, 2, 3].map((i) => read(i, lane)),
      ),
    image_sample_l: (sampler, lane) => sampler.atLevel(placeAt(0, lane), read(isArray ? 3 : 2, lane)),
    image_sample_lz: (sampler, lane) => sampler.atLevel(placeAt(0, lane), 0),
  }[name];
  return (
    fetch &&
    (() => {
      const [sampler, colors] = [samplers[wave.scalars.u[registerOf(resource)]], []];
      wave.eachLane((lane) => {
        fetch(sampler, lane);
        colors[lane] = sampler.color.slice();
      });
      wave.eachLane((lane) =>
        wanted.forEach((c, i) => (wave.vectors.f[(registerOf(target) + i) * LANES + lane] = colors[lane][c])),
      );
    })
  );
}

function exportColor({ operands }, { wave }) {
  const [redGreen, blue] = [operands[0].split(" ")[1], operands[2]].map((text) => wave.reader(text, "u"));
  const bounded = (half) => Math.min(1, Math.max(0, fromHalf(half)));
  return () =>
    wave.eachLane((lane) =>
      wave.colors.set([redGreen(lane), redGreen(lane) >>> 16, blue(lane)].map(bounded), 3 * lane),
    );
}

/** A scalar instruction that only sets the scalar condition code (SCC). */
function scalarTest({ operands, type }, { wave }, test) {
  const [first, second] = operands.map((text) => wave.reader(text, type));
  return () => void (wave.scalars.u[SCC] = Number(test(first(), second())));
}

/**
 * A bitwise operation on a 64-bit lane mask. With `saves` (the `_saveexec` forms), EXEC is the second operand and
 * receives the result, and the old EXEC is saved in the target.
 */
function maskOperation({ operands: [target, first, second = "0"] }, { wave }, name, saves) {
  const { u } = wave.scalars;
  const halves = [0, 1].map((half) => [first, saves ? "exec" : second].map((text) => wave.halfReader(text, half)));
  return (
    BITWISE[name] &&
    (() => {
      const result = halves.map(([a, b]) => BITWISE[name](a(), b(), u[SCC]));
      if (saves) u.copyWithin(registerOf(target), EXEC, EXEC + 2);
      u.set(result, saves ? EXEC : registerOf(target));
      if (name !== "mov" && name !== "cselect") u[SCC] = Number(result.some(Boolean));
    })
  );
}

function scalarOperation({ operands: [target, first, second = "0"], type }, { wave }, name) {
  const [{ u }, register] = [wave.scalars, registerOf(target)];
  // `addk` and `mulk` combine the target register with a 16-bit constant.
  const withConstant = /^(add|mul)k_i32$/.test(name) && SCALAR[name.replace("k_", "_")];
  const operation = withConstant
    ? (constant) => withConstant(u[register], SCALAR.movk_i32(constant))
    : (SCALAR[name] ?? BITWISE[name.replace("_b32", "")]);
  const [[a, b], setsCondition] = [
    [first, second].map((text) => wave.reader(text, type)),
    /and|or|not|sh[lr]_|bfe/.test(name),
  ];
  return (
    operation &&
    (() => {
      u[register] = operation(a(), b(), u[SCC]);
      if (setsCondition) u[SCC] = Number(u[register] !== 0);
    })
  );
}

function interpolate({ operands, rest }, { wave }) {
  const [, varying, component] = /attr(\d+)\.(.)/.exec(rest);
  const [from, to] = [4 * varying + "xyzw".indexOf(component), registerOf(operands[0])];
  return () => wave.eachLane((lane) => (wave.vectors.f[to * LANES + lane] = wave.varyings[from * LANES + lane]));
}

function readFirstLane({ operands: [target, source] }, { wave }) {
  const read = wave.reader(source, "u");
  return () => {
    const lane = Array.from({ length: LANES }, (_, own) => wave.isSet(EXEC, own)).indexOf(1);
    wave.scalars.u[registerOf(target)] = read(Math.max(0, lane));
  };
}

/** Sets two vector registers to the values of two reader functions. Both values are read before either is written. */
function setPair(wave, registers, readers) {
  return () =>
    wave.eachLane((lane) => {
      const values = readers.map((read) => read(lane));
      registers.forEach((register, i) => (wave.vectors.u[register * LANES + lane] = values[i]));
    });
}

function swap({ operands }, { wave }) {
  return setPair(
    wave,
    operands.map(registerOf),
    operands.toReversed().map((text) => wave.reader(text, "u")),
  );
}

/** A 64-bit move, which the compiler writes as a shift by zero. Other shifts are not supported. */
function movePair({ operands: [target, shift, source] }, { wave }) {
  const registers = [0, 1].map((half) => registerOf(target) + half);
  return (
    shift === "0" &&
    setPair(
      wave,
      registers,
      [0, 1].map((half) => wave.halfReader(source, half)),
    )
  );
}

/**
 * Returns a reader for each source operand. With `quad_perm`, the first operand comes from another lane of the quad.
 */
function sourcesOf(texts, type, { modifier }, wave) {
  const others = modifier("quad_perm") && JSON.parse(modifier("quad_perm"));
  return texts.map((text, index) => {
    const read = wave.reader(text, type, modifier(`src${index}_sel`));
    return others && index === 0 ? (lane) => read((lane & 60) | others[lane & 3]) : read;
  });
}

function compare(instruction, { wave }, setsLanes, name) {
  const [a, b] = sourcesOf(instruction.operands.slice(-2), instruction.type, instruction, wave);
  return (
    COMPARISONS[name] &&
    (() => {
      const mask = [0, 0];
      wave.eachLane((lane) => (mask[lane >> 5] |= Number(COMPARISONS[name](a(lane), b(lane))) << (lane & 31)));
      wave.scalars.u.set(mask, setsLanes ? EXEC : registerOf(instruction.operands[0]));
    })
  );
}

function vectorOperation(instruction, { wave }, name) {
  const {
    operands: [target, ...texts],
    rest,
    modifier,
  } = instruction;
  const isSelect = name === "cndmask_b32";
  const operation = TO_FLOAT[name] ?? TO_INTEGER[name];
  if (!operation && !isSelect) return undefined;
  // A select treats its operands as floats only if it negates them or takes their absolute value.
  const givesFloat = isSelect ? /[-|][vs]|neg/.test(rest) : name in TO_FLOAT;
  const type = isSelect ? (givesFloat ? "f" : "u") : name === "cvt_f32_f16" ? "u" : instruction.type;
  const [a, b = a, c = a] = sourcesOf(texts.slice(0, isSelect ? 2 : 3), type, instruction, wave);
  const [values, start, mask] = [
    wave.vectors[givesFloat ? "f" : "u"],
    registerOf(target) * LANES,
    isSelect && registerOf(texts[2]),
  ];
  const [gain, clamps] = [modifier("mul") ?? 1 / (modifier("div") ?? 1), rest.includes(" clamp")];
  const word = /WORD_(\d)/.exec(modifier("dst_sel"))?.[1];
  const results = new Float64Array(LANES);
  return () => {
    wave.eachLane((lane) => {
      const value =
        gain *
        (isSelect
          ? (wave.isSet(mask, lane) ? b : a)(lane)
          : operation(a(lane), b(lane), c(lane), values[start + lane]));
      results[lane] = clamps ? Math.min(1, Math.max(0, value) || 0) : word ? (value & 0xffff) << (16 * word) : value;
    });
    wave.eachLane((lane) => (values[start + lane] = results[lane]));
  };
}

/**
 * Pairs of a name pattern and a compile function. An instruction is compiled by the first function whose pattern
 * matches and that supports the instruction. The pattern's capture groups are passed as further arguments.
 */
const KINDS = [
  [/^s_(waitcnt|clause|nop|inst_prefetch|setprio)|^v_(interp_p1_f32|nop)$/, () => () => undefined],
  [/^s_endpgm$/, () => () => END],
  [/^s_c?branch_?(\w*)/, branch],
  [/^s_load/, loadDescriptor],
  [/^s_buffer_load_dwordx?(\d*)/, loadScalars],
  [/^buffer_load_dwordx?(\d*)/, loadVectors],
  [/^image_/, fetchTexel],
  [/^exp$/, exportColor],
  [/^s_cmpk?_(\w+)_[iu]32/, (instruction, machine, name) => scalarTest(instruction, machine, COMPARISONS[name])],
  [
    /^s_bitcmp([01])_b32/,
    (instruction, machine, bit) => scalarTest(instruction, machine, (a, b) => ((a >>> b) & 1) === Number(bit)),
  ],
  [/^s_(\w+?)(_saveexec)?_b64/, maskOperation],
  [/^s_(\w+)/, scalarOperation],
  [/^v_interp_p2_f32$/, interpolate],
  [/^v_readfirstlane_b32$/, readFirstLane],
  [/^v_swap_b32$/, swap],
  [/^v_lshrrev_b64$/, movePair],
  [/^v_cmp(x?)_(\w+?)_/, compare],
  [/^v_(\w+)/, vectorOperation],
];
