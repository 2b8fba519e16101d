/** 'paste': typed text goes in as it is, for terminals that do not mark what is pasted. */
import { allBuffers, changeBuffer } from "../../engine/buffer/buffer_list.ts";
import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import { type Key, keysToText, parseKeys } from "../../engine/keys/key.ts";
import { setOption } from "../../engine/options/access.ts";
import type { State } from "../../engine/state.ts";

/** The values that these options have while 'paste' is on. */
const LOCAL = {
  autoindent: false,
  expandtab: false,
  softtabstop: 0,
  textwidth: 0,
  wrapmargin: 0,
  autopairs: false,
  autocomplete: false,
};
const GLOBAL = { ...LOCAL, smarttab: false, showmatch: false };

/** The editor as it was when 'paste' went on. */
const saved = stateField<
  { readonly options: State["options"]; readonly buffers: ReadonlyMap<number, object> } | undefined
>(undefined);

/** What `options` holds for the names in `values`. */
function pick(options: object, values: object): object {
  return Object.fromEntries(Object.entries(options).filter(([name]) => name in values));
}

function setAll(state: State, global: object, local: (id: number) => object): State {
  return allBuffers(state).reduce<State>(
    (state, { id, options }) =>
      changeBuffer(state, id, (buffer) => ({
        ...buffer,
        options: { ...options, ...pick(local(id), options) },
      })),
    { ...state, options: { ...state.options, ...global } },
  );
}

function follow(state: State): State {
  const earlier = saved.get(state);
  if (state.options.paste) {
    const buffers = new Map(allBuffers(state).map(({ id, options }) => [id, pick(options, LOCAL)]));
    const noted = earlier ? state : saved.set(state, { options: state.options, buffers });
    return setAll(noted, GLOBAL, () => LOCAL);
  }
  if (!earlier) return state;
  const { options, buffers } = earlier;
  const local = (id: number): object => buffers.get(id) ?? pick(options, LOCAL);
  return setAll(saved.set(state, undefined), pick(options, GLOBAL), local);
}

export function isPasteToggle({ options: { pastetoggle } }: State, key: Key): boolean {
  return pastetoggle !== "" && keysToText(parseKeys(pastetoggle)) === keysToText([key]);
}

export function togglePaste(state: State): State {
  return setOption(state, "paste", !state.options.paste);
}

export const pasteOption: Feature = {
  id: "pasteOption",
  hooks: { OptionSet: (state, { name }) => name === "paste" ? follow(state) : state },
};
