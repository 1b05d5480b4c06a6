// Runs in the page.

/** The bytes of uniforms, buffers and texels that the page sends to the GPU while `action` runs. */
export async function countUploads(action) {
  let bytes = 0;
  const sizeOf = (values) =>
    values.find((value) => value?.byteLength)?.byteLength ?? values.find(Array.isArray)?.length * 4;
  const gl = WebGL2RenderingContext.prototype;
  const counted = [
    ...Object.keys(gl)
      .filter((name) => /^(uniform(Matrix)?\d|buffer(Sub)?Data|tex(Sub)?Image)/.test(name))
      .map((name) => [gl, name, (values) => sizeOf(values) || 4 * (values.length - 1)]),
    [GPUQueue.prototype, "writeBuffer", (values) => values[4] ?? sizeOf(values)],
    [GPUQueue.prototype, "writeTexture", sizeOf],
  ];
  const restorers = counted.map(([owner, name, measure]) => {
    const own = owner[name];
    owner[name] = function (...values) {
      bytes += measure(values);
      return own.apply(this, values);
    };
    return () => (owner[name] = own);
  });
  try {
    await action();
  } finally {
    for (const restore of restorers) restore();
  }
  return bytes;
}
