/** Typing another script by way of `:lmap` (`:help language-mapping`). */
import type { Key } from "../../engine/keys/key.ts";
import { mappingsFrom } from "../../engine/keys/mapping.ts";
import { setOption } from "../../engine/options/access.ts";
import type { State } from "../../engine/state.ts";

/** The option that says whether they are on. An Ex command line has none. */
function switchOf({ commandLine, buffer }: State): "iminsert" | "imsearch" | undefined {
  if (commandLine && !"/?".includes(commandLine.prompt || ":")) return undefined;
  return commandLine && buffer.options.imsearch >= 0 ? "imsearch" : "iminsert";
}

/** For a key that would be text. */
export function isLanguageMapped(state: State, key: Key): boolean {
  const name = switchOf(state);
  return name !== undefined && state.buffer.options[name] === 1 &&
    mappingsFrom(state, "l", key).length > 0;
}

export function toggleLanguageKeys(state: State): State {
  const name = switchOf(state);
  return name ? setOption(state, name, Number(state.buffer.options[name] !== 1), "local") : state;
}
