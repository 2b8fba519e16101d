import type { Buffer } from "../../engine/buffer/buffer.ts";
import type { Feature } from "../../engine/feature.ts";
import type { StatusItem } from "../../engine/decoration.ts";
import { oddities } from "./disk.ts";
import { latestEnds } from "./mixed_ends.ts";
import { conflictOf } from "./outside.ts";

function items(buffer: Buffer): StatusItem[] {
  const conflict = conflictOf(buffer);
  const words = oddities({ format: buffer.options, oddEnds: latestEnds(buffer) });
  const shown: StatusItem[] = [];
  if (conflict) {
    shown.push({ text: `[${conflict} on disk]`, role: "ui.status.modified", side: "left" });
  }
  if (words.length > 0) {
    shown.push({ text: words.join(" "), role: "ui.status.muted", side: "right" });
  }
  return shown;
}

export const fileStatus: Feature = {
  id: "fileStatus",
  status: (_state, _window, buffer) => items(buffer),
};
