/** `:colorscheme`, for Vim's colour schemes and Jute's themes alike. */
import { UserError } from "../../base/user_error.ts";
import { baseName } from "../../base/path.ts";
import type { ExCall, ExCommand } from "../../engine/command.ts";
import type { OptionChange } from "../../engine/events.ts";
import { stateField } from "../../engine/field.ts";
import { fire } from "../../engine/fire.ts";
import { tell } from "../../engine/message.ts";
import { ask } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import { fail, sequence } from "../../engine/tasks.ts";
import { listThemes, restyling, switchTheme } from "../../layout/theme/colorscheme.ts";
import { BUILT_IN_THEMES } from "../../layout/theme/themes.ts";
import { during } from "../../vim/ex/modifiers.ts";
import { findInRuntime } from "../../vim/runtime/search.ts";
import { sourceFile } from "../../vim/script/source.ts";
import { deleteVariable, getVariable, setVariable } from "../../vim/script/variables.ts";
import { clearHighlights } from "./command.ts";
import { restyled, scheme } from "./restyle.ts";

/** The themes that come nearest to the schemes that Vim ships, and to others under their Vim names. */
const STAND_INS: Readonly<Record<string, string>> = {
  nord: "default slate",
  midnight: "blue darkblue zaibatsu sorbet",
  gruvbox: "desert retrobox",
  paper: "morning peachpuff",
  "light-plus": "delek shine zellner",
  "dark-plus": "evening habamax lunaperche quiet",
  "github-dark-high-contrast": "elflord industry koehler murphy pablo ron torte wildcharm",
  monokai: "unokai",
};

const isLoading = stateField(false);

function themeFor(name: string): string {
  return Object.keys(STAND_INS).find((theme) => STAND_INS[theme].split(" ").includes(name)) ?? name;
}

function loadScheme(state: State, name: string, path: string): State {
  const begun = scheme.set(restyling.set(state, restyled), name);
  return sequence(
    scheme.get(state) === name ? begun : clearHighlights(begun),
    (state) => during(state, isLoading, true, (state) => sourceFile(state, path)),
    (state) => fire(state, "ColorScheme", { match: name }),
  );
}

function chooseScheme(state: State, { argument }: ExCall): State {
  const name = argument.replace(/\s*".*/, "").trim();
  if (name === "") return tell(state, scheme.get(state) ?? state.options.theme);
  const useTheme: Transition = (state) =>
    sequence(
      state,
      (state) =>
        switchTheme(state, themeFor(name), (state, why) => fail(state, new UserError(why, 185))),
      (state) => setVariable(state, "g:colors_name", name),
    );
  return sequence(
    state,
    (state) => fire(state, "ColorSchemePre", { match: name }),
    (state) =>
      findInRuntime(
        state,
        [`colors/${name}.vim`],
        "ALL",
        (state, [path]) => path ? loadScheme(state, name, path) : useTheme(state),
      ),
  );
}

/** A theme takes the place of all that scripts have said, and a scheme follows 'background'. */
export function followOptions(state: State, { name, before }: OptionChange): State {
  if (name === "theme" && restyling.get(state)) {
    const named = getVariable(state, "g:colors_name") === undefined
      ? state
      : deleteVariable(state, "g:colors_name");
    return clearHighlights(scheme.set(named, undefined));
  }
  const current = scheme.get(state);
  if (
    name !== "background" || before === state.options.background || !current || isLoading.get(state)
  ) return state;
  return state.registry.ex.run(state, `colorscheme ${current}`);
}

function withNames(state: State, next: (state: State, names: readonly string[]) => State): State {
  const withThemes = (state: State, themes: readonly string[]): State =>
    findInRuntime(state, ["colors/*.vim"], "ALL", (state, paths) => {
      const schemes = paths.map((path) => baseName(path).replace(/\.vim$/, ""));
      return next(state, [...new Set([...BUILT_IN_THEMES.keys(), ...themes, ...schemes])]);
    });
  return ask(
    state,
    listThemes,
    { own: !state.world.clean },
    withThemes,
    (state) => withThemes(state, []),
  );
}

export const colorschemeCommand: ExCommand = {
  help: "Switch to a theme or a Vim colour scheme, or name the current one",
  argument: "text",
  complete: { ask: withNames },
  run: chooseScheme,
};
