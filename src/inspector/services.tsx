// Without this side-effect import, the Inspector's own mesh properties fail in a tree-shaken build.
import "@babylonjs/core/Engines/AbstractEngine/abstractEngine.query.js";
import type { IDisposable, Scene } from "@babylonjs/core/scene.pure.js";
import {
  type IPropertiesService,
  type ISceneContext,
  type ISelectionService,
  PropertiesServiceIdentity,
  SceneContextIdentity,
  SelectionServiceIdentity,
} from "@babylonjs/inspector";
import { RadarRegular } from "@fluentui/react-icons";
import { isMixed } from "../babylon/convert/mixed-terrain.js";
import { isInNumberField, readCommaAsPoint } from "./controls/decimal-comma.js";
import { type Shell, ShellServiceIdentity } from "./controls/kit.js";
import { ConvertLines } from "./properties/convert-lines.js";
import { GaborSection } from "./properties/section.js";
import { SpectrumPane } from "./spectrum/pane.js";
import { hidePlainSliders } from "./state/plain-sliders.js";
import { isMaterial, isMesh, takesPlugin, targetsOf } from "./state/targets.js";
import { type LineChange, Workspace } from "./state/workspace.js";

/** A service definition, in the form that the Babylon Inspector expects. */
export interface InspectorService {
  friendlyName: string;
  produces?: symbol[];
  consumes?: symbol[];
  factory(...services: unknown[]): Partial<IDisposable> | void;
}

export const WorkspaceIdentity = Symbol("GaborWorkspace");
const PANE = "Gabor Spectrum";

const workspaceService: InspectorService = {
  friendlyName: "Gabor Workspace",
  produces: [WorkspaceIdentity],
  consumes: [SelectionServiceIdentity, SceneContextIdentity],
  factory: (selection: ISelectionService, context: ISceneContext) => new Workspace(selection, context),
};

const propertiesService: InspectorService = {
  friendlyName: "Gabor Properties",
  consumes: [WorkspaceIdentity, PropertiesServiceIdentity, SelectionServiceIdentity, ShellServiceIdentity],
  factory(workspace: Workspace, properties: IPropertiesService, selection: ISelectionService, shell: Shell) {
    const openSpectrum = (): void => shell.sidePanes.find(({ key }) => key === PANE)?.select();
    const observer = properties.onPropertyChanged.add((change: LineChange) => workspace.followBabylonLine(change));
    // Fix decimal commas in Babylon's own number fields too, such as a material's roughness.
    const onInput = (event: Event): void => void (isInNumberField(event) && readCommaAsPoint(event));
    window.addEventListener("input", onInput, true);
    const parts = [
      { dispose: () => observer.remove() },
      { dispose: () => window.removeEventListener("input", onInput, true) },
      hidePlainSliders(selection),
      properties.addSection({ identity: "Gabor", order: -1 }),
      properties.addSectionContent({
        key: "Gabor Properties",
        predicate: (entity): entity is object =>
          targetsOf(entity).length > 0 ||
          isMesh(entity) ||
          takesPlugin(entity) ||
          (isMaterial(entity) && isMixed(entity)),
        content: [
          { section: "Gabor", component: () => <GaborSection workspace={workspace} openSpectrum={openSpectrum} /> },
        ],
      }),
      properties.addSectionContent({
        key: "Gabor Conversion",
        predicate: (entity): entity is Scene => entity === workspace.scene,
        content: [
          { section: "Gabor", component: () => <ConvertLines workspace={workspace} subject={workspace.scene} /> },
        ],
      }),
    ];
    return { dispose: () => parts.forEach((part) => part.dispose()) };
  },
};

const spectrumService: InspectorService = {
  friendlyName: "Gabor Spectrum",
  consumes: [WorkspaceIdentity, ShellServiceIdentity],
  factory: (workspace: Workspace, shell: Shell) =>
    shell.addSidePane({
      key: PANE,
      title: "Spectrum",
      icon: RadarRegular,
      horizontalLocation: "left",
      verticalLocation: "top",
      order: 200,
      teachingMoment: false,
      content: () => <SpectrumPane workspace={workspace} />,
    }),
};

/**
 * The services that add the "Gabor" section and the "Spectrum" pane. Use them if you call `ShowInspector` yourself.
 *
 * @example
 * ShowInspector(scene, { serviceDefinitions: [...gaborServiceDefinitions, myService] });
 */
export const gaborServiceDefinitions: readonly InspectorService[] = [
  workspaceService,
  propertiesService,
  spectrumService,
];
