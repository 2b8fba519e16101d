import type { Buffer } from "../buffer/buffer.ts";
import type { ExTable } from "../ex/command.ts";
import type { KeyTable, MotionTable, ObjectTable, OperatorTable } from "../keys/entry.ts";
import type { Key } from "../keys/key.ts";
import type { MappingMode } from "../keys/mapping.ts";
import type { OptionName } from "../options/table.ts";
import type { Decoration, Popup, StatusItem } from "../view/decoration.ts";
import type { Window } from "../windows/window.ts";
import type { Mouse } from "./action.ts";
import type { State, Transition } from "./state.ts";

/**
 * All that a feature adds to the editor. Where two features bind the same keys, the later one in
 * `features.ts` wins whenever its `when` holds.
 */
export interface Feature {
  readonly motions?: MotionTable;
  readonly objects?: ObjectTable;
  /** Take a motion in Normal mode, and the selection in Visual mode. */
  readonly operators?: OperatorTable;
  readonly visualOperators?: OperatorTable;
  readonly normal?: KeyTable;
  readonly visual?: KeyTable;
  readonly insert?: KeyTable;
  readonly commandLine?: KeyTable;
  readonly commands?: ExTable;

  readonly modes?: Partial<Record<ModeName, ModeHandler>>;
  /** Gives `undefined` to leave the event to an earlier feature. */
  readonly mouse?: (state: State, mouse: Mouse) => State | undefined;
  readonly ex?: ExLanguage;
  readonly hooks?: Partial<Hooks>;

  /** What to draw on the stretch of text that a window shows. Called for each frame. */
  readonly decorate?: (state: State, view: VisibleText) => Iterable<Decoration>;
  readonly popups?: (state: State) => readonly Popup[];
  readonly status?: (state: State, window: Window, buffer: Buffer) => readonly StatusItem[];
}

/** For the code that the first frame needs, which must not import the Ex language. */
export interface ExLanguage {
  readonly run: (state: State, line: string) => State;
  /** What to draw while `line` is being typed, if its command has a preview. */
  readonly preview: (state: State, line: string) => State | undefined;
}

export interface VisibleText {
  readonly window: Window;
  readonly buffer: Buffer;
  readonly from: number;
  readonly to: number;
}

export type ModeName = "normal" | "visual" | "insert" | "commandLine";

export interface ModeHandler {
  /** `remap` is false for the keys of `.`, `:normal!` and `:noremap`. */
  readonly key: (state: State, key: Key, remap: boolean) => State;
  readonly paste: (state: State, text: string) => State;
  /** Which mappings apply to the next key; none to the `x` of `fx`. */
  readonly mappingMode: (state: State, key: Key) => MappingMode | undefined;
}

/** Moments that features can join. Those about a buffer run with that buffer focused. */
export interface Hooks {
  /** Once, before the feature's other hooks. Outside `first_features.ts`, a file may be open by then. */
  readonly starting: Transition;
  /** Once, after they are opened and before `-c` commands run. */
  readonly started: Transition;
  /** A buffer has its file's text, or the start of a large one, or is a new file. */
  readonly opened: Transition;
  /** A buffer has a new path. */
  readonly renamed: Transition;
  readonly writing: Transition;
  readonly written: Transition;
  /** A buffer is about to be dropped. */
  readonly closing: Transition;
  readonly quitting: Transition;
  /** The terminal has the focus again, or a shell command has ended. */
  readonly refocused: Transition;

  // The hooks below must not wait.
  readonly resized: Transition;
  readonly optionChanged: (state: State, name: OptionName) => State;
  /** Before each key that starts a command, in macros too. Must be cheap and idempotent. */
  readonly betweenKeys: Transition;
  /** At the end of each update. `before` is the state that the update began with. */
  readonly settled: (state: State, before: State) => State;
}
