/** Whether an ICC profile has the name "sRGB" in its first 1024 bytes, in ASCII or UTF-16. */
export function isSrgbProfile(profile: Uint8Array): boolean {
  return /s\0?R\0?G\0?B/.test(new TextDecoder("latin1").decode(profile.subarray(0, 1024)));
}
