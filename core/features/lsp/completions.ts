/** A server's completions, as a source for the menu. */
import type { CompletionItem, CompletionList, Range } from "vscode-languageserver-protocol";
import { changesSince } from "../../engine/buffer/change_log.ts";
import { replaceAll, replaceText } from "../../engine/buffer/edit.ts";
import { codeBlock } from "../completion/markdown.ts";
import type { Candidate, Deliver, Occasion, Offer } from "../completion/source.ts";
import { tell } from "../../engine/message.ts";
import type { State } from "../../engine/state.ts";
import { replaceBeforeCursor } from "../../vim/insert/completed.ts";
import { expandSnippet } from "../snippets/session.ts";
import { parseSnippet } from "../snippets/syntax.ts";
import { endOfLine, startOfLine } from "../../base/text/lines.ts";
import { joinBlocks, renderDocumentation } from "./markup.ts";
import { type Extent, toExtent } from "./positions.ts";
import { callServers } from "./requests.ts";
import { request } from "../../engine/request.ts";
import { blamingServer, callFor, inquire, type Question, thisPosition } from "./query.ts";
import { runCommand } from "./code_actions.ts";
import { brief, type Server, serversWith } from "./servers.ts";
import { toReplacements, withPlainBreaks } from "./text_edits.ts";
import { whenIdle } from "../../engine/idle.ts";

/** By the protocol's `CompletionItemKind`, from 1. */
const KINDS = ("text method function constructor field variable class interface module property " +
  "unit value enum keyword snippet color file reference folder member constant struct event " +
  "operator type").split(" ");

const INVOKED = 1, BY_CHARACTER = 2, INCOMPLETE = 3;
const SNIPPET = 2;
const LABEL_LENGTH = 48;
const NOTE_LENGTH = 300;

/** The request that an item answers. */
interface Origin {
  readonly server: Server;
  readonly asked: State;
  readonly start: number;
}

/** It lies in the cursor's line and starts at or before the cursor, whatever the server says. */
function replacedBy({ textEdit }: CompletionItem, { asked, start }: Origin): Extent {
  const { buffer: { text }, window: { cursor } } = asked;
  if (!textEdit) return { from: start, to: cursor };
  const { from, to } = toExtent(text, "range" in textEdit ? textEdit.range : textEdit.insert);
  if (from > cursor || from < startOfLine(text, cursor)) return { from: start, to: cursor };
  return { from, to: Math.max(cursor, Math.min(to, endOfLine(text, cursor))) };
}

