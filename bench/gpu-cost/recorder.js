// Runs in the page: records the last draw call of a WebGL2 context, with all the inputs of its shaders.

export class Recorder {
  /** The `vert` and `frag` source of each program, kept here because Babylon deletes shaders after linking. */
  sources = new Map();
  last;

  constructor(engine) {
    const gl = (this.gl = engine._gl);
    this.engine = engine;
    const texts = new Map();
    this.before("shaderSource", (shader, text) => texts.set(shader, text));
    this.before("attachShader", (program, shader) => {
      const stage = gl.getShaderParameter(shader, gl.SHADER_TYPE) === gl.VERTEX_SHADER ? "vert" : "frag";
      this.sources.set(program, { ...this.sources.get(program), [stage]: texts.get(shader) });
    });
    this.before("drawElements", () => (this.last = this.bindingsOf(gl.getParameter(gl.CURRENT_PROGRAM))));
  }

  before(name, action) {
    const own = this.gl[name].bind(this.gl);
    this.gl[name] = (...parameters) => {
      action(...parameters);
      return own(...parameters);
    };
  }

  bindingsOf(program) {
    const { gl } = this;
    const bound = { program, blocks: {}, uniforms: {}, samplers: {} };
    for (let i = 0; i < gl.getProgramParameter(program, gl.ACTIVE_UNIFORM_BLOCKS); i++) {
      const binding = gl.getActiveUniformBlockParameter(program, i, gl.UNIFORM_BLOCK_BINDING);
      bound.blocks[gl.getActiveUniformBlockName(program, i)] = gl.getIndexedParameter(
        gl.UNIFORM_BUFFER_BINDING,
        binding,
      );
    }
    const targets = { [gl.SAMPLER_2D]: gl.TEXTURE_BINDING_2D, [gl.SAMPLER_2D_ARRAY]: gl.TEXTURE_BINDING_2D_ARRAY };
    const active = gl.getParameter(gl.ACTIVE_TEXTURE);
    for (let i = 0; i < gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS); i++) {
      const { name, type } = gl.getActiveUniform(program, i);
      const location = gl.getUniformLocation(program, name);
      if (!location) continue;
      const value = gl.getUniform(program, location);
      if (type in targets) {
        gl.activeTexture(gl.TEXTURE0 + value);
        bound.samplers[name] = gl.getParameter(targets[type]);
      } else bound.uniforms[name] = value.length ? [...value] : [value];
    }
    gl.activeTexture(active);
    return bound;
  }

  readBlock(buffer) {
    const { gl } = this;
    if (!buffer) return [];
    gl.bindBuffer(gl.COPY_READ_BUFFER, buffer);
    const words = new Uint32Array(gl.getBufferParameter(gl.COPY_READ_BUFFER, gl.BUFFER_SIZE) / 4);
    gl.getBufferSubData(gl.COPY_READ_BUFFER, 0, words);
    return [...words];
  }

  /** Returns a texture's description and its `texels`, ordered by mip level, and within a level by slice. */
  readTexture(resource) {
    const { gl, engine } = this;
    const own = engine
      .getLoadedTexturesCache()
      .find((texture) => texture._hardwareTexture?.underlyingResource === resource);
    if (!own) return undefined;
    const { width, height, is2DArray, generateMipMaps } = own;
    const [isFloat, depth] = [own.type !== 0, is2DArray ? own.depth : 1];
    const levels = generateMipMaps ? Math.floor(Math.log2(Math.max(width, height))) + 1 : 1;
    const parts = [];
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, gl.createFramebuffer());
    for (let level = 0; level < levels; level++)
      for (let slice = 0; slice < depth; slice++) {
        if (is2DArray) gl.framebufferTextureLayer(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, resource, level, slice);
        else gl.framebufferTexture2D(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, resource, level);
        const [across, down] = [width, height].map((side) => Math.max(1, side >> level));
        parts.push(new (isFloat ? Float32Array : Uint8Array)(4 * across * down));
        gl.readPixels(0, 0, across, down, gl.RGBA, isFloat ? gl.FLOAT : gl.UNSIGNED_BYTE, parts.at(-1));
      }
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, null);
    const sampling = { clamps: own._cachedWrapU === 0, anisotropy: own._cachedAnisotropicFilteringLevel || 1 };
    return { width, height, depth, levels, isFloat, ...sampling, texels: new Blob(parts) };
  }
}
