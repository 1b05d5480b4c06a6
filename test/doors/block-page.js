// Runs in the page, as `window.lib`.
import { FragmentOutputBlock } from "@babylonjs/core/Materials/Node/Blocks/Fragment/fragmentOutputBlock.js";
import { InputBlock } from "@babylonjs/core/Materials/Node/Blocks/Input/inputBlock.js";
import { TransformBlock } from "@babylonjs/core/Materials/Node/Blocks/transformBlock.js";
import { VertexOutputBlock } from "@babylonjs/core/Materials/Node/Blocks/Vertex/vertexOutputBlock.js";
import { NodeMaterialSystemValues } from "@babylonjs/core/Materials/Node/Enums/nodeMaterialSystemValues.js";
import { NodeMaterial } from "@babylonjs/core/Materials/Node/nodeMaterial.js";

export * from "@babylonjs/core/Decorators/nodeDecorator.js";
export { ColorMergerBlock } from "@babylonjs/core/Materials/Node/Blocks/colorMergerBlock.js";
export { RemapBlock } from "@babylonjs/core/Materials/Node/Blocks/remapBlock.js";
export { MultiplyBlock } from "@babylonjs/core/Materials/Node/Blocks/multiplyBlock.js";
export { PBRMetallicRoughnessBlock } from "@babylonjs/core/Materials/Node/Blocks/PBR/pbrMetallicRoughnessBlock.js";
export { GaborBlock } from "../../src/babylon/node-material/block.js";
export { GaborMaterialPlugin } from "../../src/babylon/plugin.js";
export { createSampler } from "../../src/synthesis/sampler.js";
export * from "./page.js";
export { InputBlock, NodeMaterial };

NodeMaterial.UseNativeShaderLanguageOfEngine = true;

export const languageOf = (scene) => (scene.getEngine().isWebGPU ? 1 : 0);

/** A node material that outputs `color`, a connection point of a block. */
export function showing(color, scene) {
  const material = new NodeMaterial("graph", scene, { shaderLanguage: languageOf(scene) });
  const [project, vertex, fragment] = [
    new TransformBlock("project"),
    new VertexOutputBlock("vertex"),
    new FragmentOutputBlock("fragment"),
  ];
  new InputBlock("position").setAsAttribute().output.connectTo(project.vector);
  new InputBlock("matrix")
    .setAsSystemValue(NodeMaterialSystemValues.WorldViewProjection)
    .output.connectTo(project.transform);
  project.output.connectTo(vertex.vector);
  color.connectTo(fragment.rgb);
  material.addOutputNode(vertex).addOutputNode(fragment).build();
  return material;
}
