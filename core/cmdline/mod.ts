import type { Feature } from "../engine/feature.ts";
import { completion } from "./completion.ts";
import { editingKeys } from "./editing.ts";
import { insertingKeys } from "./inserting.ts";
import { commandLineMode } from "./mode.ts";
import { historyWindow } from "./window.ts";

export const commandLine: readonly Feature[] = [
  { modes: { commandLine: commandLineMode }, commandLine: { ...editingKeys, ...insertingKeys } },
  ...completion,
  historyWindow,
];
