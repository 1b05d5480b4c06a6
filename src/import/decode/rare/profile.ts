/** Whether the start of an ICC profile calls it sRGB, in ASCII or in UTF-16. */
export function isSrgbProfile(profile: Uint8Array): boolean {
  return /s\0?R\0?G\0?B/.test(new TextDecoder("latin1").decode(profile.subarray(0, 1024)));
}
