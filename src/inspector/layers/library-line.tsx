import { Dropdown, Option, tokens } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { PropertyLine } from "../controls/kit.js";
import { LIBRARY } from "./library.js";

const PICTURE = { width: 48, height: 48, borderRadius: tokens.borderRadiusMedium };

/** A dropdown of the library's assets with thumbnails. The thumbnails are fetched when the dropdown first opens. */
export function LibraryLine({ label, onPick }: { label: string; onPick(name: string): void }): ReactElement {
  const [pictures, setPictures] = useState<Record<string, string>>({});
  const fetchPictures = (): void => void import("./thumbnails.js").then(({ THUMBNAILS }) => setPictures(THUMBNAILS));
  return (
    <div role="group" aria-label={label}>
      <PropertyLine label={label}>
        <Dropdown
          size="small"
          style={{ minWidth: 150 }}
          value="…"
          selectedOptions={[]}
          onOpenChange={fetchPictures}
          onOptionSelect={(_, { optionValue }) => onPick(optionValue!)}
        >
          {Object.keys(LIBRARY).map((name) => (
            <Option key={name} value={name} text={name} checkIcon={null}>
              {pictures[name] ? <img alt="" src={pictures[name]} style={PICTURE} /> : <span style={PICTURE} />}
              {name}
            </Option>
          ))}
        </Dropdown>
      </PropertyLine>
    </div>
  );
}
