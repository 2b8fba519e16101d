import type { Option } from "./options/option.ts";
import type { Dependency } from "./dependency.ts";
import type { Indenter } from "./indenter.ts";
import type { FunctionTable, VariableTable } from "./function.ts";
import type { Hooks, WaitingEvent } from "./events.ts";
import type { Buffer } from "./buffer/buffer.ts";
import type { ExTable } from "./command.ts";
import type { KeyTable, MotionTable, ObjectTable, OperatorTable } from "./keys/entry.ts";
import type { Key } from "./keys/key.ts";
import type { MappingMode } from "./keys/mapping.ts";
import type { Decoration, Popup, StatusItem, Styled, Surface } from "./decoration.ts";
import type { Window } from "./window/window.ts";
import type { Mouse } from "./action.ts";
import type { State, Transition } from "./state.ts";

/**
 * All that a feature adds to the editor. Where two features bind the same keys, the later one in
 * `features.ts` wins whenever its `when` holds.
 */
export interface Feature {
  /** Adding a feature with the same id replaces this one. */
  readonly id: string;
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
  readonly functions?: FunctionTable;
  readonly variables?: VariableTable;
  /** For options that come and go with the feature. Those in `options/` are typed, and always there. */
  readonly options?: Readonly<Record<string, Option>>;
  readonly config?: Readonly<Record<string, ConfigTable>>;

  readonly modes?: Readonly<Record<string, ModeHandler>>;
  /** Gives `undefined` to leave the event to an earlier feature. */
  readonly mouse?: (state: State, mouse: Mouse) => State | undefined;
  readonly ex?: ExLanguage;
  readonly indenter?: Indenter;
  /** The kinds of comment in the focused buffer's language, each as 'commentstring' would give it. */
  readonly commentForms?: (state: State) => readonly string[];
  /** Shows a file in the focused window, for the layers below the one that reads files. */
  readonly openFile?: (state: State, path: string) => State;
  /** Runs `go`, which jumps to another buffer, once this one is saved or may be left as it is. */
  readonly movingOn?: (state: State, go: (state: State) => State) => State;
  /** For completion: the names of the tags that start with `prefix`. It may wait. */
  readonly tagNames?: (state: State, prefix: string, next: WithTexts) => State;
  /** For completion: the texts of the files that the focused buffer includes. It may wait. */
  readonly includedTexts?: (state: State, next: WithTexts) => State;
  /** Whether its menu of completions shows, for `pumvisible()`. */
  readonly hasMenu?: (state: State) => boolean;
  readonly hooks?: Hooks;
  /**
   * While none of these is set, the feature has nothing to do for a key: its `BetweenKeys` and
   * `Settled` hooks, `decorate`, `surface`, `popups` and `status` are skipped. The window and buffer
   * that count are those being drawn, or else the focused ones.
   */
  readonly dependsOn?: readonly Dependency[];
  /** The programs that it runs for the user, which quitting would end. */
  readonly jobs?: (state: State) => readonly RunningJob[];
  /** Whether its hook for an event such as BufReadCmd takes the place of reading or writing a file. */
  readonly takesOver?: (state: State, event: WaitingEvent, path: string) => boolean;

  /** What to draw on the stretch of text that a window shows. Called for each frame. */
  readonly decorate?: (state: State, view: VisibleText) => Iterable<Decoration>;
  /** For a window that shows cells of the feature's own in place of its buffer's text. */
  readonly surface?: (state: State, window: Window, buffer: Buffer) => Surface | undefined;
  readonly popups?: (state: State) => readonly Popup[];
  readonly status?: (state: State, window: Window, buffer: Buffer) => readonly StatusItem[];
}

type WithTexts = (state: State, texts: readonly string[]) => State;

/** For the code that the first frame needs, which must not import the Ex language. */
export interface ExLanguage {
  readonly run: (state: State, line: string) => State;
  /** What to draw while `line` is being typed, if its command has a preview. */
  readonly preview: (state: State, line: string) => State | undefined;
}

export interface RunningJob {
  readonly name: string;
  /** The buffer that it ends with. */
  readonly buffer?: number;
}

export interface VisibleText {
  readonly window: Window;
  readonly buffer: Buffer;
  readonly from: number;
  readonly to: number;
}

export interface ModeHandler {
  /** `remap` is false for the keys of `.`, `:normal!` and `:noremap`. */
  readonly key: (state: State, key: Key, remap: boolean) => State;
  readonly paste: (state: State, text: string) => State;
  /** Which mappings apply to the next key; none to the `x` of `fx`. */
  readonly mappingMode: (state: State, key: Key) => MappingMode | undefined;
  /** The mode's letters, as Vim's `mode(1)` gives them. */
  readonly code: (state: State) => string;
  /** What the status line calls a feature's own mode. */
  readonly label?: Styled;
}

/** Takes the tables of one kind, such as `[servers.NAME]`, from the config. */
export interface ConfigTable {
  /** Throws a `UserError` for a mistake. */
  readonly apply: (state: State, name: string, table: Readonly<Record<string, unknown>>) => State;
  /** Takes back all that `apply` did, before the config is read again. */
  readonly reset: Transition;
}
