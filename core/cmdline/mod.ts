import type { Feature } from "../engine/feature.ts";
import { editingKeys } from "./editing.ts";
import { commandLineMode } from "./mode.ts";

export const commandLine: readonly Feature[] = [
  { modes: { commandLine: commandLineMode }, commandLine: editingKeys },
];