/** What stands in the text until a snippet is accepted: `printf` for `printf(${1:format})`. */
function standIn(snippet: string, label: string): string {
  const [first] = parseSnippet(snippet.slice(0, 2 * LABEL_LENGTH));
  return (typeof first === "string" && /^.[^\s(<{]*/.exec(first)?.[0]) || label;
}

/** Imports and the like. Those in text that has changed since the request are left out. */
function editElsewhere(state: State, item: CompletionItem, { asked, server }: Origin): State {
  const { id, text, version } = asked.buffer;
  const change = state.buffer.id === id ? changesSince(state.buffer, version) : undefined;
  if (!change) return state;
  try {
    const replacements = toReplacements(text, item.additionalTextEdits ?? [])
      .filter(({ from, to }) => from === to || !change.touches(from + 1, to - 1))
      .map(({ from, to, insert }) => ({ from: change.map(from), to: change.map(to), insert }));
    return replacements.length > 0 ? replaceAll(state, replacements) : state;
  } catch {
    // This also runs between keys, where a failure would come back with every key.
    return tell(
      state,
      `${server.name} sent faulty edits with the completion; they were left out`,
      "warning",
    );
  }
}

function finish(state: State, item: CompletionItem, origin: Origin): State {
  const { server } = origin;
  const edited = editElsewhere(state, item, origin);
  const known = server.capabilities.executeCommandProvider?.commands ?? [];
  const { command } = item;
  return command && known.includes(command.command) ? runCommand(edited, server, command) : edited;
}

/** The part of a candidate that resolving may add to. */
function details(
  item: CompletionItem,
  origin: Origin,
): Pick<Candidate, "documentation" | "finish"> {
  const detail = item.detail ?? item.labelDetails?.description;
  const { filetype } = origin.asked.buffer.options;
  const acts = item.additionalTextEdits?.length || item.command;
  return {
    documentation: (state) =>
      joinBlocks([
        detail ? [codeBlock(filetype, detail)] : [],
        renderDocumentation(state, item.documentation),
      ]),
    finish: acts ? (state) => finish(state, item, origin) : undefined,
  };
}

/** `hasNamesake`: another item has its label, as when two modules export one name. */
function toCandidate(item: CompletionItem, origin: Origin, hasNamesake: boolean): Candidate {
  const { server, asked, start } = origin;
  const { from, to } = replacedBy(item, origin);
  const beyond = asked.buffer.text.sliceString(asked.window.cursor, to);
  const whole = withPlainBreaks(item.textEdit?.newText ?? item.insertText ?? item.label);
  const isSnippet = item.insertTextFormat === SNIPPET;
  const filter = (item.filterText ?? item.label).trim();
  const note = item.labelDetails?.description ?? (hasNamesake ? item.detail : undefined);
  const candidate: Candidate = {
    label: brief(item.label + (item.labelDetails?.detail ?? ""), LABEL_LENGTH),
    filter,
    text: (isSnippet && /[$\\]/.test(whole) ? standIn(whole, filter) : whole).split("\n")[0],
    back: start - from,
    kind: KINDS[(item.kind ?? 1) - 1] ?? "",
    source: server.name.replace(/-language-server$/, ""),
    note: brief(note ?? "", NOTE_LENGTH),
    ...details(item, origin),
    expand(state: State, from: number): State {
      const { buffer: { text }, window: { cursor } } = state;
      const end = Math.min(cursor + beyond.length, text.length);
      const cut = beyond !== "" && text.sliceString(cursor, end) === beyond;
      const cleared = cut ? replaceText(state, cursor, end, "") : state;
      return (isSnippet ? expandSnippet : replaceBeforeCursor)(cleared, from, whole);
    },
  };
  if (!server.capabilities.completionProvider?.resolveProvider) return candidate;
  const question = { server, method: "completionItem/resolve", params: item };
  return {
    ...candidate,
    resolve: (state, done) =>
      inquire<CompletionItem>(state, question, (state, rest) => {
        const resolved = { ...candidate, ...details({ ...item, ...rest }, origin) };
        return whenIdle(state, (state) => done(state, resolved));
      }),
  };
}

function withDefaults(item: CompletionItem, { itemDefaults }: CompletionList): CompletionItem {
  if (!itemDefaults) return item;
  const { editRange, insertTextFormat, data } = itemDefaults;
  const range: Range | undefined = editRange && "insert" in editRange
    ? editRange.insert
    : editRange;
  const textEdit = range && { range, newText: item.textEditText ?? item.label };
  return { insertTextFormat, data, ...item, textEdit: item.textEdit ?? textEdit };
}

function toOffer(answer: CompletionList | CompletionItem[] | null, origin: Origin): Offer {
  const list = Array.isArray(answer) || !answer
    ? { items: answer ?? [], isIncomplete: false }
    : answer;
  const key = (item: CompletionItem): string => item.sortText ?? item.label;
  const byLabel = Map.groupBy(list.items, ({ label }) => label);
  const hasNamesake = ({ label }: CompletionItem): boolean => byLabel.get(label)?.length !== 1;
  const candidates = list.items
    .toSorted((a, b) => key(a) < key(b) ? -1 : key(a) > key(b) ? 1 : 0)
    .map((item) => toCandidate(withDefaults(item, list), origin, hasNamesake(item)));
  return { candidates, incomplete: list.isIncomplete };
}

function questionFor(state: State, server: Server, occasion: Occasion): Question[] {
  const { start, typed, invoked, again } = occasion;
  const triggerCharacter = state.buffer.text.sliceString(Math.max(0, start - 1), start);
  const triggers = server.capabilities.completionProvider?.triggerCharacters ?? [];
  const triggered = typed === "" && triggers.includes(triggerCharacter);
  if (!invoked && !triggered && !/^\D/.test(typed)) return [];
  const context = triggered && !invoked
    ? { triggerKind: BY_CHARACTER, triggerCharacter }
    : { triggerKind: again ? INCOMPLETE : INVOKED };
  return [{
    server,
    method: "textDocument/completion",
    params: { ...thisPosition(state), context },
  }];
}

/** Asks all of the buffer's servers. Each one's items show as soon as they arrive. */
export function serverCompletions(
  asked: State,
  occasion: Occasion,
  deliver: Deliver,
): State | undefined {
  const servers = serversWith(asked, "completionProvider");
  const questions = servers.flatMap((server) => questionFor(asked, server, occasion));
  if (questions.length === 0) return undefined;
  const params = { calls: questions.map(callFor), streams: true };
  return request(
    asked,
    callServers,
    params,
    (state, outcomes) =>
      blamingServer(questions.map(({ server }) => server.name).join(" or "), () => {
        const offers = outcomes.map(({ answer, reason }, index): Offer => {
          if (reason !== undefined) return { candidates: [], incomplete: true };
          const origin = { server: questions[index].server, asked, start: occasion.start };
          return toOffer(answer as CompletionList | CompletionItem[] | null, origin);
        });
        const isPending = outcomes.some(({ isPending }) => isPending);
        const lacksSome = offers.some(({ incomplete }, index) =>
          incomplete && !outcomes[index].isPending
        );
        return deliver(state, {
          candidates: offers.flatMap(({ candidates }) => candidates),
          // A server that a trigger character left out is asked once there is a word.
          incomplete: lacksSome || questions.length < servers.length,
          isPending,
        });
      }),
  );
}
