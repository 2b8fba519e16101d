import { listHas } from "../../engine/options/access.ts";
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
  /** The text that the candidate has taken the place of. Under "noinsert" it is only marked. */
  readonly replaced: string | undefined;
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

export function completes(state: State, flag: string): boolean {
  return listHas(state.options.completeopt, flag);
}

/** Leaves out what would put the same text as an earlier one, unless its source tells them apart. */
function withoutTwins(candidates: readonly Candidate[], typed: string): Candidate[] {
  const owners = new Map<string, string>();
  const seen = new Set<string>();
  const texts = new Set([typed]);
  return candidates.filter(({ text, label, kind, source, note = "" }) => {
    if (kind === "word" && texts.has(text)) return false;
    const effect = `${kind === "snippet"} ${text.replace(/\/$/, "")}`;
    const row = `${effect}\n${label}\n${note}`;
    if ((owners.get(effect) ?? source) !== source || seen.has(row)) return false;
    owners.set(effect, source);
    seen.add(row);
    texts.add(text);
    return true;
  });
}

/** Of equal matches, those of an earlier source come first. */
function findMatches(state: State, start: number, offers: readonly Offer[]): Candidate[] {
  const { buffer: { text }, window: { cursor } } = state;
  const matchers = new Map<number, ReturnType<typeof matcherFor>>();
  const penalties = new Map<Candidate, number>();
  for (const candidate of offers.flatMap(({ candidates }) => candidates)) {
    const { back, filter, label } = candidate;
    if (start - back > cursor) continue;
    const matcher = matchers.get(back) ?? matcherFor(text.sliceString(start - back, cursor));
    matchers.set(back, matcher);
    const match = matcher(filter ?? label);
    if (match) penalties.set(candidate, match.penalty);
  }
  const matches = withoutTwins([...penalties.keys()], text.sliceString(start, cursor));
  const penalty = (candidate: Candidate): number => penalties.get(candidate) ?? 0;
  if (!completes(state, "nosort")) matches.sort((a, b) => penalty(a) - penalty(b));
  return matches.slice(0, MAX_MATCHES);
}

/** Matches the offers so far against what is typed now. A menu in which the user has moved holds still. */
export function filterMenu(state: State, sources: readonly Source[]): State {
  const menu = currentMenu.get(state);
  if (!menu || menu.choice?.replaced !== undefined) return state;
  const { start, typed } = wordBeforeCursor(state);
  if (start !== menu.start) return closeMenu(state);
  if (menu.choice?.index && typed === menu.typed) return state;
  const offers = sources.flatMap((source) => menu.inquiries.get(source)?.offer ?? []);
  const matches = findMatches(state, start, offers);
  const marksFirst = matches.length > 0 && completes(state, "noinsert") &&
    !completes(state, "noselect");
  const choice = marksFirst
    ? { index: 0, replaced: undefined, documentation: matches[0].documentation?.(state) ?? [] }
    : undefined;
  return currentMenu.set(state, { ...menu, typed, matches, choice });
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
    const open = currentMenu.get(state)?.inquiries.get(source)?.request;
    return delivered(
      note(state, source, { typed, request: offer.isPending ? open : undefined, offer }),
    );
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
