import type { ExCommand, ExTable } from "./command.ts";
import { type Routine, routine } from "./dependency.ts";
import type { EventName, Hook } from "./events.ts";
import type { ExLanguage, Feature, ModeHandler } from "./feature.ts";
import { indexFunctions, type NamedFunction } from "./function.ts";
import { buildKeyTree, hasKeys, type KeyTree, type KeyTreeName } from "./keys/key_tree.ts";
import { modeName, NORMAL, type State } from "./state.ts";

/** An Ex command with its name taken apart: "d[elete]" is "delete", and "d" at the shortest. */
export interface NamedCommand extends ExCommand {
  readonly name: string;
  readonly spellings: readonly { readonly full: string; readonly shortest: string }[];
}

type Routines =
  & Required<Pick<Feature, "decorate" | "surface" | "popups" | "status">>
  & { readonly BetweenKeys: Hook<"BetweenKeys">; readonly Settled: Hook<"Settled"> };

/**
 * The features, indexed for dispatch. It is a value: adding or removing a feature gives another.
 * Indexes are built on first use, after the first frame.
 */
export class Registry {
  readonly modes: Readonly<Record<string, ModeHandler | undefined>>;
  #trees: Partial<Record<KeyTreeName, KeyTree>> = {};
  readonly #hooks: Partial<Record<EventName, readonly unknown[]>> = {};
  readonly #parts: Partial<Record<keyof Feature, readonly unknown[]>> = {};
  readonly #routines: Partial<Record<keyof Routines, readonly unknown[]>> = {};
  #commands: readonly NamedCommand[] | undefined;
  #functions: ReadonlyMap<string, NamedFunction> | undefined;

  /** `isPartial` says that more features are to come: see `late_features.ts`. */
  constructor(readonly features: readonly Feature[], readonly isPartial = false) {
    this.modes = Object.assign({}, ...this.all("modes"));
  }

  /** One part of each feature that has it, in the order of the features. */
  all<Part extends keyof Feature>(part: Part): readonly NonNullable<Feature[Part]>[] {
    this.#parts[part] ??= this.features.map((feature) => feature[part]).filter(Boolean);
    return this.#parts[part] as readonly NonNullable<Feature[Part]>[];
  }

  feature(id: string): Feature | undefined {
    return this.features.find((feature) => feature.id === id);
  }

  /** With `feature` in the place of the one with that id, or else last. Without it, that one goes. */
  replacing(id: string, feature: Feature | undefined): Registry {
    const old = this.feature(id);
    const index = old ? this.features.indexOf(old) : this.features.length;
    const features = this.features.toSpliced(index, 1, ...feature ? [feature] : []);
    const next = new Registry(features, this.isPartial);
    // A script changes its hooks or commands hundreds of times, so untouched indexes are kept.
    const changed = [old, feature].filter((each) => each !== undefined);
    if (!changed.some(hasKeys)) next.#trees = this.#trees;
    if (!changed.some(({ commands }) => commands)) next.#commands = this.#commands;
    if (!changed.some(({ functions }) => functions)) next.#functions = this.#functions;
    return next;
  }

  keys(name: KeyTreeName): KeyTree {
    return this.#trees[name] ??= buildKeyTree(this.features, name);
  }

  hooks<Name extends EventName>(name: Name): readonly Hook<Name>[] {
    this.#hooks[name] ??= hooksOf(this.features, name);
    return this.#hooks[name] as readonly Hook<Name>[];
  }

  /** What runs for each key or frame, where `isDue` holds. */
  routines<Name extends keyof Routines>(name: Name): readonly Routine<Routines[Name]>[] {
    this.#routines[name] ??= this.features.flatMap((feature) => {
      const run = (feature as Partial<Routines>)[name] ??
        (feature.hooks as Partial<Routines>)?.[name];
      return run ? [routine(run, feature.dependsOn)] : [];
    });
    return this.#routines[name] as readonly Routine<Routines[Name]>[];
  }

  /** The hooks of the features that `earlier` lacks. */
  hooksBeyond<Name extends EventName>(earlier: Registry, name: Name): Hook<Name>[] {
    return hooksOf(this.features.filter((feature) => !earlier.features.includes(feature)), name);
  }

  get ex(): ExLanguage {
    const language = this.all("ex").at(-1);
    if (!language) throw new Error("No feature runs Ex commands");
    return language;
  }

  get functions(): ReadonlyMap<string, NamedFunction> {
    return this.#functions ??= indexFunctions(this.all("functions"));
  }

  get commands(): readonly NamedCommand[] {
    return this.#commands ??= this.all("commands").flatMap(namedCommands);
  }
}

/** By table, since each `:command` of a plugin makes another registry. */
const namedByTable = new WeakMap<ExTable, readonly NamedCommand[]>();

function namedCommands(table: ExTable): readonly NamedCommand[] {
  const named = namedByTable.get(table) ?? Object.entries(table).map(([name, command]) => {
    const spellings = [name, ...command.aliases ?? []].map((spelling) => ({
      full: spelling.replace(/[[\]]/g, ""),
      shortest: spelling.split("[")[0],
    }));
    return { ...command, name: spellings[0].full, spellings };
  });
  namedByTable.set(table, named);
  return named;
}

function hooksOf<Name extends EventName>(features: readonly Feature[], name: Name): Hook<Name>[] {
  return features.map(({ hooks }) => hooks?.[name] as Hook<Name> | undefined)
    .filter((hook) => hook !== undefined);
}

/** Adds a feature to the running editor, or replaces the one with its id. */
export function addFeature(state: State, feature: Feature): State {
  return { ...state, registry: state.registry.replacing(feature.id, feature) };
}

export function removeFeature(state: State, id: string): State {
  const registry = state.registry.replacing(id, undefined);
  const hasMode = registry.modes[modeName({ ...state, commandLine: undefined })] !== undefined;
  return { ...state, registry, mode: hasMode ? state.mode : NORMAL };
}
