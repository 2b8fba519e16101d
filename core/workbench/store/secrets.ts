/** Files of which nothing is stored, such as the one that a password manager has the user edit. */
import { matchesFilePatterns } from "../../base/glob.ts";
import type { Buffer } from "../../engine/buffer/buffer.ts";
import { allBuffers } from "../../engine/buffer/buffer_list.ts";
import { onOpen } from "../../engine/events.ts";
import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { isPrivate } from "../../engine/buffer/privacy.ts";

export function isSecretPath({ options, world }: State, path: string | undefined): boolean {
  return path !== undefined && matchesFilePatterns(options.secretfiles, path, world.home);
}

export function isSecret(state: State, buffer: Buffer): boolean {
  return isPrivate.get(buffer) || isSecretPath(state, buffer.path);
}

const wasOpened = stateField(false);

/** From then on, any register, pattern or command line may hold a part of it. */
export function hasSeenSecret(state: State): boolean {
  return wasOpened.get(state) || allBuffers(state).some((buffer) => isSecret(state, buffer));
}

function note(state: State): State {
  return isSecret(state, state.buffer) ? wasOpened.set(state, true) : state;
}

export const secrets: Feature = {
  id: "secrets",
  hooks: { ...onOpen(note), BufFilePost: note, BufUnload: note },
};
