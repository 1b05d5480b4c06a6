import { RadarRegular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { useAttempt } from "../controls/attempt.js";
import { EditingArea, HistoryButtons } from "../controls/editing-area.js";
import { Button } from "../controls/kit.js";
import { LayerLine } from "../controls/layer-line.js";
import { Heading, Row, Spacer } from "../controls/layout.js";
import { useSession, type Workspace } from "../state/workspace.js";
import { AssetLines } from "./asset-lines.js";
import { ExportLines } from "./export-lines.js";
import { FitLines } from "./fit-lines.js";
import { MorphLines } from "./morph-lines.js";
import { LookLines } from "./look-lines.js";
import { QualityLines } from "./quality-lines.js";
import { RuleLines } from "./rule-lines.js";
import { VaryLines } from "./vary-lines.js";

/** The "Gabor" section of the Properties pane. */
export function GaborSection({ workspace, openSpectrum }: { workspace: Workspace; openSpectrum(): void }): ReactNode {
  const session = useSession(workspace);
  const { attempt, problem } = useAttempt();
  if (!session) return null;
  const { scene } = workspace;
  return (
    <EditingArea key={workspace.sessionKey} label="Gabor properties" session={session} attempt={attempt}>
      <Row>
        <Button label="Edit spectrum" icon={RadarRegular} appearance="primary" onClick={openSpectrum} />
        <Spacer />
        <HistoryButtons session={session} attempt={attempt} />
      </Row>
      {problem}
      <LayerLine workspace={workspace} />
      <AssetLines session={session} />
      {session.target.rule && (
        <>
          <Heading>Rule</Heading>
          <RuleLines session={session} scene={scene} isBase={session.target === workspace.targets[0]} />
        </>
      )}
      <Heading>Look</Heading>
      <LookLines session={session} />
      <Heading>Quality</Heading>
      <QualityLines session={session} />
      <Heading>Vary</Heading>
      <VaryLines session={session} scene={scene} />
      <Heading>Morph</Heading>
      <MorphLines session={session} scene={scene} />
      <Heading>Import and export</Heading>
      <FitLines session={session} />
      <ExportLines session={session} />
    </EditingArea>
  );
}
