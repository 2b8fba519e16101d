import { Documents } from "../../../host/store/documents.ts";
import { Warnings } from "../../../host/store/warnings.ts";
import assert from "node:assert/strict";
import { isModified } from "../../../core/engine/buffer/buffer.ts";
import { createEditor } from "../../../core/editor.ts";
import { isBusy } from "../../../core/engine/tasks.ts";
import { update } from "../../../core/engine/update.ts";
import { launch } from "../../../core/engine/launch.ts";
import { start } from "../../../core/workbench/files/start.ts";
import { parseKeys } from "../../../core/engine/keys/key.ts";
import { positionAt } from "../../../core/base/text/lines.ts";
import { readService } from "../../../host/files/read_service.ts";
import { writeService } from "../../../host/files/write_service.ts";
import { Services } from "../../../host/services.ts";
import { storeService } from "../../../host/store/service.ts";
import { Desk } from "../files/desk.ts";

/** A folder with a state folder in it, where editors start and end one after another. */
export class Home extends Desk {
  /** `more` adds to the launch; `clean` and `headless` are the world's. */
  async start(names = [], more = {}) {
    const run = new Run(this, names, more);
    await run.type("");
    return run;
  }

  async session(names, keys, more) {
    await (await (await this.start(names, more)).type(keys)).end("quit");
  }

  async crash(names, keys, more) {
    await (await (await this.start(names, more)).type(keys)).end("signal");
  }

  /** Their names for `read` and `write`. */
  get journals() {
    if (!this.names().includes("state") || !this.names("state").includes("journals")) return [];
    return this.names("state/journals").map((name) => `state/journals/${name}`);
  }
}

/** The editor in this process, with the real file and store services. */
class Run {
  messages = [];
  #effects = [];
  #services;

  constructor(home, names, { clean = false, headless = true, ...more }) {
    this.home = home;
    const world = { cwd: home.folder, home: home.folder, clean, headless };
    this.state = createEditor({ preset: "vim", world });
    const link = { state: () => this.state, send: (action) => this.send(action) };
    const folders = { config: home.path("config"), state: home.path("state"), data: home.folder };
    this.#services = new Services({}, link, assert.ifError);
    this.#services.add(readService());
    this.#services.add(writeService());
    const documents = new Documents(folders.state, new Warnings(link));
    this.#services.add(documents);
    this.#services.add(storeService(link, documents));
    const files = names.map((name) => ({ path: `${home.folder}/${name}` }));
    this.send(start({ ...launch.get(this.state), files, folders, ...more }));
  }

  send(action) {
    const { state, effects } = update(this.state, action, Date.now());
    this.state = state;
    this.#effects.push(...effects);
    queueMicrotask(() => {
      this.#services?.observe(this.state);
      for (const effect of this.#effects.splice(0)) this.#carryOut(effect);
    });
  }

  #carryOut(effect) {
    if (effect.kind === "message") this.messages.push(effect.message);
    if (effect.kind === "resume") this.send(effect);
    if (effect.kind === "cancel") this.#services?.cancel(effect.id);
    if (effect.kind === "request") this.#services?.request(effect.id, effect.name, effect.params);
  }

  async type(keys) {
    this.send({ kind: "input", inputs: parseKeys(keys) });
    await this.home.until(() => !isBusy(this.state));
    assert.deepEqual(this.messages.filter(({ text }) => text.startsWith("Internal error")), []);
    return this;
  }

  /** Types keys, and waits until a journal has more in it. */
  async journal(keys) {
    const contents = () => this.home.journals.map((name) => this.home.read(name)).join();
    const before = contents();
    await this.type(keys);
    await this.home.until(() => contents() !== before);
    return this;
  }

  async end(ending) {
    const services = this.#services;
    this.#services = undefined;
    await services?.shutdown(ending);
  }

  get text() {
    return this.state.buffer.text.toString();
  }

  get position() {
    const { line, column } = positionAt(this.state.buffer.text, this.state.window.cursor);
    return [line, column];
  }

  get message() {
    return this.state.message?.text ?? "";
  }

  get warnings() {
    return this.messages.filter(({ level }) => level === "warning").map(({ text }) => text);
  }

  get modified() {
    return isModified(this.state.buffer);
  }

  [Symbol.asyncDispose]() {
    return this.end("quit");
  }
}
