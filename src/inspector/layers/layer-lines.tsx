import type { ReactElement } from "react";
import { TERRAIN_OPTIONS } from "../../babylon/terrain/options.js";
import { specsOf } from "../../synthesis/option-spec.js";
import type { Attempt } from "../controls/attempt.js";
import { Heading, Hint } from "../controls/layout.js";
import { OptionLine } from "../properties/option-lines.js";
import { assignment } from "../state/history.js";
import { takesPlugin } from "../state/targets.js";
import type { Workspace } from "../state/workspace.js";
import { AssetPicker } from "./asset-picker.js";
import { addLayer, addPlugin, checkRoom } from "./commands.js";
import { LayerList } from "./layer-list.js";

/** Shows a terrain's layer list or, for any other mesh or material, the controls for adding a first asset. */
export function LayerLines({ workspace, attempt }: { workspace: Workspace; attempt: Attempt }): ReactElement {
  const { terrain, mesh, material, session } = workspace;
  const others = workspace.ground.meshes.length - 1;
  return (
    <>
      {!session && takesPlugin(material) && (
        <>
          <Heading>On this material</Heading>
          <Hint>
            Add an endless surface from a photo, a texture set or a .gabor.json. It multiplies any existing textures.
          </Hint>
          <AssetPicker
            workspace={workspace}
            labels={["Use a photo or asset", "Use from the library"]}
            onAsset={(asset) => addPlugin(workspace, asset)}
          />
        </>
      )}
      {(terrain ?? mesh) && (
        <>
          <Heading>{terrain ? "Layers" : "Terrain"}</Heading>
          {terrain ? (
            <LayerList workspace={workspace} terrain={terrain} attempt={attempt} />
          ) : (
            <Hint>
              A first layer gives this mesh a new terrain material
              {others > 0 && `, and the ${others} others that share its material`}.
            </Hint>
          )}
          <AssetPicker
            workspace={workspace}
            labels={["Add layer", "Add from the library"]}
            takesAll
            check={() => checkRoom(workspace)}
            onAsset={(...picked) => addLayer(workspace, ...picked)}
          />
        </>
      )}
    </>
  );
}

/** Shows the options that apply to a whole terrain. */
export function TerrainLines({ workspace }: { workspace: Workspace }): ReactElement {
  const { terrain, history } = workspace;
  const lines = specsOf(TERRAIN_OPTIONS).map(([name, spec]) => (
    <OptionLine
      key={name}
      name={name}
      spec={spec}
      value={terrain![name]}
      onChange={(value) => history.record(assignment(terrain!, name, value as never))}
    />
  ));
  return (
    <>
      {lines}
      <Hint>{`Its tiles take ${(terrain!.gpuBytes / 1e6).toFixed(1)} MB on the GPU, shared with the scene's other terrains.`}</Hint>
    </>
  );
}
