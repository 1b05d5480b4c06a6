import {
  InputBlock,
  RegisterMaterialsNodeBlocksInputInputBlock,
} from "@babylonjs/core/Materials/Node/Blocks/Input/inputBlock.pure.js";
import { RegisterTransformBlock, TransformBlock } from "@babylonjs/core/Materials/Node/Blocks/transformBlock.pure.js";
import { NodeMaterialModes } from "@babylonjs/core/Materials/Node/Enums/nodeMaterialModes.js";
import { NodeMaterialSystemValues } from "@babylonjs/core/Materials/Node/Enums/nodeMaterialSystemValues.js";
import type { NodeMaterial } from "@babylonjs/core/Materials/Node/nodeMaterial.pure.js";
import type { NodeMaterialBlock } from "@babylonjs/core/Materials/Node/nodeMaterialBlock.js";
import type { NodeMaterialConnectionPoint } from "@babylonjs/core/Materials/Node/nodeMaterialBlockConnectionPoint.js";

/** A filter from the editor that selects the blocks of a graph to which a new block may connect. */
export type SurfaceFilter = (block: NodeMaterialBlock) => boolean;

type Point = NodeMaterialConnectionPoint;

/**
 * Connects a block's unconnected UV, position and normal inputs to the mesh, reusing the graph's blocks if possible.
 */
export function connectSurface(block: NodeMaterialBlock, material: NodeMaterial, isWanted?: SurfaceFilter): void {
  if (material.mode !== NodeMaterialModes.Material) return;
  RegisterMaterialsNodeBlocksInputInputBlock();
  RegisterTransformBlock();
  const blocks = material.attachedBlocks.filter((other) => isWanted?.(other) ?? true);
  const ofClass = <T>(name: string): T[] => blocks.filter((other) => other.getClassName() === name) as T[];
  const [inputs, transforms] = [ofClass<InputBlock>("InputBlock"), ofClass<TransformBlock>("TransformBlock")];

  const attribute = (name: string): Point =>
    (inputs.find((input) => input.isAttribute && input.name === name) ?? new InputBlock(name).setAsAttribute()).output;
  // Prefer the bones block's world matrix, since it already includes the matrix of the instances block.
  const matrices = [...ofClass<NodeMaterialBlock>("BonesBlock"), ...ofClass<NodeMaterialBlock>("InstancesBlock")];
  matrices.push(...inputs.filter((input) => input.systemValue === NodeMaterialSystemValues.World));
  const world = (matrices[0] ?? new InputBlock("world").setAsSystemValue(NodeMaterialSystemValues.World)).outputs[0];

  const inWorld = (name: "position" | "normal"): Point => {
    const morphed = ofClass<NodeMaterialBlock>("MorphTargetsBlock")[0];
    const vector = morphed?.getInputByName(name)?.isConnected
      ? morphed.getOutputByName(`${name}Output`)!
      : attribute(name);
    const known = transforms.find(
      (other) => other.vector.connectedPoint === vector && other.transform.connectedPoint === world,
    );
    if (known) return known.output;
    const transform = Object.assign(new TransformBlock(`World ${name}`), { complementW: name === "position" ? 1 : 0 });
    vector.connectTo(transform.vector);
    world.connectTo(transform.transform);
    return transform.output;
  };

  const sources = {
    uv: () => attribute("uv"),
    worldPosition: () => inWorld("position"),
    worldNormal: () => inWorld("normal"),
  };
  for (const [name, source] of Object.entries(sources)) {
    const input = block.getInputByName(name)!;
    if (!input.isConnected) source().connectTo(input);
  }
}
