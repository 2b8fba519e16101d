import { type Buffer, shortPath } from "../../core/engine/buffer/buffer.ts";
import { allBuffers, findBuffer } from "../../core/engine/buffer/buffer_list.ts";
import type { Link } from "../../core/engine/service.ts";
import type { State } from "../../core/engine/state.ts";
import { serverDefinitions } from "../../core/features/lsp/definitions.ts";
import { attachmentChanged, serverSaid } from "../../core/features/lsp/servers.ts";
import { isServable } from "../../core/features/lsp/wanted.ts";
import { isTrusted, trustedFolders } from "../../core/workbench/trust/trust.ts";
import { visibleWindows } from "../../core/engine/window/window.ts";
import { type Launch, locateServers } from "./locate.ts";
import { News } from "./news.ts";
import type { Owner } from "./session.ts";
import type { Supervisor } from "./supervisor.ts";

/** Edits are sent when typing has paused for this long, or when a request needs them. */
const PAUSE_MS = 120;
/** They are also sent after this many, before the buffer's change log forgets the first. */
const MAX_UNSENT = 200;

/** Which servers a buffer has. */
export interface Assignment {
  /** All of the buffer that the choice depends on. */
  readonly basis: string;
  readonly path: string;
  readonly servers: readonly Supervisor[];
  readonly obstacles: readonly string[];
}

function basisOf({ options: { lspmaxsize } }: State, buffer: Buffer): string {
  if (!isServable(buffer)) return "";
  return `${buffer.text.length > lspmaxsize} ${buffer.options.filetype} ${buffer.path}`;
}

/** Follows the state: gives each buffer its servers, and keeps their documents up to date. */
export class Pool {
  readonly servers = new Map<string, Supervisor>();
  readonly assignments = new Map<number, Assignment>();
  readonly #news: News;
  readonly #warned = new Set<string>();
  #seen: State | undefined;
  #synced: State | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #closed = false;
  /** Loaded, with the JSON-RPC library, when the first installed server is found. */
  #supervisor: typeof Supervisor | "loading" | undefined;

  constructor(private readonly link: Link, private readonly consult: Owner["consult"]) {
    this.#news = new News(link.send);
  }

  /** On a key's path: it only moves a timer. */
  observe(state: State): void {
    const [seen, synced] = [this.#seen, this.#synced];
    this.#seen = state;
    const { buffer } = state;
    if (state.typed.inputs !== seen?.typed.inputs) {
      for (const { session } of this.servers.values()) session?.disk.watcher?.wake();
    }
    if (!seen || !synced || buffer.id !== synced.buffer.id || rulesDiffer(state, synced)) {
      return this.#syncIn(0);
    }
    const served = (this.assignments.get(buffer.id)?.servers.length ?? 0) > 0;
    if (served && buffer.version !== seen.buffer.version) {
      this.#syncIn(buffer.version - synced.buffer.version > MAX_UNSENT ? 0 : PAUSE_MS);
    } else if (
      state.otherBuffers !== seen.otherBuffers || buffer.saved !== seen.buffer.saved ||
      basisOf(state, buffer) !== basisOf(seen, seen.buffer)
    ) this.#syncSoon();
  }

  /** Sends every server what it has missed. One that is not reading is skipped, unless `needed`. */
  sync(needed?: Supervisor): void {
    if (this.#closed) return;
    const state = this.link.state();
    if (this.#synced && rulesDiffer(state, this.#synced)) this.reconsider(state);
    this.#synced = state;
    const buffers = allBuffers(state);
    const ids = new Set(buffers.map(({ id }) => id));
    for (const id of this.assignments.keys()) if (!ids.has(id)) this.#detach(id);
    for (const buffer of buffers) this.#assign(state, buffer);
    const congested = [...this.servers.values()]
      .filter((server) => server !== needed && server.session?.process.congested);
    for (const buffer of buffers) {
      const assignment = this.assignments.get(buffer.id);
      for (const server of assignment?.servers ?? []) {
        if (assignment && !congested.includes(server)) {
          server.session?.sync(buffer, assignment.path);
        }
      }
    }
    if (congested.length > 0) this.#syncSoon();
    const shown = visibleWindows(state).map(({ buffer }) => buffer);
    for (const buffer of buffers.filter(({ id }) => shown.includes(id))) {
      for (const server of this.assignments.get(buffer.id)?.servers ?? []) {
        if (!congested.includes(server)) server.session?.pullDiagnostics(buffer);
      }
    }
  }

  attach(id: number): void {
    const state = this.link.state();
    const buffer = findBuffer(state, id);
    if (buffer) this.#assign(state, buffer);
    this.#syncSoon();
  }

  /** Ends the servers that the config or trust no longer allows, and chooses again for each buffer. */
  reconsider(state: State): void {
    for (const id of this.assignments.keys()) this.#detach(id);
    for (const server of this.servers.values()) {
      const { name, definition, root } = server.launch;
      const same =
        JSON.stringify(serverDefinitions.get(state)[name]) === JSON.stringify(definition);
      const distrusted = this.#synced && isTrusted(this.#synced, root) && !isTrusted(state, root);
      if (same && !distrusted) continue;
      server.stop();
      this.servers.delete(server.id);
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timer);
    await Promise.all([...this.servers.values()].map((server) => server.stop()));
  }

  #syncIn(wait: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      this.sync();
    }, wait);
  }

