import type { InlayHint } from "vscode-languageserver-protocol";
import type { Rope } from "../../base/rope/rope.ts";
import type { Decoration } from "../../engine/decoration.ts";
import type { VisibleText } from "../../engine/feature.ts";
import { annotations } from "./annotations.ts";
import { type Extent, toOffset } from "./positions.ts";
import { thisDocument } from "./query.ts";
import { brief } from "./servers.ts";

interface Hint extends Extent {
  readonly text: string;
}

const HINT_LENGTH = 40;

function toHint(text: Rope, { position, label, paddingLeft, paddingRight }: InlayHint): Hint {
  const at = toOffset(text, position);
  const words = typeof label === "string" ? label : label.map(({ value }) => value).join("");
  const padded = `${paddingLeft ? " " : ""}${brief(words, HINT_LENGTH)}${paddingRight ? " " : ""}`;
  return { from: at, to: at, text: padded };
}

export const inlayHints = annotations<InlayHint[], Hint>({
  capability: "inlayHintProvider",
  isOn: ({ inlayhints }) => inlayhints,
  question: (state, server, range) => (
    { server, method: "textDocument/inlayHint", params: { ...thisDocument(state), range } }
  ),
  read: (answer, text) => answer.map((hint) => toHint(text, hint)),
});

export function decorateHints(view: VisibleText): Decoration[] {
  return inlayHints.visible(view)
    .map(({ from, text }) => ({ kind: "inlay", at: from, text, role: "ui.virtual" }));
}
