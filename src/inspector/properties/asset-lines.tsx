import { Badge } from "@fluentui/react-components";
import { memo, type ReactElement, useMemo } from "react";
import { byteLength } from "../../analysis/budget.js";
import { hasMap, MAP_NAMES } from "../../asset/maps.js";
import { stringifyGabor } from "../../asset/stringify.js";
import type { Suitability } from "../../asset/types.js";
import { PropertyLine, TextPropertyLine } from "../controls/kit.js";
import { Hint } from "../controls/layout.js";
import { TextLine } from "../controls/lines.js";
import { PhotoLines } from "../photo/photo-lines.js";
import type { Session } from "../state/session.js";
import { MaxBytesLines } from "./fit-lines.js";

const VERDICT_COLORS = { good: "success", fair: "warning", poor: "danger" } as const;

export function AssetLines({ session }: { session: Session }): ReactElement {
  const asset = session.get("asset");
  const { name = "Unnamed", size, suitability, credit, outputs } = asset;
  const maps = MAP_NAMES.filter((map) => hasMap(outputs, map)).join(", ");
  // Do not recompute the file size during a drag, since serializing the asset on every frame is slow.
  const bytes = useMemo(() => byteLength(stringifyGabor(asset)), [session.isDragging || asset]);
  return (
    <>
      {session.target.rule && (
        <TextLine label="Layer name" value={session.target.name!} onChange={(text) => session.set("name", text)} />
      )}
      <TextPropertyLine label="Asset" value={name} title={name} description={credit} />
      <TextPropertyLine label="Size" value={`${(bytes / 1024).toFixed(1)} KB for ${size[0]} × ${size[1]} px`} />
      <TextPropertyLine label="Maps" value={maps} title={maps} />
      {outputs.opacity && (
        <TextPropertyLine
          label="Coverage"
          value={`${Math.round(100 * outputs.opacity.mean)}%`}
          description="The fraction of the surface that is opaque. The material's transparency mode and alpha cutoff apply."
        />
      )}
      <SuitabilityLines suitability={suitability} />
      {suitability?.reason.includes("maxBytes") && <MaxBytesLines session={session} />}
      <PhotoLines session={session} />
    </>
  );
}

const SuitabilityLines = memo(function SuitabilityLines({ suitability }: { suitability?: Suitability }): ReactElement {
  return (
    <>
      <PropertyLine label="Suitability" description="How well the asset can stand in for the photo.">
        <Badge appearance="tint" color={suitability ? VERDICT_COLORS[suitability.verdict] : "informative"}>
          {suitability ? `${suitability.verdict}, ${Math.round(100 * suitability.score)}%` : "not rated"}
        </Badge>
      </PropertyLine>
      {suitability && suitability.verdict !== "good" && <Hint>{suitability.reason}</Hint>}
    </>
  );
});