  #syncSoon(): void {
    if (this.#timer === undefined) this.#syncIn(PAUSE_MS);
  }

  #detach(buffer: number): void {
    for (const server of this.assignments.get(buffer)?.servers ?? []) server.session?.close(buffer);
    this.assignments.delete(buffer);
  }

  #assign(state: State, buffer: Buffer): void {
    const basis = basisOf(state, buffer);
    if (basis === (this.assignments.get(buffer.id)?.basis ?? "")) return;
    this.#detach(buffer.id);
    const { path = "" } = buffer;
    const { launches, obstacles } = this.#choose(state, buffer, path);
    const servers = launches.flatMap((launch) => this.#serverFor(launch) ?? []);
    if (servers.length < launches.length) return;
    this.assignments.set(buffer.id, { basis, path, servers, obstacles });
    const ids = servers.map(({ id }) => id);
    this.link.send(attachmentChanged({ buffer: buffer.id, servers: ids, obstacles }));
  }

  #choose(
    state: State,
    buffer: Buffer,
    path: string,
  ): { readonly launches: readonly Launch[]; readonly obstacles: readonly string[] } {
    if (state.world.headless || !isServable(buffer)) return { launches: [], obstacles: [] };
    if (buffer.text.length > state.options.lspmaxsize) {
      return { launches: [], obstacles: ["the buffer is larger than 'lspmaxsize'"] };
    }
    const { launches, untrusted, missing } = locateServers(state, path, buffer.options.filetype);
    for (const launch of untrusted) this.#askForTrust(state, launch);
    const obstacles = [
      ...untrusted.map(({ name }) => `${name} waits for :trust`),
      ...missing.map((program) => `${program} is not on PATH`),
    ];
    return { launches, obstacles };
  }

  #askForTrust(state: State, launch: Launch): void {
    const id = idOf(launch);
    if (this.#warned.has(id)) return;
    this.#warned.add(id);
    const folder = launch.root === state.world.cwd ? "" : ` ${shortPath(state, launch.root)}`;
    const text = `${launch.name} can run this project's code, so it waits for :trust${folder}`;
    this.link.send(serverSaid({ text, level: "warning" }));
  }

  /** Gives `undefined` while the client is loading; a sync follows when it has. */
  #serverFor(launch: Launch): Supervisor | undefined {
    const id = idOf(launch);
    // A file outside any project, such as a system header, joins a server that is running anyway.
    const joins = launch.stray && !launch.definition.needsTrust;
    const known = this.servers.get(id) ??
      [...this.servers.values()].find((other) => joins && other.launch.name === launch.name);
    if (known) return known;
    if (typeof this.#supervisor !== "function") return void this.#load();
    const { consult } = this;
    const around = { news: this.#news, consult, syncSoon: (): void => this.#syncSoon() };
    const server = new this.#supervisor(id, launch, around);
    this.servers.set(id, server);
    server.restart();
    return server;
  }

  async #load(): Promise<void> {
    if (this.#supervisor) return;
    this.#supervisor = "loading";
    this.#supervisor = (await import("./supervisor.ts")).Supervisor;
    this.sync();
  }
}

function idOf({ name, root }: Launch): string {
  return `${name} ${root}`;
}

function rulesDiffer(a: State, b: State): boolean {
  return serverDefinitions.get(a) !== serverDefinitions.get(b) ||
    trustedFolders.get(a) !== trustedFolders.get(b);
}
