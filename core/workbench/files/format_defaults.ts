/** What a config says of encodings and line ends is for new files. It never converts one. */
import { updateBuffer } from "../../engine/buffer/buffer.ts";
import type { OptionChange } from "../../engine/events.ts";
import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import { beingRead } from "../../engine/focus_events.ts";
import { formatOptions } from "../../engine/options/files.ts";
import type { State, Transition } from "../../engine/state.ts";
import { ensure } from "../../engine/tasks.ts";
import { isStarting } from "../store/timing.ts";
import { knownFile } from "./disk.ts";
import { unifyEnds } from "./mixed_ends.ts";
import type { FileFormat } from "./requests.ts";

const isConfiguring = stateField(false);

/** Runs a config's commands, in which `:set fileformat` and its kin only give defaults. */
export function asConfig(state: State, body: Transition): State {
  const before = isConfiguring.get(state);
  return ensure(isConfiguring.set(state, true), body, (state) => isConfiguring.set(state, before));
}

export function isFormatOption(name: string): name is keyof FileFormat {
  return Object.hasOwn(formatOptions, name);
}

/** Gives the focused buffer a format, unless it was read in one or the user has chosen one. */
export function setDefaultFormat(state: State, format: Partial<FileFormat>): State {
  const { options, saved, loading } = state.buffer;
  if (!saved.lineless || loading !== undefined) return state;
  const exists = knownFile.get(state.buffer) !== undefined;
  // Even an empty file would get or lose a byte-order mark.
  const isOpen = (name: string): boolean =>
    isFormatOption(name) && options[name] === saved.options[name] &&
    (!exists || name === "fileformat");
  const taken = Object.fromEntries(Object.entries(format).filter(([name]) => isOpen(name)));
  return updateBuffer(state, {
    options: { ...options, ...taken },
    saved: { ...saved, options: { ...saved.options, ...taken } },
  });
}

/** As in Vim, the first of 'fileformats' is for new buffers. */
function followFormats(state: State): State {
  const [fileformat] = state.options.fileformats.split(",");
  if (fileformat === "") return state;
  const defaulted = { ...state, options: { ...state.options, fileformat } };
  return state.buffer.path === undefined ? setDefaultFormat(defaulted, { fileformat }) : defaulted;
}

function formatSet(state: State, { name, before, reach }: OptionChange): State {
  if (name === "fileformats") return followFormats(state);
  if (!isFormatOption(name) || reach === "global") return state;
  const { id, options } = state.buffer;
  if (isConfiguring.get(state) || isStarting.get(state) || beingRead.get(state) === id) {
    const undone = updateBuffer(state, { options: { ...options, [name]: before } });
    return setDefaultFormat(undone, { [name]: options[name] });
  }
  return name === "fileformat" ? unifyEnds(state) : state;
}

export const formatDefaults: Feature = { id: "formatDefaults", hooks: { OptionSet: formatSet } };
