/** Gives the first frame the config's options and theme, before the features that load all of it. */
import type { Feature } from "../../engine/feature.ts";
import { withAllFeatures } from "../../engine/late_features.ts";
import type { State } from "../../engine/state.ts";
import { later } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import { switchTheme } from "../../layout/theme/colorscheme.ts";
import { commandHeight, tabLineHeight } from "../../engine/window/pages.ts";
import { type ConfigFile, readConfigFiles } from "./files.ts";
import { loaded, spreadOptions } from "./loaded.ts";
import { applyOption, isCommands, isTheme, needsTrust, optionKey } from "./setting.ts";
import type { Setting } from "./statement.ts";
import { ifAnyScripts } from "./scripts.ts";

/** `loadConfig` takes all this back, does it again, and reports the mistakes. */
function applyLook(state: State, files: readonly ConfigFile[]): State {
  if (files.length === 0) return state;
  const settingsOf = ({ statements }: ConfigFile): Setting[] =>
    statements.filter((statement) => statement.kind === "setting");
  // Which folders are trusted is known only to a later feature.
  if (files.some((file) => file.isProject && settingsOf(file).some(needsTrust))) {
    return withAllFeatures(state, (state) => state);
  }
  const settings = files.flatMap(settingsOf);
  const before = state.options;
  const withOptions = settings.reduce(tryOption, state);
  // Commands can change anything, and the rows round the windows are laid out by a later feature.
  if (settings.some(isCommands) || tabLineHeight(withOptions) + commandHeight(withOptions) > 1) {
    return withAllFeatures(state, (state) => state);
  }
  const finish = (state: State): State =>
    spreadOptions(loaded.set(state, { files, before, after: state.options, mappings: [] }), before);
  const applied = later(withOptions, finish);
  const theme = settings.findLast(isTheme);
  return theme ? switchTheme(applied, `${theme.value}`, (state) => state) : applied;
}

/** Vim scripts run before any file opens, and need all features. */
function awaitScripts(state: State): State {
  if (!state.registry.isPartial) return state;
  return ifAnyScripts(state, (state) => withAllFeatures(state, (state) => state));
}

function tryOption(state: State, setting: Setting): State {
  const key = optionKey(setting);
  if (key === undefined || isTheme(setting)) return state;
  try {
    return applyOption(state, key, setting.value);
  } catch (error) {
    if (error instanceof UserError) return state;
    throw error;
  }
}

export const firstFrameConfig: Feature = {
  id: "firstFrameConfig",
  hooks: {
    Starting(state: State): State {
      if (!state.registry.isPartial) return state;
      return readConfigFiles(later(state, awaitScripts), applyLook);
    },
  },
};
