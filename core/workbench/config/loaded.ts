import { allBuffers, changeBuffer } from "../../engine/buffer/buffer_list.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";
import { formatOf } from "../files/disk.ts";
import type { Mapping } from "../../engine/keys/mapping.ts";
import { OPTION_NAMES, type OptionName, type Options } from "../../engine/options/table.ts";
import { allWindows, type Window } from "../../engine/window/window.ts";
import type { ConfigFile } from "./files.ts";

/** What the config did, so that loading it again can first take that back. */
export interface Loaded {
  readonly files: readonly ConfigFile[];
  /** The global options before and after. */
  readonly before: Options;
  readonly after: Options;
  readonly mappings: readonly Mapping[];
}

export const loaded = stateField<Loaded | undefined>(undefined);

/** The global options as the Vim scripts of the start left them, which `:config write` does not copy. */
export const scripted = stateField<Options | undefined>(undefined);

export function changedOptions(before: Options, after: Options): OptionName[] {
  return OPTION_NAMES.filter((name) => before[name] !== after[name]);
}

/** Passes changed global values on to the buffers and windows that still have the old ones. */
export function spreadOptions(state: State, old: Options): State {
  const changed = changedOptions(old, state.options);
  const renewed = <Local extends Partial<Options>>(local: Local): Local => ({
    ...local,
    ...Object.fromEntries(
      changed.filter((name) => local[name] === old[name]).map((
        name,
      ) => [name, state.options[name]]),
    ),
  });
  const renew = (window: Window): Window => ({
    ...window,
    options: renewed(window.options),
    covered: renewed(window.covered),
  });
  const otherWindows = allWindows(state).filter((window) => window !== state.window)
    .reduce((windows, window) => windows.set(window.id, renew(window)), state.otherWindows);
  return allBuffers(state).reduce(
    (state, { id }) =>
      changeBuffer(state, id, (buffer) => {
        // A file's format is what its bytes are, whatever new files are to get.
        const options = {
          ...renewed(buffer.options),
          ...buffer.path === undefined ? {} : formatOf(buffer.options),
        };
        const saved = buffer.path === undefined ? { ...buffer.saved, options } : buffer.saved;
        return { ...buffer, options, saved };
      }),
    { ...state, window: renew(state.window), otherWindows },
  );
}
