// Type declarations for the Babylon Inspector controls used here. Their published types refer to an unpublished
// package.
import type { Color3 } from "@babylonjs/core/Maths/math.color.pure.js";
import type { IDisposable } from "@babylonjs/core/scene.pure.js";
import * as inspector from "@babylonjs/inspector";
import type { FluentIcon } from "@fluentui/react-icons";
import type { ComponentType, FC, ReactElement, ReactNode } from "react";
import { settled } from "./settled.js";

export interface LineProps<Value> {
  label: string;
  /** An id that distinguishes property lines with the same label. */
  uniqueId?: string;
  description?: string;
  disabled?: boolean;
  value: Value;
  onChange(value: Value): void;
}

export interface NumberProps extends LineProps<number> {
  min?: number;
  max?: number;
  step?: number;
  unit?: string;
  forceInt?: boolean;
  /** Whether the number field accepts values outside the slider's range. */
  unboundedInput?: boolean;
}

export interface ChoiceProps extends LineProps<string> {
  options: readonly { label: string; value: string }[];
}

interface ButtonProps {
  label?: string;
  title?: string;
  ariaLabel?: string;
  icon?: FluentIcon;
  appearance?: "subtle" | "transparent" | "primary" | "secondary";
  disabled?: boolean;
  onClick(): unknown;
}

export interface Shell {
  readonly sidePanes: readonly { key: string; select(): void }[];
  addSidePane(pane: {
    key: string;
    title: string;
    icon: ComponentType;
    content: ComponentType;
    order: number;
    horizontalLocation: "left" | "right";
    verticalLocation: "top" | "bottom";
    teachingMoment: boolean;
  }): IDisposable;
}

interface Kit {
  Accordion: FC<{ children: ReactNode }>;
  AccordionSection: FC<{ title: string; collapseByDefault?: boolean; children: ReactNode }>;
  Button: FC<ButtonProps>;
  ButtonLine: FC<ButtonProps & { label: string; uniqueId?: string }>;
  Color3PropertyLine: FC<LineProps<Color3>>;
  FileUploadLine: FC<{ label: string; accept: string; disabled?: boolean; onClick(files: FileList): void }>;
  MessageBar: FC<{ intent: "info" | "success" | "warning" | "error"; message: string }>;
  NumberInputPropertyLine: FC<NumberProps>;
  PropertyLine: FC<{
    label: string;
    description?: string;
    expandedContent?: ReactElement;
    expandByDefault?: boolean;
    children?: ReactNode;
  }>;
  ShellServiceIdentity: symbol;
  SpinButton: FC<{ value: number; step: number; precision: number; onChange(value: number): void }>;
  StringDropdownPropertyLine: FC<ChoiceProps>;
  SwitchPropertyLine: FC<LineProps<boolean>>;
  SyncedSliderPropertyLine: FC<NumberProps>;
  TextInputPropertyLine: FC<LineProps<string>>;
  TextPropertyLine: FC<{ label: string; value: string; title?: string; description?: string }>;
  ToggleButton: FC<
    Omit<ButtonProps, "icon" | "onClick"> & {
      value: boolean;
      checkedIcon: FluentIcon;
      uncheckedIcon?: FluentIcon;
      onChange(value: boolean): void;
    }
  >;
  useThemeMode(): { isDarkMode: boolean };
  useToast(): { showToast(message: string): void };
}

export const kit = inspector as unknown as Kit;

export const { Accordion, AccordionSection, MessageBar, PropertyLine, ShellServiceIdentity, useThemeMode, useToast } =
  kit;
export const Button = settled(kit.Button);
export const ButtonLine = settled(kit.ButtonLine);
export const FileUploadLine = settled(kit.FileUploadLine);
export const TextPropertyLine = settled(kit.TextPropertyLine);
export const ToggleButton = settled(kit.ToggleButton);
