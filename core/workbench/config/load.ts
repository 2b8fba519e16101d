import { allBuffers, inBuffer } from "../../engine/buffer/buffer_list.ts";
import { stateField } from "../../engine/field.ts";
import { tell } from "../../engine/message.ts";
import { ask } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import { attempt, forEach, sequence } from "../../engine/tasks.ts";
import { UserError } from "../../base/user_error.ts";
import { runEx } from "../../vim/ex/execute.ts";
import { joinPath, parentOf } from "../../base/path.ts";
import { findExisting } from "../files/requests.ts";
import { setOption } from "../../engine/options/access.ts";
import { userLanguagesFolder } from "../languages/language.ts";
import { isTrusted } from "../trust/trust.ts";
import { switchTheme } from "../../layout/theme/colorscheme.ts";
import { applySetting, applyTable, featureTables, languageTypo } from "./apply.ts";
import { type ConfigFile, located, readConfigFiles } from "./files.ts";
import { applyLanguageOptions, languageOptions } from "./language_options.ts";
import { changedOptions, loaded, spreadOptions } from "./loaded.ts";
import { isCommands, isTheme, needsTrust, optionKey } from "./setting.ts";
import type { Setting } from "./statement.ts";
import { asConfig } from "../files/format_defaults.ts";

const AWAITS_TRUST = "A project's settings, but for those of display and indent, wait for :trust.";

/** The mistakes that the latest load has found. */
export const problems = stateField<readonly string[]>([]);

/** Reads the config files and applies all that is right in them. It may wait. */
export function loadConfig(state: State): State {
  return readConfigFiles(state, (state, files) => {
    if (files.length === 0 && !loaded.get(state)) return state;
    const blank = unload(state);
    const finish: Transition = (done) => {
      const mappings = done.mappings.filter((mapping) => !blank.mappings.includes(mapping));
      const noted = loaded.set(done, {
        files,
        before: blank.options,
        after: done.options,
        mappings,
      });
      const ids = allBuffers(noted).map(({ id }) => id);
      const each = (state: State, id: number): State => inBuffer(state, id, applyLanguageOptions);
      return forEach(spreadOptions(noted, state.options), ids, each);
    };
    return sequence(
      files.reduce(applyFile, blank),
      (state) => asConfig(state, (state) => forEach(state, files, applyWaiting)),
      finish,
    );
  });
}

export function reportProblems(state: State): State {
  const found = problems.get(state);
  return found.length === 0 ? state : tell(state, found.join("\n"), "warning");
}

function unload(state: State): State {
  const earlier = loaded.get(state);
  if (!earlier) return state;
  const mappings = state.mappings.filter((mapping) => !earlier.mappings.includes(mapping));
  const cleared = Object.values(featureTables(state))
    .reduce((state, { reset }) => reset(state), problems.set({ ...state, mappings }, []));
  return changedOptions(earlier.before, earlier.after).reduce(
    (state, name) => setOption(state, name, earlier.before[name], "global"),
    languageOptions.set(cleared, []),
  );
}

function complain(state: State, file: ConfigFile, line: number, problem: string): State {
  return problems.update(state, (found) => [...found, located(state, file, line, problem)]);
}

/** The file's settings that may be applied. */
function allowedSettings(state: State, file: ConfigFile): Setting[] {
  const trusted = !file.isProject || isTrusted(state, parentOf(file.path));
  return file.statements.filter((statement) => statement.kind === "setting")
    .filter((setting) => trusted || !needsTrust(setting));
}

/** Applies the settings that need no waiting. */
function applyFile(state: State, file: ConfigFile): State {
  const tryTo = (state: State, line: number, apply: Transition): State => {
    try {
      return apply(state);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return complain(state, file, line, error.message);
    }
  };
  const allowed = allowedSettings(state, file);
  state = noteLeftOut(state, file, new Set(allowed));
  const kinds = featureTables(state);
  const inTables = allowed.filter(({ path }) => Object.hasOwn(kinds, path[0]) && path.length > 2);
  for (const setting of plainSettings(allowed.filter((each) => !inTables.includes(each)))) {
    state = tryTo(state, setting.line, (state) => applySetting(state, setting));
  }
  for (const settings of Map.groupBy(inTables, ({ path }) => `${path[0]}.${path[1]}`).values()) {
    state = tryTo(state, settings[0].line, (state) => applyTable(state, settings));
  }
  return state;
}

/** Complains of the first setting that lacks trust, and of each line that could not be read. */
function noteLeftOut(state: State, file: ConfigFile, allowed: ReadonlySet<Setting>): State {
  const withheld = file.statements.find((each) => each.kind === "setting" && !allowed.has(each));
  if (withheld) state = complain(state, file, withheld.line, AWAITS_TRUST);
  return file.statements.filter((statement) => statement.kind === "mistake")
    .reduce((state, { line, problem }) => complain(state, file, line, problem), state);
}

/** Options come first, since mappings use the leader. */
function plainSettings(settings: readonly Setting[]): Setting[] {
  const plain = settings.filter((each) => !isCommands(each) && !isTheme(each));
  const isOption = (setting: Setting): boolean => optionKey(setting) !== undefined;
  return [...plain.filter(isOption), ...plain.filter((setting) => !isOption(setting))];
}

/** The user's own languages load later, so a name is no typo if one of them has its folder. */
function checkLanguage(state: State, file: ConfigFile, setting: Setting): State {
  const typo = languageTypo(state, setting);
  if (typo === undefined) return state;
  const folder = userLanguagesFolder(state);
  const candidates = folder === undefined ? [] : [joinPath(folder, setting.path[1])];
  const onReply = (state: State, found: string | undefined): State =>
    found === undefined ? complain(state, file, setting.line, typo) : state;
  return ask(state, findExisting, candidates, onReply);
}

/** Does what may have to wait: checks the languages' names, sets the theme, runs the commands. */
function applyWaiting(state: State, file: ConfigFile): State {
  const settings = allowedSettings(state, file);
  const step = (line: number, what: string, run: Transition): Transition => (state) =>
    attempt(
      state,
      run,
      (after, failed) =>
        failed ? complain(after, file, line, after.message?.text ?? `${what} failed`) : after,
    );
  const checks = settings.filter(({ path }) => path[0] === "language")
    .map((setting): Transition => (state) => checkLanguage(state, file, setting));
  const themes = settings.filter(isTheme)
    .map(({ line, value }) => step(line, "The theme", (state) => switchTheme(state, `${value}`)));
  const commands = settings.filter(isCommands).flatMap(({ line, value }) =>
    [value].flat().map((text) => step(line, `:${text}`, (state) => runEx(state, `${text}`)))
  );
  return forEach(state, [...checks, ...themes, ...commands], (state, run) => run(state));
}
