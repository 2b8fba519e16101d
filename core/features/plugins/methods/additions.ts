/** The methods that add commands, keys and options. They go into the plugin's own feature. */
import { Rope } from "../../../base/rope/rope.ts";
import { previousGrapheme } from "../../../base/text/grapheme.ts";
import { onCharacter, positionAt } from "../../../base/text/lines.ts";
import { UserError } from "../../../base/user_error.ts";
import type { ExCall, ExCommand } from "../../../engine/command.ts";
import type { ConfigTable, Feature } from "../../../engine/feature.ts";
import { stateField } from "../../../engine/field.ts";
import type { Input, Region, Selected } from "../../../engine/keys/entry.ts";
import { parseKeys } from "../../../engine/keys/key.ts";
import { lookUpOption } from "../../../engine/options/known.ts";
import { option, type OptionValue } from "../../../engine/options/option.ts";
import { addFeature } from "../../../engine/registry.ts";
import type { State } from "../../../engine/state.ts";
import { rowsOfBlock, wholeCharacters } from "../../../vim/regions/block.ts";
import {
  check,
  flag,
  listOf,
  oneOf,
  optional,
  position,
  recordOf,
  type Shape,
  text,
} from "../../../workbench/store/shapes.ts";
import { addFormatter } from "../../formatting/added.ts";
import type * as Api from "../api.ts";
import {
  type Caller,
  checked,
  extentIn,
  handler,
  infoOf,
  method,
  type Methods,
  offsetIn,
  range,
} from "../arguments.ts";
import { featureId, updateRun } from "../plugin.ts";
import { isReserved } from "../sandbox.ts";
import { eventNamed } from "../../../vim/autocommands/events.ts";

type Table =
  | "commands"
  | "normal"
  | "visual"
  | "insert"
  | "operators"
  | "motions"
  | "objects"
  | "options";

/** These cannot wait, or take the place of reading and saving. */
const IMMEDIATE = /^(?:OptionSet|VimResized|.*Cmd)$/;

/** What the latest motion or text object has found, between its two steps. */
const found = stateField<Selected | undefined>(undefined);
const configured = stateField<Readonly<Record<string, Readonly<Record<string, unknown>>>>>({});

export const pluginTable: ConfigTable = {
  apply: (state, name, table) => configured.update(state, (all) => ({ ...all, [name]: table })),
  reset: (state) => configured.set(state, {}),
};

const details = optional(recordOf<Api.Help & { span?: Api.Span; linewise?: boolean }>({
  help: optional(text),
  span: optional(oneOf("exclusive", "inclusive", "linewise")),
  linewise: optional(flag),
}));

export const optionValue: Shape<OptionValue> = (data) => {
  check(["boolean", "number", "string"].includes(typeof data));
  return data as OptionValue;
};

function add<T extends Table>(
  state: State,
  { name }: Caller,
  table: T,
  key: string,
  entry: NonNullable<Feature[T]>[string],
): State {
  const feature = state.registry.feature(featureId(name)) ?? { id: featureId(name) };
  const isKeys = table !== "commands" && table !== "options";
  if (isKeys && isReserved(parseKeys(key))) {
    throw new UserError(`A plugin cannot bind ${key || "no keys"}`);
  }
  return addFeature(state, { ...feature, [table]: { ...feature[table], [key]: entry } });
}

function helpOf({ name }: Caller, given: Api.Help | undefined): string {
  return given?.help ?? `From the plugin ${name}`;
}

function inputOf({ count, register }: Input): Api.Input {
  return { count, register: register ?? null };
}

function regionOf(state: State, region: Region): Api.Region {
  const { id: buffer, version, text, options } = state.buffer;
  const partOf = ({ from, to }: { from: number; to: number }): Api.Change => ({
    from: positionAt(text, from),
    to: positionAt(text, to),
    text: text.sliceString(from, to),
  });
  const whole = partOf(region);
  const parts = region.shape === "block"
    ? rowsOfBlock(text, region, options.tabstop).map((row) => partOf(wholeCharacters(text, row)))
    : [whole];
  return { buffer, version, shape: region.shape, ...whole, parts };
}

export function commandEntry(
  name: string,
  help: string,
  run: (state: State, call: Api.CommandCall) => State,
): ExCommand {
  if (!/^[A-Z][A-Za-z0-9]*$/.test(name)) {
    throw new UserError(
      `A plugin's command starts with a capital, and has only letters and digits: ${name}`,
    );
  }
  const take = (state: State, { argument, bang, first, last, addresses }: ExCall): State =>
    run(state, { argument: argument.trim(), bang, first, last, hasRange: addresses > 0 });
  return { help, range: "line", bang: true, argument: "text", run: take };
}

