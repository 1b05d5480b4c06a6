// Translates a glTF-Transform Document into the subset of glTF JSON needed to decide which materials to convert.
import type { Accessor, Document, GLTF, Material, Property, Texture, TextureInfo } from "@gltf-transform/core";
import type { InstancedMesh, MappingList } from "@gltf-transform/extensions";
import type { Candidate } from "../../conversion/candidate.js";
import { candidatesIn } from "../../gltf/candidates.js";
import { type GltfMaterial, type GltfTextureName, holderOf } from "../../gltf/extension.js";
import { handleOf } from "../gltf/images.js";
import { numbersOf } from "../gltf/read-accessors.js";
import { transformOfInfo } from "./slots.js";

/** Returns a function that describes a material as a `Candidate`, given its index in the Document's material list. */
export function candidatesOf(document: Document): (material: number) => Candidate {
  const root = document.getRoot();
  const [accessors, images] = [root.listAccessors(), root.listTextures()];
  const lists: Property[][] = [accessors, images, root.listMaterials(), root.listMeshes()];
  const indices = new Map<Property | null, number>(
    lists.flatMap((list) => list.map((item, index) => [item, index] as const)),
  );
  const attributesOf = (holder: {
    listSemantics(): string[];
    getAttribute(name: string): Accessor | null;
  }): Record<string, number> =>
    Object.fromEntries(holder.listSemantics().map((name) => [name, indices.get(holder.getAttribute(name))!]));

  const [textures, samplers]: [GLTF.ITexture[], GLTF.ISampler[]] = [[], []];
  /** Returns the texture references of a material or a material extension, as pairs of field name and glTF JSON. */
  const infosOf = (holder: Property): [string, object][] => {
    const children = new Map(
      document
        .getGraph()
        .listChildEdges(holder)
        .map((edge) => [edge.getName(), edge.getChild()]),
    );
    return [...children].flatMap(([name, texture]): [string, object][] => {
      const info = children.get(`${name}Info`) as TextureInfo | undefined;
      if (!info || !indices.has(texture as Texture)) return [];
      const sampler =
        samplers.push({ wrapS: info.getWrapS(), wrapT: info.getWrapT(), magFilter: info.getMagFilter() ?? undefined }) -
        1;
      const index = textures.push({ source: indices.get(texture as Texture), sampler }) - 1;
      return [[name, { index, extensions: { KHR_texture_transform: transformOfInfo(info) } }]];
    });
  };
  const describe = (material: Material): GltfMaterial => {
    const extensions = material.listExtensions().map((each) => [each.extensionName, Object.fromEntries(infosOf(each))]);
    const json: GltfMaterial = {
      name: material.getName(),
      alphaMode: material.getAlphaMode(),
      pbrMetallicRoughness: { metallicFactor: material.getMetallicFactor() },
      extensions: Object.fromEntries(extensions),
    };
    for (const [name, info] of infosOf(material))
      Object.assign(holderOf(json, name as GltfTextureName), { [name]: info });
    return json;
  };

  const meshes = root.listMeshes().map((mesh) => ({
    primitives: mesh.listPrimitives().map((primitive) => {
      const mappings = primitive.getExtension<MappingList>("KHR_materials_variants")?.listMappings() ?? [];
      return {
        attributes: attributesOf(primitive),
        indices: indices.get(primitive.getIndices()),
        mode: primitive.getMode(),
        material: indices.get(primitive.getMaterial()),
        extensions: {
          KHR_materials_variants: { mappings: mappings.map((each) => ({ material: indices.get(each.getMaterial()) })) },
        },
      };
    }),
  }));
  const nodes = root.listNodes().map((node) => {
    const batch = node.getExtension<InstancedMesh>("EXT_mesh_gpu_instancing");
    const extensions = batch ? { EXT_mesh_gpu_instancing: { attributes: attributesOf(batch) } } : {};
    return { mesh: indices.get(node.getMesh()), matrix: node.getWorldMatrix(), extensions };
  });
  return candidatesIn(
    { materials: root.listMaterials().map(describe), meshes, nodes, textures, samplers },
    {
      readAccessor: async (index) => numbersOf(accessors[index]),
      imageOf: (index) => handleOf(images[index].getImage() ?? new Uint8Array()),
    },
  );
}
