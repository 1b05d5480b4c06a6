const AMBIENT_CG = {
  licence: "CC0-1.0 (inferred: ambientCG file name; the package gives no credit)",
  from: "npm: threejs-awesome-graphics-agent-skills 0.11.0",
};

/** The photos in assets/samples/. */
export const SAMPLES = {
  oak: {
    file: "oak.jpg",
    source: "Poly Haven bark_brown_02",
    licence: "CC0-1.0",
    from: "npm: @dgreenheck/ez-tree 1.1.0",
  },
  moss: { file: "moss.jpg", source: "ambientCG Moss002", ...AMBIENT_CG },
  soil: { file: "soil.jpg", source: "ambientCG Ground103", ...AMBIENT_CG },
};

export async function fetchSample(name) {
  const { file } = SAMPLES[name];
  const response = await fetch(`assets/samples/${file}`);
  if (!response.ok) throw new Error(`Could not load the sample ${file}: HTTP ${response.status}`);
  return new File([await response.blob()], file);
}

export const creditOf = (name) => `${SAMPLES[name].source}. ${SAMPLES[name].licence}`;
