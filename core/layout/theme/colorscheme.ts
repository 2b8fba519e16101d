import { fire } from "../../engine/fire.ts";
import type { OptionChange } from "../../engine/events.ts";
import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import { tell } from "../../engine/message.ts";
import { ask, request, requestType } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { setOption } from "../../engine/options/access.ts";
import { BUILT_IN_THEMES, DEFAULT_THEME, type Theme } from "./themes.ts";

/** Reads a theme of the user's or of the collection, or refuses with the reason. */
export const readTheme = requestType<string, Theme>("theme.read");
/** The names of the themes that `readTheme` knows; with `own`, the user's too. */
export const listThemes = requestType<{ readonly own: boolean }, readonly string[]>("theme.list");

interface NamedTheme {
  readonly name: string;
  readonly theme: Theme;
}

/** It lags behind the option while a user's theme is being read. */
const active = stateField<NamedTheme>({ name: "nord", theme: DEFAULT_THEME });
/** Shown in place of the active theme while the user looks through them. */
export const trialTheme = stateField<Theme | undefined>(undefined);

/** Set once a script has used `:highlight`. */
export const restyling = stateField<((state: State, theme: Theme) => Theme) | undefined>(undefined);

export function activeTheme(state: State): Theme {
  const { theme } = active.get(state);
  return trialTheme.get(state) ?? restyling.get(state)?.(state, theme) ?? theme;
}

function use(state: State, name: string, theme: Theme): State {
  return fire(setOption(active.set(state, { name, theme }), "theme", name), "ColorScheme", {
    match: name,
  });
}

/** It waits for a user's theme to be read, and by default fails if that cannot be used. */
export function switchTheme(
  state: State,
  name: string,
  refused?: (state: State, reason: string) => State,
): State {
  const builtIn = BUILT_IN_THEMES.get(name);
  if (builtIn) return use(state, name, builtIn);
  return ask(
    state,
    readTheme,
    name,
    (state: State, theme: Theme): State => use(state, name, theme),
    refused,
  );
}

function followOption(state: State, { name: option }: OptionChange): State {
  const name = state.options.theme;
  if (option !== "theme" || name === active.get(state).name) return state;
  const builtIn = BUILT_IN_THEMES.get(name);
  if (builtIn) return use(state, name, builtIn);
  return request(
    state,
    readTheme,
    name,
    (state: State, theme: Theme): State =>
      state.options.theme === name ? use(state, name, theme) : state,
    (state: State, reason: string): State =>
      tell(setOption(state, "theme", active.get(state).name), reason, "error"),
  );
}

export const colorscheme: Feature = { id: "colorscheme", hooks: { OptionSet: followOption } };
