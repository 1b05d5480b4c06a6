import { RadarRegular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { useAttempt } from "../controls/attempt.js";
import { EditingArea, HistoryButtons } from "../controls/editing-area.js";
import { Button } from "../controls/kit.js";
import { Heading, Row, Spacer } from "../controls/layout.js";
import { DraftLines } from "../drafts/draft-lines.js";
import { LayerLines, TerrainLines } from "../layers/layer-lines.js";
import { PaintLines } from "../paint/paint-lines.js";
import type { Session } from "../state/session.js";
import { useSession, type Workspace } from "../state/workspace.js";
import { AssetLines } from "./asset-lines.js";
import { ConvertLines } from "./convert-lines.js";
import { ExportLines } from "./export-lines.js";
import { FitLines } from "./fit-lines.js";
import { LookLines } from "./look-lines.js";
import { MaterialLines } from "./material-lines.js";
import { MorphLines } from "./morph-lines.js";
import { OptionLines } from "./option-lines.js";
import { QualityLines } from "./quality-lines.js";
import { RuleLines } from "./rule-lines.js";
import { VaryLines } from "./vary-lines.js";

/** The "Gabor" section of the Properties pane. */
export function GaborSection({
  workspace,
  openSpectrum,
}: {
  workspace: Workspace;
  openSpectrum(): void;
}): ReactElement {
  const session = useSession(workspace);
  const { attempt, problem } = useAttempt();
  const { history, material, mesh } = workspace;
  return (
    <EditingArea label="Gabor properties" history={history} session={session} attempt={attempt}>
      {problem}
      <DraftLines workspace={workspace} attempt={attempt} />
      <Row>
        {session && <Button label="Edit spectrum" icon={RadarRegular} appearance="secondary" onClick={openSpectrum} />}
        <Spacer />
        <HistoryButtons history={history} attempt={attempt} />
      </Row>
      {material && <ConvertLines workspace={workspace} subject={material} />}
      <LayerLines workspace={workspace} attempt={attempt} />
      {session && <OptionLines key={`first ${session.id}`} session={session} section="first" />}
      {session && material && <PaintLines workspace={workspace} session={session} />}
      {session && <TargetLines key={session.id} workspace={workspace} session={session} />}
      {(material ?? mesh) && (
        <>
          <Heading>Whole material</Heading>
          {workspace.terrain && <TerrainLines workspace={workspace} />}
          <MaterialLines workspace={workspace} />
        </>
      )}
    </EditingArea>
  );
}

/** Controls for one layer or material: its asset and its options. */
function TargetLines({ workspace, session }: { workspace: Workspace; session: Session }): ReactElement {
  const { scene, terrain } = workspace;
  return (
    <>
      {terrain && (
        <>
          <Heading>Where it shows</Heading>
          <RuleLines session={session} workspace={workspace} />
          {session.target !== workspace.targets[0] && <OptionLines session={session} section="border" />}
        </>
      )}
      <Heading>{terrain ? "This layer" : "Asset"}</Heading>
      <AssetLines session={session} />
      <Heading>Look</Heading>
      <LookLines session={session} />
      <Heading>Quality</Heading>
      <QualityLines session={session} />
      <Heading>Vary</Heading>
      <VaryLines session={session} workspace={workspace} />
      <Heading>Morph</Heading>
      <MorphLines session={session} scene={scene} />
      <Heading>Import and export</Heading>
      <FitLines session={session} />
      <ExportLines session={session} />
    </>
  );
}
