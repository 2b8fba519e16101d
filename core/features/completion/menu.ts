import { stateField } from "../../engine/field.ts";
import { cancel, requestBetween } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { matcherFor } from "../../base/fuzzy/identifiers.ts";
import type { Block } from "./markdown.ts";
import { type Candidate, type Offer, type Source, type Word, wordBeforeCursor } from "./source.ts";

/** What one source was asked about the word, and what it has answered. */
interface Inquiry {
  readonly typed: string;
  readonly request: number | undefined;
  readonly offer: Offer | undefined;
}

export interface Choice {
  readonly index: number;
  /** The text that the candidate has taken the place of. */
  readonly replaced: string;
  readonly documentation: readonly Block[];
}

/** The completion of one word. It shows while it has matches. */
export interface Menu {
  readonly buffer: number;
  /** Where the word starts, in this version of the text. */
  readonly start: number;
  readonly version: number;
  readonly inquiries: ReadonlyMap<Source, Inquiry>;
  readonly matches: readonly Candidate[];
  /** What the matches match. */
  readonly typed: string;
  readonly choice: Choice | undefined;
  /** It lists a snippet's choices, and leaves Tab to the snippet. */
  readonly fixed: boolean;
}

const MAX_MATCHES = 100;

export const currentMenu = stateField<Menu | undefined>(undefined);

export function emptyMenu({ buffer: { id, version } }: State, start: number): Menu {
  const nothing = { inquiries: new Map(), matches: [], typed: "", choice: undefined };
  return { ...nothing, buffer: id, start, version, fixed: false };
}

export function closeMenu(state: State): State {
  const menu = currentMenu.get(state);
  if (!menu) return state;
  const requests = [...menu.inquiries.values()].flatMap(({ request }) => request ?? []);
  return currentMenu.set(requests.reduce(cancel, state), undefined);
}

/** Of equal matches, those of an earlier source come first. A word gives way to a richer twin. */
function findMatches(state: State, start: number, offers: readonly Offer[]): Candidate[] {
  const { buffer: { text }, window: { cursor } } = state;
  const matchers = new Map<number, ReturnType<typeof matcherFor>>();
  const taken = new Set([text.sliceString(start, cursor)]);
  const ranked: { candidate: Candidate; penalty: number }[] = [];
  for (const candidate of offers.flatMap(({ candidates }) => candidates)) {
    const { back, filter, label, kind } = candidate;
    if (start - back > cursor || (kind === "word" && taken.has(label))) continue;
    const matcher = matchers.get(back) ?? matcherFor(text.sliceString(start - back, cursor));
    matchers.set(back, matcher);
    const match = matcher(filter ?? label);
    if (!match) continue;
    ranked.push({ candidate, penalty: match.penalty });
    taken.add(candidate.text);
  }
  return ranked.sort((a, b) => a.penalty - b.penalty).slice(0, MAX_MATCHES)
    .map(({ candidate }) => candidate);
}

/** Matches the offers so far against what is typed now. A menu with a choice holds still. */
export function filterMenu(state: State, sources: readonly Source[]): State {
  const menu = currentMenu.get(state);
  if (!menu || menu.choice) return state;
  const { start, typed } = wordBeforeCursor(state);
  if (start !== menu.start) return closeMenu(state);
  const offers = sources.flatMap((source) => menu.inquiries.get(source)?.offer ?? []);
  return currentMenu.set(state, { ...menu, typed, matches: findMatches(state, start, offers) });
}

function note(state: State, source: Source, inquiry: Inquiry): State {
  return currentMenu.update(
    state,
    (menu) => menu && { ...menu, inquiries: new Map(menu.inquiries).set(source, inquiry) },
  );
}

function inquire(
  state: State,
  source: Source,
  word: Word & { readonly invoked: boolean },
  delivered: (state: State) => State,
): State {
  const { typed } = word;
  const earlier = currentMenu.get(state)?.inquiries.get(source);
  const stands = earlier !== undefined && typed.startsWith(earlier.typed);
  const again = stands && earlier.offer?.incomplete === true && typed !== earlier.typed;
  if (stands && !again) return state;
  if (earlier?.request !== undefined) state = cancel(state, earlier.request);
  const asked = source(state, { ...word, again }, (state, offer) => {
    return delivered(note(state, source, { typed, request: undefined, offer }));
  });
  const request = asked && requestBetween(state, asked);
  if (!asked || request === undefined) return asked ?? state;
  return note(asked, source, { typed, request, offer: earlier?.offer });
}

/** Opens the menu for the word before the cursor, or brings it up to date. */
export function refreshMenu(state: State, sources: readonly Source[], invoked: boolean): State {
  const word = { ...wordBeforeCursor(state), invoked };
  if (invoked || currentMenu.get(state)?.start !== word.start) {
    state = currentMenu.set(closeMenu(state), emptyMenu(state, word.start));
  }
  const filter = (state: State): State => filterMenu(state, sources);
  return filter(sources.reduce((state, source) => inquire(state, source, word, filter), state));
}
