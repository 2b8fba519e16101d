/** `:autocmd`, `:augroup` and `:doautocmd`. */
import { resolvePath } from "../../base/path.ts";
import { UserError } from "../../base/user_error.ts";
import { allBuffers, inBuffer } from "../../engine/buffer/buffer_list.ts";
import type { ExCall, ExTable } from "../../engine/command.ts";
import { visitWindow } from "../../engine/focus_events.ts";
import { tell } from "../../engine/message.ts";
import type { State, Transition } from "../../engine/state.ts";
import { forEach } from "../../engine/tasks.ts";
import { visibleWindows } from "../../engine/window/window.ts";
import { noteIgnored } from "../ex/assign_option.ts";
import { print } from "../ex/output.ts";
import { currentScript, sourceName } from "../script/variables.ts";
import { lengthOfArguments, parsePatterns, parseSelection } from "./arguments.ts";
import { EVENT_NAMES, isAboutFile, isSent } from "./events.ts";
import { changeAutocommands, runAutocommands } from "./run.ts";
import {
  allAutocommands,
  type Autocommand,
  autocommands,
  bufferOfPattern,
  currentGroup,
  groups,
} from "./store.ts";
import { findKnownBuffer } from "../../engine/buffer/unloaded.ts";
import { placeOf } from "../script/run/location.ts";
import { currentFrame } from "../script/run/runtime.ts";

const PATTERN_WIDTH = 10;
const LISTED_AS: Readonly<Record<string, string>> = {
  BufReadPost: "BufRead",
  BufWritePre: "BufWrite",
};

export function addGroup(state: State, name: string): State {
  return groups.update(state, (all) => name === "" || all.includes(name) ? all : [...all, name]);
}

export function addAutocommand(state: State, autocommand: Autocommand): State {
  const { event, group } = autocommand;
  const isAlive = ({ pattern }: Autocommand): boolean =>
    bufferOfPattern(pattern) === undefined ||
    findKnownBuffer(state, bufferOfPattern(pattern)!) !== undefined;
  const noted = isSent(event) ? state : noteIgnored(state, `:autocmd ${event}`);
  return changeAutocommands(
    addGroup(noted, group),
    event,
    (list) => [...list.filter(isAlive), autocommand],
  );
}

export function removeAutocommands(state: State, unwanted: (each: Autocommand) => boolean): State {
  return [...autocommands.get(state)].filter(([, list]) => list.some(unwanted)).reduce(
    (state, [event]) =>
      changeAutocommands(state, event, (list) => list.filter((each) => !unwanted(each))),
    state,
  );
}

function list(state: State, shown: readonly Autocommand[]): State {
  const sorted = shown.toSorted((a, b) =>
    EVENT_NAMES.indexOf(a.event) - EVENT_NAMES.indexOf(b.event)
  );
  const rows = sorted.map(({ group, event, pattern, command }, index) => {
    const before = sorted[index - 1], isNew = before?.group !== group || before.event !== event;
    const heading = isNew ? `${group && `${group}  `}${LISTED_AS[event] ?? event}\n` : "";
    const label = isNew || before.pattern !== pattern ? pattern : "";
    const gap = label.length < PATTERN_WIDTH ? "" : "\n" + " ".repeat(4 + PATTERN_WIDTH);
    return `${heading}    ${label.padEnd(PATTERN_WIDTH)}${gap}${command}`;
  });
  return print(state, ["--- Autocommands ---", ...rows].join("\n"));
}

