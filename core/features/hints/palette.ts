/** Every command and Normal-mode key, to find by what it does. */
import type { Feature } from "../../engine/feature.ts";
import type { NamedCommand } from "../../engine/registry.ts";
import type { State } from "../../engine/state.ts";
import { feedKeys } from "../../engine/typeahead.ts";
import { runEx } from "../../vim/ex/execute.ts";
import { promptForEx } from "../../vim/ex/prompt.ts";
import { type Key, spellKeys } from "../../engine/keys/key.ts";
import { activeMappings } from "../../engine/keys/mapping.ts";
import { openPicker } from "../../workbench/picker/open.ts";
import type { Description } from "../../workbench/picker/picker.ts";
import { boundBelow, isPrimary, keysToPress, mappingHelp } from "./bindings.ts";

interface Offer {
  readonly help: string;
  readonly command?: string;
  readonly keys?: readonly Key[];
  readonly run: (state: State) => State;
}

/** A command that completes to no more words than this is listed with each, as `:config show`. */
const MOST_SUBCOMMANDS = 12;

function typing(help: string, keys: readonly Key[], remap: boolean): Offer {
  return { help, keys, run: (state) => feedKeys(state, keys, { remap }) };
}

function keyOffers(state: State): Offer[] {
  return boundBelow(state, state.registry.keys("normal")).filter(isPrimary)
    .map(({ entry, keys }) => typing(entry.help, keysToPress(state, keys), false));
}

/** A command that takes an argument is left on the command line, unless it has a key. */
function commandOffers(state: State, command: NamedCommand, twin: Offer | undefined): Offer[] {
  const { name, help, argument, complete } = command;
  const words = typeof complete === "function" ? complete(state, "") : [];
  const whole = (line: string): Offer => ({
    help,
    command: line,
    run: (state) => runEx(state, line),
  });
  const prompted = { ...whole(name), run: (state: State): State => promptForEx(state, `${name} `) };
  const own = twin ? { ...twin, command: name } : argument === undefined ? whole(name) : prompted;
  if (words.length > MOST_SUBCOMMANDS) return [own];
  return [own, ...words.map((word) => whole(`${name} ${word}`))];
}

/** A key and a command with the same help are one offer. The user's own and the leader's come first. */
function offers(state: State): Offer[] {
  const keys = keyOffers(state);
  const commands = state.registry.commands.toSorted((a, b) => a.name < b.name ? -1 : 1)
    .flatMap((command) =>
      commandOffers(state, command, keys.find(({ help }) => help === command.help))
    );
  const merged = new Set(commands.map(({ keys }) => keys));
  const rank = ({ keys, command = "" }: Offer): number =>
    keys?.[0] === state.options.leader ? 0 : /^\w/.test(command) ? 1 : 2;
  const mapped = activeMappings(state, "n")
    .map((mapping) => typing(mappingHelp(mapping), mapping.from, true));
  const bound = [...commands, ...keys.filter(({ keys }) => !merged.has(keys))];
  return [...mapped, ...bound.sort((a, b) => rank(a) - rank(b))];
}

function describe({ help, command, keys }: Offer): Description {
  return {
    label: command === undefined ? help : `:${command}  ${help}`,
    aside: keys && [{ text: spellKeys(keys), role: "ui.key" }],
  };
}

export function openPalette(state: State): State {
  return openPicker(state, {
    title: "Commands",
    source: offers(state),
    describe,
    accept: (state, { run }) => run(state),
  });
}

const PALETTE = { help: "Find a command", run: openPalette };

export const palette: Feature = {
  id: "palette",
  normal: { "<Leader>P": PALETTE },
  commands: { palette: PALETTE },
};
