import { fire } from "../../engine/fire.ts";
import type { OptionChange } from "../../engine/events.ts";
import type { Feature } from "../../engine/feature.ts";
import { stateField } from "../../engine/field.ts";
import { tell } from "../../engine/message.ts";
import { ask, request, requestType } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import type { ExCall } from "../../engine/command.ts";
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
const otherThemes = stateField<readonly string[]>([]);
/** Shown in place of the active theme while the user looks through them. */
export const trialTheme = stateField<Theme | undefined>(undefined);

export function activeTheme(state: State): Theme {
  return trialTheme.get(state) ?? active.get(state).theme;
}

function use(state: State, name: string, theme: Theme): State {
  return fire(setOption(active.set(state, { name, theme }), "theme", name), "ColorScheme", {
    match: name,
  });
}

function chooseTheme(state: State, { argument }: ExCall): State {
  const name = argument.trim();
  return name === "" ? tell(state, active.get(state).name) : switchTheme(state, name);
}

/** It waits for a user's theme to be read, and by default fails if that cannot be used. */
export function switchTheme(state: State, name: string, refused?: Transition): State {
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

/** Completion cannot wait, so the names are fetched when the command line opens. */
function fetchNames(state: State, before: State): State {
  const hasOpened = state.commandLine?.prompt === ":" && before.commandLine === undefined;
  if (!hasOpened || state.world.headless) return state;
  const own = !state.world.clean;
  return request(state, listThemes, { own }, otherThemes.set, (state: State): State => state);
}

export const colorscheme: Feature = {
  id: "colorscheme",
  commands: {
    "colo[rscheme]": {
      help: "Switch to a theme, or name the current one",
      argument: "text",
      complete: (state: State): string[] => [...BUILT_IN_THEMES.keys(), ...otherThemes.get(state)],
      run: chooseTheme,
    },
  },
  hooks: { OptionSet: followOption, Settled: fetchNames },
};
