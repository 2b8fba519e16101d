/** Each plugin's own store. */
import { UserError } from "../../../base/user_error.ts";
import { stateField } from "../../../engine/field.ts";
import type { State } from "../../../engine/state.ts";
import { checksum } from "../../../workbench/store/digest.ts";
import {
  changeDocument,
  readDocument,
  type StoredDocument,
} from "../../../workbench/store/document.ts";
import { tableOf, text } from "../../../workbench/store/shapes.ts";
import { anything, method, type Methods } from "../arguments.ts";
import type { Plugin } from "../plugin.ts";

const LARGEST = 2 ** 20;

type Store = Readonly<Record<string, unknown>>;

/** Under `--clean` this is all that there is. */
const loaded = stateField<Readonly<Record<string, Store>>>({});

/** A project's plugin cannot get at the store of one of the user's by taking its name. */
function documentOf({ name, folder, isOwn }: Plugin): StoredDocument<Store> {
  return {
    name: `plugins/${isOwn ? name : `${name}@${checksum(folder)}`}`,
    version: 1,
    empty: {},
    parse: tableOf(anything),
  };
}

function withStore(
  state: State,
  plugin: Plugin,
  next: (state: State, store: Store) => State,
): State {
  const document = documentOf(plugin);
  return state.world.clean
    ? next(state, loaded.get(state)[document.name] ?? {})
    : readDocument(state, document, next);
}

export const storing: Methods = {
  load: method(
    [text],
    (state, caller, key) =>
      withStore(
        state,
        caller,
        (state, store) => caller.answer(state, Object.hasOwn(store, key) ? store[key] : null),
      ),
  ),
  save: method(
    [text, anything],
    (state, caller, key, value) =>
      withStore(state, caller, (state, store) => {
        const document = documentOf(caller);
        const change = ({ [key]: _old, ...others }: Store): Store =>
          value === null || value === undefined ? others : { ...others, [key]: value };
        if (JSON.stringify(change(store)).length > LARGEST) {
          throw new UserError("A plugin's store holds at most 1 MB");
        }
        return state.world.clean
          ? loaded.update(state, (all) => ({ ...all, [document.name]: change(store) }))
          : changeDocument(state, document, change);
      }),
  ),
};
