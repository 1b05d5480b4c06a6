// The results of RDNA2's arithmetic instructions, keyed by the instruction's name without the prefix `v_` or `s_`.

export function fromHalf(bits) {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  return (bits & 0x8000 ? -1 : 1) * (exponent ? 2 ** (exponent - 25) * (1024 + fraction) : 2 ** -24 * fraction);
}

function toHalf(value) {
  const size = Math.min(Math.abs(value), 65504);
  const exponent = Math.max(-14, Math.floor(Math.log2(size)));
  return (value < 0 ? 0x8000 : 0) | (1024 * (exponent + 14) + Math.floor(size * 2 ** (10 - exponent)));
}

const median = (a, b, c) => Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
const reversed = (a) => parseInt([...(a >>> 0).toString(2).padStart(32, "0")].reverse().join(""), 2);
const multiplyAdd = (a, b, c) => a * b + c;
const multiplyHigh = (a, b) => Number((BigInt(a) * BigInt(b)) >> 32n);

/** Vector instructions that return a float. `old` is the previous value of the destination register. */
export const TO_FLOAT = {
  add_f32: (a, b) => a + b,
  sub_f32: (a, b) => a - b,
  subrev_f32: (a, b) => b - a,
  mul_f32: (a, b) => a * b,
  mul_legacy_f32: (a, b) => (a && b ? a * b : 0),
  fma_f32: multiplyAdd,
  fmaak_f32: multiplyAdd,
  fmamk_f32: multiplyAdd,
  fmac_f32: (a, b, _, old) => a * b + old,
  max_f32: (a, b) => (Number.isNaN(a) || b > a ? b : a),
  min_f32: (a, b) => (Number.isNaN(a) || b < a ? b : a),
  max3_f32: (a, b, c) => Math.max(a, b, c),
  min3_f32: (a, b, c) => Math.min(a, b, c),
  med3_f32: median,
  floor_f32: Math.floor,
  ceil_f32: Math.ceil,
  trunc_f32: Math.trunc,
  fract_f32: (a) => Math.min(a - Math.floor(a), 0.99999994),
  rndne_f32: (a) => (Math.abs(a % 1) === 0.5 ? 2 * Math.round(a / 2) : Math.round(a)),
  rcp_f32: (a) => 1 / a,
  rsq_f32: (a) => 1 / Math.sqrt(a),
  sqrt_f32: Math.sqrt,
  exp_f32: (a) => 2 ** a,
  log_f32: Math.log2,
  sin_f32: (turns) => Math.sin(2 * Math.PI * turns),
  cos_f32: (turns) => Math.cos(2 * Math.PI * turns),
  cvt_f32_i32: (a) => a,
  cvt_f32_u32: (a) => a,
  cvt_f32_f16: fromHalf,
  ...Object.fromEntries([0, 1, 2, 3].map((byte) => [`cvt_f32_ubyte${byte}`, (a) => (a >>> (8 * byte)) & 255])),
};

/** Vector instructions that return an integer. */
export const TO_INTEGER = {
  cvt_i32_f32: (a) => Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, a)) | 0,
  cvt_u32_f32: (a) => Math.max(0, Math.min(2 ** 32 - 1, a)) >>> 0,
  cvt_pkrtz_f16_f32: (a, b) => toHalf(a) | (toHalf(b) << 16),
  mov_b32: (a) => a,
  not_b32: (a) => ~a,
  and_b32: (a, b) => a & b,
  or_b32: (a, b) => a | b,
  xor_b32: (a, b) => a ^ b,
  xor3_b32: (a, b, c) => a ^ b ^ c,
  or3_b32: (a, b, c) => a | b | c,
  and_or_b32: (a, b, c) => (a & b) | c,
  bfi_b32: (a, b, c) => (a & b) | (~a & c),
  lshl_or_b32: (a, b, c) => (a << b) | c,
  xad_u32: (a, b, c) => (a ^ b) + c,
  lshlrev_b32: (a, b) => b << a,
  lshrrev_b32: (a, b) => b >>> a,
  ashrrev_i32: (a, b) => b >> a,
  bfe_u32: (a, offset, width) => (a >>> offset) & ((1 << width) - 1),
  bfe_i32: (a, offset, width) => (a << (32 - offset - width)) >> (32 - width),
  bfrev_b32: reversed,
  add_nc_u32: (a, b) => a + b,
  sub_nc_u32: (a, b) => a - b,
  subrev_nc_u32: (a, b) => b - a,
  add3_u32: (a, b, c) => a + b + c,
  add_lshl_u32: (a, b, c) => (a + b) << c,
  lshl_add_u32: (a, b, c) => (a << b) + c,
  mul_lo_u32: Math.imul,
  mul_hi_u32: multiplyHigh,
  mul_u32_u24: (a, b) => Math.imul(a & 0xffffff, b & 0xffffff),
  mad_u32_u24: (a, b, c) => Math.imul(a & 0xffffff, b & 0xffffff) + c,
  mul_i32_i24: (a, b) => Math.imul((a << 8) >> 8, (b << 8) >> 8),
  max_i32: (a, b) => Math.max(a, b),
  min_i32: (a, b) => Math.min(a, b),
  max_u32: (a, b) => Math.max(a, b),
  min_u32: (a, b) => Math.min(a, b),
  med3_i32: median,
};

export const COMPARISONS = {
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  neq: (a, b) => a !== b,
  lg: (a, b) => a < b || a > b,
  nge: (a, b) => !(a >= b),
  ngt: (a, b) => !(a > b),
  nlt: (a, b) => !(a < b),
  nle: (a, b) => !(a <= b),
};

/** Scalar bitwise instructions, without the suffix `_b32` or `_b64`. `condition` is the scalar condition code. */
export const BITWISE = {
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  andn2: (a, b) => a & ~b,
  orn2: (a, b) => a | ~b,
  nor: (a, b) => ~(a | b),
  nand: (a, b) => ~(a & b),
  xnor: (a, b) => ~(a ^ b),
  not: (a) => ~a,
  mov: (a) => a,
  cselect: (a, b, condition) => (condition ? a : b),
  // Whole quad mode: enables all four lanes of each quad that has any lane enabled.
  wqm: (a) => ((a | (a >>> 1) | (a >>> 2) | (a >>> 3)) & 0x11111111) * 15,
};

export const SCALAR = {
  add_u32: (a, b) => a + b,
  add_i32: (a, b) => a + b,
  sub_u32: (a, b) => a - b,
  sub_i32: (a, b) => a - b,
  mul_i32: Math.imul,
  mul_hi_u32: multiplyHigh,
  lshl_b32: (a, b) => a << b,
  lshr_b32: (a, b) => a >>> b,
  ashr_i32: (a, b) => a >> b,
  bfm_b32: (width, offset) => ((1 << width) - 1) << offset,
  movk_i32: (a) => (a << 16) >> 16,
  min_i32: (a, b) => Math.min(a, b),
  max_i32: (a, b) => Math.max(a, b),
  min_u32: (a, b) => Math.min(a, b),
  max_u32: (a, b) => Math.max(a, b),
  brev_b32: reversed,
  bfe_u32: (a, b) => (a >>> b) & ((1 << (b >> 16)) - 1),
  ...Object.fromEntries([1, 2, 3, 4].map((shift) => [`lshl${shift}_add_u32`, (a, b) => (a << shift) + b])),
};