/** Asks the plugin where a motion or text object lies. */
function finding(
  caller: Caller,
  id: number,
  place: (text: Rope, result: unknown) => Selected,
): (state: State, input: Input) => State {
  return (state, input) =>
    caller.invoke(
      found.set(state, undefined),
      id,
      [positionAt(state.buffer.text, state.window.cursor), inputOf(input)],
      (state, result) =>
        result === undefined || result === null
          ? state
          : found.set(state, place(state.buffer.text, result)),
    );
}

export const additions: Methods = {
  command: method([text, handler, details], (state, caller, name, id, given) => {
    const entry = commandEntry(
      name,
      helpOf(caller, given),
      (state, call) => caller.invoke(state, id, [call]),
    );
    const noted = updateRun(
      state,
      caller.name,
      ({ commands }) => ({ commands: { ...commands, [name]: id } }),
    );
    return add(noted, caller, "commands", name, entry);
  }),
  key: method(
    [oneOf("normal", "visual", "insert"), text, handler, details],
    (state, caller, mode, keys, id, given) =>
      add(state, caller, mode, keys, {
        help: helpOf(caller, given),
        run: (state, input) => caller.invoke(state, id, [inputOf(input)]),
      }),
  ),
  operator: method(
    [text, handler, details],
    (state, caller, keys, id, given) =>
      add(state, caller, "operators", keys, {
        help: helpOf(caller, given),
        apply: (state, region, input) =>
          caller.invoke(state, id, [regionOf(state, region), inputOf(input)]),
      }),
  ),
  motion: method([text, handler, details], (state, caller, keys, id, given) => {
    const span = given?.span ?? "exclusive";
    const place = (text: Rope, result: unknown): Selected => {
      const end = Math.min(
        offsetIn(text, checked(position, result, "The motion's result")),
        text.length - 1,
      );
      return { start: end, end, span };
    };
    const move = ({ state }: { state: State }): number | undefined => found.get(state)?.end;
    return add(state, caller, "motions", keys, {
      help: helpOf(caller, given),
      span,
      prepare: finding(caller, id, place),
      move,
    });
  }),
  textObject: method([text, handler, details], (state, caller, keys, id, given) => {
    const place = (text: Rope, result: unknown): Selected => {
      const { from, to } = extentIn(text, checked(range, result, "The text object's result"));
      const start = Math.min(from, text.length - 1);
      if (from === to && !given?.linewise) return { start, end: start, span: "exclusive" };
      const end = onCharacter(text, to > from ? previousGrapheme(text, to) : start);
      return { start, end, span: given?.linewise ? "linewise" : "inclusive" };
    };
    return add(state, caller, "objects", keys, {
      help: helpOf(caller, given),
      prepare: finding(caller, id, place),
      select: ({ state }) => found.get(state),
    });
  }),
  option: method([text, optionValue, details], (state, caller, name, initial, given) => {
    const known = lookUpOption(state, name);
    if (!/^[a-z][a-z0-9]*$/.test(name) || known !== undefined) {
      throw new UserError(
        `An option needs a name of small letters and digits that is not taken, unlike ${name}`,
      );
    }
    const wanted = configured.get(state)[caller.name]?.[name] ?? initial;
    if (typeof wanted !== typeof initial) {
      throw new UserError(`${name} under [plugins.${caller.name}] must be a ${typeof initial}`);
    }
    const entry = option("global", wanted as OptionValue, {
      help: helpOf(caller, given),
      min: Number.MIN_SAFE_INTEGER,
    });
    return add(state, caller, "options", name, entry);
  }),
  on: method([text, handler], (state, { name }, event, id) => {
    if (eventNamed(event) !== event || IMMEDIATE.test(event)) {
      throw new UserError(
        eventNamed(event) === event
          ? `The plugin ${name} cannot hear ${event}, since that event cannot wait for it`
          : `The plugin ${name} listens to "${event}", but there is no such event`,
      );
    }
    return updateRun(
      state,
      name,
      ({ listeners }) => ({
        listeners: { ...listeners, [event]: [...listeners[event] ?? [], id] },
      }),
    );
  }),
  completions: method(
    [handler],
    (state, { name }, id) =>
      updateRun(state, name, ({ completions }) => ({ completions: [...completions, id] })),
  ),
  formatter: method([listOf(text), handler], (state, caller, filetypes, id) =>
    addFormatter(state, {
      name: caller.name,
      filetypes,
      format: (state, { milliseconds, onText, onTrouble }) =>
        caller.invoke(
          state,
          id,
          [state.buffer.text.toString(), infoOf(state.buffer)],
          (state, result) =>
            typeof result === "string"
              ? onText(state, Rope.from(result))
              : onTrouble(state, `${caller.name} gave no text`),
          { milliseconds, onTimeout: (state) => onTrouble(state, `${caller.name} took too long`) },
        ),
    })),
};
