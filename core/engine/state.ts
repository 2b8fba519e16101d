import type { Buffer } from "./buffer/buffer.ts";
import type { CommandLine } from "./command_line.ts";
import type { IntMap } from "../base/collections/int_map.ts";
import type { Stack } from "../base/collections/stack.ts";
import type { InsertMode } from "./insert_mode.ts";
import type { Key } from "./keys/key.ts";
import type { Mapping } from "./keys/mapping.ts";
import type { Options } from "./options/table.ts";
import type { Window } from "./window/window.ts";
import type { Effect, Mouse, TypedInput } from "./action.ts";
import type { Message } from "./message.ts";
import type { Registry } from "./registry.ts";
import type { Requests } from "./request.ts";
import type { Failure, Task } from "./tasks.ts";
import type { Typeahead } from "./typeahead.ts";

/** The shape of nearly all behaviour: the next state, with any effects queued in its outbox. */
export type Transition = (state: State) => State;

/** The whole editor. What belongs to a single feature lives in a field: see `field.ts`. */
export interface State {
  /** The focused window and its buffer, held apart so that an edit copies no collection. */
  readonly buffer: Buffer;
  readonly window: Window;
  readonly otherBuffers: IntMap<Buffer>;
  readonly otherWindows: IntMap<Window>;

  readonly mode: Mode;
  /** Open on top of `mode`, which goes on when it closes. */
  readonly commandLine: CommandLine | undefined;
  /** Takes all input while it is set. */
  readonly overlay: Overlay | undefined;
  /** The keys of an unfinished command. */
  readonly pending: readonly Key[];

  /** Input from the user that has not been handled yet. */
  readonly typed: {
    readonly inputs: readonly TypedInput[];
    readonly next: number;
    /** The input before `next` came from a script, which is still running. */
    readonly fed?: boolean;
  };
  /** Keys from macros and mappings, which come before typed ones. */
  readonly typeahead: Stack<Typeahead>;
  /** Keys that may yet turn out to start a mapping. */
  readonly held: readonly Key[];
  readonly recording: Recording | undefined;

  /** The rest of the running command. No key is read past it. */
  readonly tasks: Stack<Task>;
  readonly failure: Failure | undefined;
  readonly requests: Requests;
  readonly outbox: Stack<Effect>;

  readonly message: Message | undefined;
  /** Global options, and the values that new buffers start with. */
  readonly options: Options;
  readonly mappings: readonly Mapping[];
  readonly fields: readonly (readonly unknown[] | undefined)[];
  readonly registry: Registry;
  readonly world: World;
  /** Milliseconds since 1970, as of the latest action. */
  readonly now: number;
}

export interface Recording {
  readonly register: string;
  readonly keys: Stack<Key>;
  /** The keys before the latest key or mapping, which is no part of the macro if it ends the recording. */
  readonly earlier?: Stack<Key>;
}

/** How a stretch of text is shaped, in selections, regions and registers. */
export type Shape = "char" | "line" | "block";

export type Mode = NormalMode | VisualMode | InsertMode;

export interface NormalMode {
  readonly kind: "normal";
  /** The Insert session that Ctrl-O left for one command. */
  readonly suspended: InsertMode | undefined;
  /**
   * A feature's own mode, by its name in `Feature.modes`. It takes all keys. To the rest of the
   * editor it is Normal mode, and whatever goes back to `NORMAL`, as leaving the window does, ends it.
   */
  readonly featureMode?: string;
}

export interface VisualMode {
  readonly kind: "visual";
  readonly shape: Shape;
  /** The end of the selection that is not the cursor. Both ends are included. */
  readonly anchor: number;
  readonly suspended: InsertMode | undefined;
}

export const NORMAL: NormalMode = { kind: "normal", suspended: undefined };

export function enterFeatureMode(state: State, name: string): State {
  return { ...state, mode: { ...NORMAL, featureMode: name }, pending: [] };
}

/** The name in `Feature.modes` of the mode that takes the next key. */
export function modeName({ commandLine, mode }: State): string {
  if (commandLine) return "commandLine";
  return (mode.kind === "normal" ? mode.featureMode : undefined) ?? mode.kind;
}

/** A picker or dialog. It closes itself by clearing `state.overlay`. */
export interface Overlay {
  readonly key: (state: State, key: Key) => State;
  readonly paste?: (state: State, text: string) => State;
  readonly mouse?: (state: State, mouse: Mouse) => State;
}

/** What the core knows of its surroundings. */
export interface World {
  readonly rows: number;
  readonly columns: number;
  /** Absolute paths, with forward slashes on every system. */
  readonly cwd: string;
  readonly home: string;
  readonly windows: boolean;
  readonly headless: boolean;
  readonly system: System;
  /** No config or stored state is read or written. */
  readonly clean: boolean;
  /**
   * Runs pure work that might never end, such as a backtracking pattern, and gives `undefined` if
   * it had to be stopped. A call costs about 20 µs.
   */
  readonly guard: <T>(work: () => T) => { readonly value: T } | undefined;
}

/** What scripts may learn of the system without waiting. */
export interface System {
  /** Such as "linux", "darwin" or "windows". */
  readonly name: string;
  /** The variables that Jute was started with. */
  readonly environment: () => Readonly<Record<string, string>>;
  /** In bytes. It serves only to stop a script that would use up all memory. */
  readonly memoryInUse: () => number;
  /** The local time zone at a moment: its abbreviation, and how many minutes it is ahead of UTC. */
  readonly zoneAt: (milliseconds: number) => { readonly name: string; readonly minutes: number };
}