function autocmd(state: State, { bang, argument }: ExCall): State {
  const { group: named, events, isEveryEvent, rest } = parseSelection(state, argument.trimStart());
  const [patterns, tail] = parsePatterns(state, rest), group = named ?? currentGroup.get(state);
  const [, flags, command] = /^((?:(?:\+\+once|\+\+nested|nested)\s+)*)(.*)$/s.exec(tail)!;
  const isMeant = ({ event, pattern }: Autocommand): boolean =>
    events.includes(event) && (patterns.length === 0 || patterns.includes(pattern));
  if (command !== "" && isEveryEvent) {
    throw new UserError("Cannot define an autocommand for all events", 1155);
  }
  if (bang) state = removeAutocommands(state, (each) => each.group === group && isMeant(each));
  else if (command === "") {
    return list(
      state,
      allAutocommands(state).filter((each) =>
        isMeant(each) && each.group === (named ?? each.group)
      ),
    );
  }
  if (command === "") return state;
  const shared = {
    group,
    command: command.replaceAll("<sfile>", () => sourceName(state, "<sfile>") || "<sfile>"),
    script: currentScript(state),
    place: placeOf(state, currentFrame(state)),
    once: flags.includes("once"),
    nested: flags.includes("nested"),
  };
  return events.flatMap((event) => patterns.map((pattern) => ({ ...shared, event, pattern })))
    .reduce(addAutocommand, state);
}

function deleteGroup(state: State, name: string): State {
  if (!groups.get(state).includes(name)) throw new UserError(`No such group: "${name}"`, 367);
  if (name === currentGroup.get(state)) throw new UserError("Cannot delete the current group", 936);
  const isUsed = allAutocommands(state).some(({ group }) => group === name);
  const told = isUsed ? tell(state, `The group ${name} still had autocommands`, "warning") : state;
  return groups.update(told, (all) => all.filter((other) => other !== name));
}

function augroup(state: State, { bang, argument }: ExCall): State {
  const name = argument.replace(/\s*".*/, "");
  if (bang && name === "") throw new UserError("Argument required: the group to delete", 471);
  if (bang) return deleteGroup(state, name);
  if (name === "") return print(state, groups.get(state).join("  "));
  return /^end$/i.test(name)
    ? currentGroup.set(state, "")
    : currentGroup.set(addGroup(state, name), name);
}

function doAutocommands(state: State, argument: string): State {
  const { group, events, isEveryEvent, rest } = parseSelection(
    state,
    argument.replace(/^<nomodeline>\s*|^\|/, ""),
  );
  if (isEveryEvent && argument.includes("*")) {
    throw new UserError("Cannot run the autocommands of all events", 217);
  }
  return forEach(state, isEveryEvent ? [] : events, (state, event) => {
    const match = rest === ""
      ? undefined
      : isAboutFile(event)
      ? resolvePath(state.world, rest)
      : rest;
    const { filetype } = state.buffer.options;
    const details = match === undefined && event === "FileType"
      ? { match: filetype }
      : { match, file: rest || undefined };
    return runAutocommands(state, event, details, group);
  });
}

/** The focused buffer comes last. */
function doForAllBuffers(state: State, { argument }: ExCall): State {
  const others = allBuffers(state).filter((buffer) => buffer !== state.buffer);
  const body: Transition = (state) => doAutocommands(state, argument);
  return forEach(state, [...others, state.buffer], (state, { id }) => {
    const window = id === state.buffer.id
      ? undefined
      : visibleWindows(state).find(({ buffer }) => buffer === id);
    return window ? visitWindow(state, window.id, body) : inBuffer(state, id, body);
  });
}

function groupsAndEvents(state: State): string[] {
  return [...groups.get(state), ...EVENT_NAMES];
}

export const autocommandCommands: ExTable = {
  "au[tocmd]": {
    help: "Run a command on an event, or list those; with !, remove them first",
    bang: true,
    argument: lengthOfArguments,
    complete: groupsAndEvents,
    run: autocmd,
  },
  "aug[roup]": {
    help: "Put the autocommands that follow in a group, until END; with !, delete it",
    bang: true,
    argument: "text",
    complete: (state) => [...groups.get(state), "END"],
    run: augroup,
  },
  "do[autocmd]": {
    help: "Run an event's autocommands",
    argument: "text",
    complete: groupsAndEvents,
    run: (state, { argument }) => doAutocommands(state, argument),
  },
  "doautoa[ll]": {
    help: "Run an event's autocommands in every buffer",
    argument: "text",
    complete: groupsAndEvents,
    run: doForAllBuffers,
  },
};
