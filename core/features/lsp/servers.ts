import type { ServerCapabilities } from "vscode-languageserver-protocol";
import type { Buffer } from "../../engine/buffer/buffer.ts";
import { changeBuffer } from "../../engine/buffer/buffer_list.ts";
import { event } from "../../engine/action.ts";
import { bufferField, stateField } from "../../engine/field.ts";
import { type Message, tell } from "../../engine/message.ts";
import { ask, request } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { UserError } from "../../base/user_error.ts";
import type { StatusItem } from "../../engine/decoration.ts";
import { lspLanguageId } from "../../workbench/languages/language.ts";
import { attachBuffer, type Move, rescanFiles } from "./requests.ts";
import { wantsServers } from "./wanted.ts";

/** What the core knows of one server in one project. */
export interface Server {
  readonly id: string;
  readonly name: string;
  readonly status: "starting" | "running" | "restarting" | "stopped";
  /** Empty unless it is running. From `serversOf`, with what it has registered for that buffer. */
  readonly capabilities: ServerCapabilities;
  readonly registered: readonly Registered[];
  /** Whether it wants to be asked before this move. */
  readonly mendsImportsOf?: (move: Move) => boolean;
  readonly progress: string | undefined;
  /** Goes up whenever its earlier answers may no longer hold. */
  readonly revision: number;
}

/** A capability that a server has added since its start, for the documents that it `fits`. */
export interface Registered {
  readonly capability: string;
  readonly options: unknown;
  readonly fits: (path: string, language: string) => boolean;
}

interface Attachment {
  /** The ids of the buffer's servers, in order of preference. */
  readonly servers: readonly string[];
  /** Why the others that know its language do not serve it. */
  readonly obstacles: readonly string[];
}

export type Capability = keyof ServerCapabilities;

export const servers = stateField<ReadonlyMap<string, Server>>(new Map());
const attachment = bufferField<Attachment>({ servers: [], obstacles: [] });

export const serverChanged = event<Server>((state, server) =>
  servers.update(state, (known) => new Map(known).set(server.id, server))
);

export const attachmentChanged = event<Attachment & { readonly buffer: number }>((state, news) =>
  changeBuffer(state, news.buffer, (buffer) => attachment.setIn(buffer, news))
);

export const serverSaid = event<Pick<Message, "text" | "level">>((state, { text, level }) =>
  tell(state, text, level)
);

export function hasServers(state: State): boolean {
  return servers.get(state).size > 0;
}

/** Once a server runs, a key typed right after opening a file must find that it serves the file. */
export function attachAtOnce(state: State): State {
  if (!hasServers(state) || !wantsServers(state)) return state;
  return ask(state, attachBuffer, state.buffer.id, (state) => state);
}

/** Has the servers, if there are any, told of what has changed on disk. */
export function rescan(state: State, folder?: string): State {
  return hasServers(state) ? request(state, rescanFiles, folder) : state;
}

export function capabilitiesFor(
  { capabilities, registered }: Pick<Server, "capabilities" | "registered">,
  buffer: Buffer,
): ServerCapabilities {
  if (registered.length === 0) return capabilities;
  const language = lspLanguageId(buffer);
  const added = registered.filter(({ fits }) => fits(buffer.path ?? "", language))
    .map(({ capability, options }) => [capability, options]);
  return { ...capabilities, ...Object.fromEntries(added) };
}

export function serversOf(state: State, buffer: Buffer = state.buffer): Server[] {
  const found: Server[] = [];
  for (const id of attachment.get(buffer).servers) {
    const server = servers.get(state).get(id);
    if (!server) continue;
    const capabilities = capabilitiesFor(server, buffer);
    found.push(capabilities === server.capabilities ? server : { ...server, capabilities });
  }
  return found;
}

export function allServers(state: State): Server[] {
  return [...servers.get(state).values()];
}

/** Those of the focused buffer's servers that can do this, in order of preference. */
export function serversWith(state: State, capability: Capability): Server[] {
  return serversOf(state).filter(({ capabilities }) => capabilities[capability]);
}

export function serverWith(state: State, capability: Capability): Server | undefined {
  const isServed = attachment.get(state.buffer).servers.length > 0;
  return isServed ? serversWith(state, capability)[0] : undefined;
}

/** As `serverWith`, but says why there is none. `what` reads as in "Cannot rename". */
export function requireServer(
  state: State,
  capability: Capability,
  what: string,
  advice: string = "See",
): Server {
  const server = serverWith(state, capability);
  if (server) return server;
  const reasons = serversOf(state).map(({ name, status }) =>
    status === "running" ? `${name} does not offer it` : `${name} is ${status}`
  );
  const [reason = "this buffer has no language server"] = [
    ...reasons,
    ...attachment.get(state.buffer).obstacles,
  ];
  throw new UserError(`Cannot ${what}: ${reason}. ${advice} :lsp info.`);
}

/** A server shows in the status line only while it is busy or in trouble. */
export function serverStatus(state: State, buffer: Buffer): StatusItem[] {
  return serversOf(state, buffer).flatMap(({ name, status, progress }) => {
    const doing = status === "running" ? progress : status;
    return doing ? [{ side: "right", text: `${name}: ${doing}`, role: "ui.status.muted" }] : [];
  });
}

/** The first line of a server's text, cut to a length. */
export function brief(text: string, length: number): string {
  const line = text.trimStart().slice(0, length + 1).split(/[\r\n]/)[0];
  return line.length > length ? line.slice(0, length - 1).toWellFormed() + "…" : line;
}
