// Reads the values of a model's accessors. glTF-Transform decodes them, using the official Draco and meshopt decoders.
import { type Accessor, Logger, type JSONDocument, NodeIO } from "@gltf-transform/core";
import type { ReadAccessor } from "../../gltf/surfaces.js";

/** Returns a function that reads an accessor by index. The model's geometry is decoded on the first call. */
export function accessorReaderOf(model: JSONDocument): ReadAccessor {
  let accessors: Promise<Accessor[]> | undefined;
  return async (index) => numbersOf((await (accessors ??= decode(model)))[index]);
}

/** Returns an accessor's values, with normalized integers converted to floats. */
export function numbersOf(accessor: Accessor): ArrayLike<number> {
  const array = accessor.getArray()!;
  if (!accessor.getNormalized()) return array;
  const [numbers, size, element] = [new Float32Array(array.length), accessor.getElementSize(), [] as number[]];
  for (let index = 0; index < accessor.getCount(); index++)
    numbers.set(accessor.getElement(index, element), size * index);
  return numbers;
}

async function decode({ json, resources }: JSONDocument): Promise<Accessor[]> {
  const { EXTMeshoptCompression, KHRDracoMeshCompression } = await import("@gltf-transform/extensions");
  // Read KHR_meshopt_compression as the EXT_ version. They differ only in filters that the decoder detects itself.
  const renamed = <Part>(part: Part): Part =>
    JSON.parse(JSON.stringify(part ?? []).replaceAll("KHR_meshopt_", "EXT_meshopt_"));
  const used = renamed(json.extensionsUsed) ?? [];
  const extensions = [KHRDracoMeshCompression, EXTMeshoptCompression].filter(({ EXTENSION_NAME }) =>
    used.includes(EXTENSION_NAME),
  );
  const io = new NodeIO().setLogger(new Logger(Logger.Verbosity.SILENT)).registerExtensions(extensions);
  if (extensions.includes(KHRDracoMeshCompression))
    io.registerDependencies({ "draco3d.decoder": await (await import("draco3dgltf")).default.createDecoderModule() });
  if (extensions.includes(EXTMeshoptCompression)) {
    const { MeshoptDecoder } = await import("meshoptimizer");
    await MeshoptDecoder.ready;
    io.registerDependencies({ "meshopt.decoder": MeshoptDecoder });
  }
  // Pass only the geometry to the reader, so that other extensions and images cannot make the reader fail.
  const geometry = {
    asset: json.asset,
    extensionsUsed: extensions.map(({ EXTENSION_NAME }) => EXTENSION_NAME),
    buffers: renamed(json.buffers),
    bufferViews: renamed(json.bufferViews),
    accessors: structuredClone(json.accessors),
    meshes: json.meshes?.map(({ primitives }) => ({
      primitives: primitives.map((each) => ({ ...each, material: undefined })),
    })),
  };
  try {
    return (await io.readJSON({ json: geometry, resources: { ...resources } })).getRoot().listAccessors();
  } catch (cause) {
    throw new Error(`The model's meshes cannot be decoded: ${(cause as Error).message}`, { cause });
  }
}
