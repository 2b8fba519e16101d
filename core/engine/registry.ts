import type { ExCommand } from "../ex/command.ts";
import { buildKeyTree, type KeyTree, type KeyTreeName } from "../keys/key_tree.ts";
import type { ExLanguage, Feature, Hooks, ModeHandler, ModeName } from "./feature.ts";
import { withAllFeatures } from "./late_features.ts";
import type { State, Transition } from "./state.ts";
import { sequence } from "./tasks.ts";

/** An Ex command with its name taken apart: "d[elete]" is "delete", and "d" at the shortest. */
export interface NamedCommand extends ExCommand {
  readonly name: string;
  readonly spellings: readonly { readonly full: string; readonly shortest: string }[];
}

/** The features, indexed for dispatch. Indexes are built on first use, after the first frame. */
export class Registry {
  readonly modes: Partial<Record<ModeName, ModeHandler>>;
  readonly #trees: Partial<Record<KeyTreeName, KeyTree>> = {};
  readonly #hooks: Partial<Record<keyof Hooks, readonly unknown[]>> = {};
  #commands: readonly NamedCommand[] | undefined;

  /** `isPartial` says that more features are to come: see `late_features.ts`. */
  constructor(readonly features: readonly Feature[], readonly isPartial = false) {
    this.modes = Object.assign({}, ...features.map((feature) => feature.modes));
  }

  keys(name: KeyTreeName): KeyTree {
    return this.#trees[name] ??= buildKeyTree(this.features, name);
  }

  hooks<Name extends keyof Hooks>(name: Name): readonly Hooks[Name][] {
    this.#hooks[name] ??= this.features.flatMap((feature) => feature.hooks?.[name] ?? []);
    return this.#hooks[name] as readonly Hooks[Name][];
  }

  /** The hooks of the features that `earlier` lacks. */
  hooksBeyond(earlier: Registry, name: WaitingHook): Transition[] {
    return this.features.filter((feature) => !earlier.features.includes(feature))
      .flatMap((feature) => feature.hooks?.[name] ?? []);
  }

  get ex(): ExLanguage {
    const language = this.features.find(({ ex }) => ex)?.ex;
    if (!language) throw new Error("No feature runs Ex commands");
    return language;
  }

  get commands(): readonly NamedCommand[] {
    return this.#commands ??= this.features
      .flatMap((feature) => Object.entries(feature.commands ?? {}))
      .map(([name, command]) => {
        const spellings = [name, ...command.aliases ?? []].map((spelling) => ({
          full: spelling.replace(/[[\]]/g, ""),
          shortest: spelling.split("[")[0],
        }));
        return { ...command, name: spellings[0].full, spellings };
      });
  }
}

type WaitingHook = Exclude<keyof Hooks, "resized" | "optionChanged" | "betweenKeys" | "settled">;

/** Schedules every feature's hook, in the order of the features, though those yet to load come last. */
export function runHooks(state: State, name: WaitingHook): State {
  const { registry } = state;
  // Late features run their `starting` as they arrive, so that it holds no frame up.
  if (!registry.isPartial || name === "starting") return sequence(state, ...registry.hooks(name));
  const others: Transition = (state) =>
    sequence(state, ...state.registry.hooksBeyond(registry, name));
  return sequence(state, ...registry.hooks(name), (state) => withAllFeatures(state, others));
}
