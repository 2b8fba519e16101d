import type { Feature } from "../../engine/feature.ts";
import { editingKeys } from "./editing.ts";
import { insertingKeys } from "./inserting.ts";
import { commandLineMode } from "./mode.ts";

export const commandLine: Feature = {
  id: "commandLine",
  modes: { commandLine: commandLineMode },
  commandLine: { ...editingKeys, ...insertingKeys },
};
