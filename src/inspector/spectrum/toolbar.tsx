import { Tab, TabList } from "@fluentui/react-components";
import {
  AddCircleRegular,
  ArrowExpandRegular,
  ArrowMoveRegular,
  ArrowRotateCounterclockwiseRegular,
  type FluentIcon,
  SelectObjectRegular,
} from "@fluentui/react-icons";
import type { ReactElement, ReactNode } from "react";
import type { Attempt } from "../controls/attempt.js";
import { HistoryButtons } from "../controls/editing-area.js";
import { ToggleButton } from "../controls/kit.js";
import { Row, Spacer } from "../controls/layout.js";
import type { Session } from "../state/session.js";
import { channelNamesOf } from "./channel-names.js";
import type { Tool } from "./tools.js";

export const TOOLS: Record<Tool, { title: string; icon: FluentIcon; hint: string }> = {
  rotate: {
    title: "Rotate",
    icon: ArrowRotateCounterclockwiseRegular,
    hint: "Drag one group around the middle. Shift snaps to 15°. To rotate every group, use the slider below.",
  },
  move: { title: "Move", icon: ArrowMoveRegular, hint: "Drag a group. Its mirror image follows." },
  scale: { title: "Scale", icon: ArrowExpandRegular, hint: "Drag a group outwards for a finer grain." },
  pick: { title: "Pick", icon: SelectObjectRegular, hint: "Drag a box to pick Gaussians to regroup. Shift adds." },
  add: { title: "Add a Gaussian", icon: AddCircleRegular, hint: "Click to add a Gaussian. Further out is finer." },
};

export function Toolbar(props: {
  session: Session;
  attempt: Attempt;
  tool: Tool;
  setTool(tool: Tool): void;
}): ReactElement {
  return (
    <Row>
      {Object.entries(TOOLS).map(([tool, { title, icon }]) => (
        <ToggleButton
          key={tool}
          title={title}
          checkedIcon={icon}
          value={tool === props.tool}
          onChange={() => props.setTool(tool as Tool)}
        />
      ))}
      <Spacer />
      <HistoryButtons history={props.session.history} attempt={props.attempt} />
    </Row>
  );
}

export function ChannelTabs({ session }: { session: Session }): ReactNode {
  const { channels } = session.grouped;
  if (channels.length === 1) return null;
  return (
    <TabList
      size="small"
      selectedValue={session.channel}
      onTabSelect={(_, { value }) => session.look({ channel: value as number })}
    >
      {channelNamesOf(session.grouped).map((name, channel) => (
        <Tab key={channel} value={channel}>
          {name}
        </Tab>
      ))}
    </TabList>
  );
}
