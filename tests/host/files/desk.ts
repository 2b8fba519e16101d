import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { isModified } from "../../../core/engine/buffer/buffer.ts";
import { createEditor } from "../../../core/editor.ts";
import type { Action, Effect } from "../../../core/engine/action.ts";
import type { Link, Service } from "../../../core/engine/service.ts";
import { isBusy } from "../../../core/engine/tasks.ts";
import { update } from "../../../core/engine/update.ts";
import { parseKeys } from "../../../core/engine/keys/key.ts";
import { positionAt } from "../../../core/base/text/lines.ts";
import { readService } from "../../../host/files/read_service.ts";
import { writeService } from "../../../host/files/write_service.ts";
import { corePath } from "../../../host/folders.ts";
import { Services } from "../../../host/services.ts";
import { startService as nameService } from "../../../host/names/service.ts";

/** One byte for each character. */
export function bytes(text: string) {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

export function utf16(text: string, order = "le") {
  const encoded = Buffer.from(text, "utf16le");
  return new Uint8Array(order === "be" ? encoded.swap16() : encoded);
}

/** The editor in this process, with the real file service, in a folder of its own. */
export class Desk {
  folder = corePath(Deno.realPathSync(Deno.makeTempDirSync({ prefix: "jute-files-" })));
  state = createEditor({ preset: "vim", world: { cwd: this.folder, home: this.folder } });
  messages: string[] = [];
  exitStatus: number | undefined;
  #services = new Services({}, { send: (action) => this.send(action) } as Link, assert.ifError);
  #requests = new Set<number>();
  #held: { name: string; effects: Effect[] } | undefined;

  constructor(files: Record<string, string | Uint8Array> = {}) {
    this.#services.add(readService());
    this.#services.add(writeService());
    this.#services.add(nameService());
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  serve(service: Service) {
    this.#services.add(service);
    return this;
  }

  send(action: Action) {
    const { state, effects } = update(this.state, action, Date.now());
    this.state = state;
    for (const effect of effects) queueMicrotask(() => this.#carryOut(effect));
  }

  #carryOut(effect: Effect) {
    if (effect.kind === "message") this.messages.push(effect.message.text);
    if (effect.kind === "quit") this.exitStatus = effect.status;
    if (effect.kind === "resume") this.send(effect);
    if (effect.kind === "cancel") this.#services.cancel(effect.id);
    if (effect.kind !== "request") return;
    if (effect.name === this.#held?.name) return void this.#held.effects.push(effect);
    this.#requests.add(effect.id);
    this.#services.request(effect.id, effect.name, effect.params);
  }

  /** Keeps requests of one type from the host until `work` is done. */
  async holding({ name }: { name: string }, work: () => Promise<void>) {
    const effects: Effect[] = [];
    this.#held = { name, effects };
    await work();
    this.#held = undefined;
    for (const effect of effects) this.#carryOut(effect);
  }

  /** Types keys in Vim's notation, and waits until they have all run. */
  async type(keys: string) {
    this.send({ kind: "input", inputs: parseKeys(keys) });
    await this.until(() => !isBusy(this.state) || this.exitStatus !== undefined);
    assert.deepEqual(this.messages.filter((text) => text.startsWith("Internal error")), []);
    return this;
  }

  async until(holds: () => unknown) {
    const deadline = Date.now() + 30_000;
    do {
      assert(Date.now() < deadline, `Timed out waiting for ${holds}`);
      await new Promise((resolve) => setImmediate(resolve));
    } while (!holds());
  }

  path(name: string) {
    return join(this.folder, name);
  }

  write(name: string, content: string | Uint8Array) {
    Deno.mkdirSync(dirname(this.path(name)), { recursive: true });
    const encoded = typeof content === "string" ? new TextEncoder().encode(content) : content;
    Deno.writeFileSync(this.path(name), encoded);
  }

  read(name: string) {
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(this.bytes(name));
  }

  bytes(name: string) {
    return Deno.readFileSync(this.path(name));
  }

  names(folder = ".") {
    return [...Deno.readDirSync(this.path(folder))].map(({ name }) => name).sort();
  }

  get text() {
    return this.state.buffer.text.toString();
  }

  get name() {
    return this.state.buffer.path?.slice(this.folder.length + 1);
  }

  get position() {
    return positionAt(this.state.buffer.text, this.state.window.cursor);
  }

  get message() {
    return this.state.message?.text;
  }

  get modified() {
    return isModified(this.state.buffer);
  }

  [Symbol.dispose]() {
    for (const id of this.#requests) this.#services.cancel(id);
    Deno.removeSync(this.folder, { recursive: true });
  }
}
