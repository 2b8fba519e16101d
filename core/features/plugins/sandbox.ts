/** Confines what the editor does for a plugin, and what that leaves behind for later. */
import { seal } from "../../base/values/heap.ts";
import { confined, type Confinement, personalField } from "../../engine/confinement.ts";
import { stateField } from "../../engine/field.ts";
import type { Key } from "../../engine/keys/key.ts";
import type { Mapping } from "../../engine/keys/mapping.ts";
import { tell } from "../../engine/message.ts";
import type { State, Transition } from "../../engine/state.ts";
import { ensure, pushTask } from "../../engine/tasks.ts";
import { feedKeys } from "../../engine/typeahead.ts";
import { changeAutocommands } from "../../vim/autocommands/run.ts";
import { allAutocommands, type Autocommand, autocommands } from "../../vim/autocommands/store.ts";
import { type Register, registers } from "../../vim/memory/registers.ts";
import { runCommands } from "../../vim/script/evaluate.ts";
import type { Permissions } from "./manifest.ts";
import { checkAct } from "./rules.ts";

type Named = Readonly<Record<string, Register | undefined>>;

/** The registers that a key runs or that hold the clipboard, while another's are in their place. */
const ownRegisters = personalField<Named>({});
/** What the user had when the present confinement began. */
const users = stateField<
  {
    readonly state: Pick<State, "mappings" | "options" | "world">;
    readonly named: Named;
    readonly autocommands: ReturnType<typeof autocommands.get>;
  } | undefined
>(undefined);
/** Which plugin has made a mapping or an autocommand, by the function that confines it. */
const makers = new WeakMap<object, string>();

/** Runs `body` confined. No key that it has queued, and no line that it has half typed, outlasts it. */
export function inSandbox(
  state: State,
  sandbox: Confinement | undefined,
  body: Transition,
  pending: readonly Key[] = state.pending,
): State {
  if (!sandbox) return body(state);
  const { typeahead, commandLine, overlay, held, recording } = state;
  const alone = {
    ...state,
    typeahead: undefined,
    commandLine: undefined,
    overlay: undefined,
    held: [],
    recording: undefined,
  };
  return ensure(
    alone,
    (state) => confined(state, sandbox, body),
    (state) => ({ ...state, typeahead, commandLine, overlay, pending, held, recording }),
  );
}

/** `limit` bounds the time of what runs without the user having asked for it. */
export function sandboxFor(
  owner: string,
  granted: Permissions,
  limit: (state: State, body: Transition) => State,
): Confinement {
  const hidden = [...":/=.", ...granted.clipboard ? "" : "+*"];
  const only = (named: Named): Named =>
    Object.fromEntries(hidden.map((name) => [name, named[name]]));
  const withRegisters = (state: State, named: Named): State =>
    registers.update(state, (all) => ({ ...all, named: { ...all.named, ...only(named) } }));
  const sandbox: Confinement = {
    owner,
    check: (state, act) => checkAct(state, owner, granted, act),
    enter(state) {
      seal();
      const { mappings, options, world } = state, { named } = registers.get(state);
      const noted = users.set(state, {
        state: { mappings, options, world },
        named,
        autocommands: autocommands.get(state),
      });
      const environment = (): Record<string, string> =>
        Object.fromEntries(
          Object.entries(world.system.environment()).filter(([name]) => granted.env.includes(name)),
        );
      return {
        ...withRegisters(noted, ownRegisters.get(state)),
        options: granted.clipboard ? options : { ...options, clipboard: "" },
        world: { ...world, system: { ...world.system, environment } },
      };
    },
    leave(state) {
      seal();
      const before = users.get(state)!,
        { mappings, options: { clipboard }, world: { system } } = before.state;
      state = withRegisters(
        ownRegisters.set(state, only(registers.get(state).named)),
        before.named,
      );
      if (state.mappings !== mappings) state = confineMappings(state, sandbox, new Set(mappings));
      if (autocommands.get(state) !== before.autocommands) {
        state = confineAutocommands(
          state,
          sandbox,
          new Set([...before.autocommands.values()].flat()),
          limit,
        );
      }
      return {
        ...users.set(state, undefined),
        options: { ...state.options, clipboard },
        world: { ...state.world, system },
      };
    },
  };
  return sandbox;
}

function confineMappings(state: State, sandbox: Confinement, earlier: ReadonlySet<Mapping>): State {
  const confine = (mapping: Mapping): Mapping => {
    // As `:normal` would, but Insert mode may go on.
    const type = (state: State, keys: readonly Key[]): State =>
      feedKeys(
        pushTask(state, { kind: "keys", outer: undefined, escapes: Infinity }),
        keys,
        mapping,
      );
    const compute: Mapping["compute"] = (state) =>
      inSandbox(
        state,
        sandbox,
        (state) => mapping.compute?.(state, type) ?? type(state, mapping.to),
        [],
      );
    makers.set(compute, sandbox.owner);
    return { ...mapping, compute };
  };
  // In the other modes, a mapping would have a say in a command that the user types.
  const isSafe = ({ mode, from }: Mapping): boolean => "nxsoi".includes(mode) && !isReserved(from);
  const mappings = state.mappings.flatMap((mapping) =>
    earlier.has(mapping) ? mapping : isSafe(mapping) ? confine(mapping) : []
  );
  const changed = { ...state, mappings };
  return mappings.length === state.mappings.length
    ? changed
    : tell(changed, `The plugin ${sandbox.owner} may not map those keys`, "error");
}

/** With these, the user can always reach `:plugin remove`. */
export function isReserved([first]: readonly Key[]): boolean {
  return first === undefined || [":", "\x1b", "\x03"].includes(first);
}

function confineAutocommands(
  state: State,
  sandbox: Confinement,
  earlier: ReadonlySet<Autocommand>,
  limit: (state: State, body: Transition) => State,
): State {
  const confine = (autocommand: Autocommand): Autocommand[] => {
    if (earlier.has(autocommand)) return [autocommand];
    // Such an event takes the place of reading or saving.
    if (autocommand.event.endsWith("Cmd")) return [];
    const run: Transition = (state) =>
      limit(
        state,
        (state) => inSandbox(state, sandbox, (state) => runCommands(state, autocommand.command)),
      );
    makers.set(run, sandbox.owner);
    return [{ ...autocommand, run }];
  };
  return changeEach(state, (list) => list.flatMap(confine));
}

function changeEach(
  state: State,
  change: (list: readonly Autocommand[]) => readonly Autocommand[],
): State {
  return [...autocommands.get(state).keys()].reduce(
    (state, event) => changeAutocommands(state, event, change),
    state,
  );
}

/** Takes away the mappings and autocommands that a plugin has made. */
export function withoutLeftovers(state: State, owner: string): State {
  const isOthers = (made: object | undefined): boolean => !made || makers.get(made) !== owner;
  state = { ...state, mappings: state.mappings.filter(({ compute }) => isOthers(compute)) };
  return allAutocommands(state).every(({ run }) => isOthers(run))
    ? state
    : changeEach(state, (list) => list.filter(({ run }) => isOthers(run)));
}
