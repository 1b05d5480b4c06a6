import { Body1, mergeClasses } from "@fluentui/react-components";
import {
  ArrowDownRegular,
  ArrowUpRegular,
  ColorRegular,
  DeleteRegular,
  EyeOffRegular,
  EyeRegular,
  type FluentIcon,
  TargetFilled,
  TargetRegular,
} from "@fluentui/react-icons";
import { type ReactElement, useEffect, useRef } from "react";
import type { GaborTerrainMaterial } from "../../babylon/terrain/material.js";
import type { Preview } from "../../babylon/terrain/write-rules.js";
import { clamp } from "../../math/numbers.js";
import type { Attempt } from "../controls/attempt.js";
import { Button, ToggleButton } from "../controls/kit.js";
import { Row, Spacer, useListStyles } from "../controls/layout.js";
import { assignment } from "../state/history.js";
import type { Workspace } from "../state/workspace.js";
import { moveLayer, removeLayer } from "./commands.js";
import { Thumbnail } from "./thumbnail.js";

/** False colours for the first eight layers: the Okabe–Ito palette, which is safe for colour-blind users. */
const FIRST_COLORS = [
  [0, 0.45, 0.7],
  [0.9, 0.62, 0],
  [0, 0.62, 0.45],
  [0.8, 0.47, 0.65],
  [0.94, 0.89, 0.26],
  [0.84, 0.37, 0],
  [0.34, 0.71, 0.91],
  [0.1, 0.1, 0.1],
];
/** False colours for all 32 layers: the palette itself, then a paler, a darker and a channel-rotated copy of it. */
const FALSE_COLORS = [
  ...FIRST_COLORS,
  ...FIRST_COLORS.map((color) => color.map((part) => 0.6 + 0.4 * part)),
  ...FIRST_COLORS.map((color) => color.map((part) => 0.2 + 0.3 * part)),
  ...FIRST_COLORS.map(([red, green, blue], index) => (index < 7 ? [green, blue, red] : [0.45, 0.45, 0.45])),
];

/** Lists a terrain's layers, topmost layer first. */
export function LayerList({
  workspace,
  terrain,
  attempt,
}: {
  workspace: Workspace;
  terrain: GaborTerrainMaterial;
  attempt: Attempt;
}): ReactElement {
  const styles = useListStyles();
  const { layers, preview } = terrain;
  const chosen = layers.findIndex((layer) => layer === workspace.session?.target);
  const show = (changes: Preview): void => {
    terrain.preview = { ...terrain.preview, ...changes };
    workspace.notify();
  };
  useEffect(() => () => void (terrain.preview = {}), [terrain]);
  const list = useRef<HTMLDivElement>(null);
  // Scroll the selected layer into view by setting scrollTop, so that the surrounding pane does not scroll too.
  useEffect(() => {
    const [view, row] = [list.current!, list.current!.children[layers.length - 1 - chosen] as HTMLElement | undefined];
    if (row)
      view.scrollTop = clamp(view.scrollTop, row.offsetTop + row.offsetHeight - view.clientHeight, row.offsetTop);
  }, [chosen, layers.length]);

  const rows = layers.map((layer, index) => {
    const name = layer.name || `Layer ${index + 1}`;
    const color = preview.colors?.[index].map((part) => 255 * part).join();
    return (
      <div key={index} role="listitem" className={mergeClasses(styles.row, index === chosen && styles.selected)}>
        <button
          className={styles.name}
          aria-label={`Select ${name}`}
          aria-pressed={index === chosen}
          onClick={() => workspace.chooseLayer(layer)}
        >
          <Thumbnail asset={layer.asset} tile={terrain.tileOf(layer)} />
          {color && <span className={styles.swatch} style={{ backgroundColor: `rgb(${color})` }} />}
          <Body1 truncate wrap={false} strikethrough={!layer.enabled}>
            {name}
          </Body1>
        </button>
        <ToggleButton
          title="Hide"
          ariaLabel={`Hide ${name}`}
          value={!layer.enabled}
          checkedIcon={EyeOffRegular}
          uncheckedIcon={EyeRegular}
          onChange={() => attempt(() => workspace.history.record(assignment(layer, "enabled", !layer.enabled)))}
        />
        <ToggleButton
          title="Solo: preview this layer alone (not saved)"
          ariaLabel={`Solo ${name}`}
          value={preview.solo === layer.noise}
          checkedIcon={TargetFilled}
          uncheckedIcon={TargetRegular}
          onChange={(isOn) => show({ solo: isOn ? layer.noise : undefined })}
        />
      </div>
    );
  });
  const command = (title: string, icon: FluentIcon, isPossible: boolean, run: () => void): ReactElement => (
    <Button title={title} icon={icon} appearance="subtle" disabled={!isPossible} onClick={() => attempt(run)} />
  );
  return (
    <>
      <div ref={list} role="list" aria-label="Layers" className={styles.scrolling}>
        {rows.toReversed()}
      </div>
      <Row>
        {command("Move layer up", ArrowUpRegular, chosen < layers.length - 1, () =>
          moveLayer(workspace, chosen, chosen + 1),
        )}
        {command("Move layer down", ArrowDownRegular, chosen > 0, () => moveLayer(workspace, chosen, chosen - 1))}
        {command("Remove layer", DeleteRegular, layers.length > 1, () => removeLayer(workspace, chosen))}
        <Spacer />
        <ToggleButton
          title="False colours"
          value={Boolean(preview.colors)}
          checkedIcon={ColorRegular}
          onChange={(isOn) => show({ colors: isOn ? FALSE_COLORS : undefined })}
        />
      </Row>
    </>
  );
}
