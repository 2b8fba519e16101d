/** `:follow` keeps the end of a growing or rotated log in view. */
import { bufferName, hasFile, holdsChanges } from "../../engine/buffer/buffer.ts";
import { findBuffer } from "../../engine/buffer/buffer_list.ts";
import type { Feature } from "../../engine/feature.ts";
import { remark } from "../../engine/message.ts";
import { delay, request } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { whenLoaded } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import { lastLine } from "../../base/text/lines.ts";
import { recordJump } from "../../vim/memory/marks.ts";
import { moveCursor } from "../../engine/window/window.ts";
import { following } from "./following.ts";
import { checkInBackground } from "./outside.ts";

/** For changes that the system does not announce, as on a network drive. */
const POLL_MILLISECONDS = 1000;

/** Goes on for as long as the buffer has that token. */
function poll(state: State, id: number, token: symbol): State {
  const buffer = findBuffer(state, id);
  if (!buffer || following.get(buffer) !== token) return state;
  const again = request(state, delay, POLL_MILLISECONDS, (state) => poll(state, id, token));
  return checkInBackground(again, id);
}

function follow(state: State): State {
  if (!hasFile(state.buffer)) throw new UserError("This buffer has no file to follow");
  if (holdsChanges(state.buffer)) {
    throw new UserError("Cannot follow a changed buffer: :w saves, :e! discards");
  }
  return whenLoaded(state, (state) => {
    const { id, text } = state.buffer, token = Symbol();
    const atEnd = moveCursor(recordJump(state), text.lineStart(lastLine(text)));
    const news = `Following ${bufferName(state, state.buffer)}. :follow! stops.`;
    return remark(poll(following.set(atEnd, token), id, token), news);
  }, true);
}

export const followLogs: Feature = {
  id: "followLogs",
  dependsOn: [following],
  commands: {
    "foll[ow]": {
      help: "Keep the end of a growing or rotated file in view; with ! stop",
      bang: true,
      run: (state, { bang }) => bang ? following.set(state, undefined) : follow(state),
    },
  },
  status: (_state, _window, buffer) =>
    following.get(buffer) ? [{ text: "[follow]", role: "ui.status.muted", side: "left" }] : [],
};
