import assert from "node:assert/strict";
import { createEditor } from "../../../core/editor.ts";
import { update } from "../../../core/engine/update.ts";
import { launch } from "../../../core/engine/launch.ts";
import { openedPicker } from "../../../core/workbench/picker/picker.ts";
import { isSettled } from "../../../core/workbench/picker/search.ts";
import { presentEntries } from "../../../core/features/quickfix/drift.ts";
import { currentList, QUICKFIX } from "../../../core/features/quickfix/list.ts";
import { readService } from "../../../host/files/read_service.ts";
import { writeService } from "../../../host/files/write_service.ts";
import { Services } from "../../../host/services.ts";
import { Desk } from "../files/desk.ts";

const SERVICES = {
  diff: { load: () => import("../../../host/diff/service.ts") },
  help: { load: () => import("../../../host/help/service.ts") },
  jobs: { load: () => import("../../../host/jobs/service.ts") },
  names: { load: () => import("../../../host/names/service.ts") },
  picker: { load: () => import("../../../host/picker/service.ts") },
  project: { load: () => import("../../../host/project/service.ts") },
  script: { load: () => import("../../../host/script/service.ts") },
  shell: { load: () => import("../../../host/shell/service.ts") },
  tags: { load: () => import("../../../host/tags/service.ts") },
  spelling: { load: () => import("../../../host/spelling/service.ts") },
};

/** A desk with Jute's own keys, the project's services and a trash. Use it with `await using`. */
export class Workshop extends Desk {
  #services;

  /** A name that ends with a slash is a folder, and a content that starts with "-> " a link. */
  constructor(files = {}, dataParent = undefined, more = {}) {
    super();
    const link = { send: (action) => this.send(action), state: () => this.state };
    this.#services = new Services({ ...SERVICES, ...more }, link, assert.ifError);
    this.data = Deno.makeTempDirSync({ prefix: "jute-data-", dir: dataParent });
    for (const [name, content] of Object.entries(files)) {
      Deno.mkdirSync(this.path(name.replace(/[^/]*$/, "")), { recursive: true });
      if (content.startsWith?.("-> ")) Deno.symlinkSync(content.slice(3), this.path(name));
      else if (!name.endsWith("/")) this.write(name, content);
    }
    const state = createEditor({ world: { cwd: this.folder, home: this.data, headless: false } });
    const folders = { config: this.data, state: this.data, data: `${this.data}/jute` };
    this.state = launch.update(state, (old) => ({ ...old, folders }));
    this.state = { ...this.state, options: { ...this.state.options, shell: "sh" } };
    this.#services.add(readService());
    this.#services.add(writeService());
  }

  send(action) {
    const { state, effects } = update(this.state, action, Date.now());
    this.state = state;
    for (const effect of effects) {
      queueMicrotask(() => {
        if (effect.kind === "request") {
          this.#services.request(effect.id, effect.name, effect.params);
        } else if (effect.kind === "cancel") this.#services.cancel(effect.id);
        else if (effect.kind === "message") this.messages.push(effect.message.text);
        else if (effect.kind === "quit") this.exitStatus = effect.status;
        else this.send(effect);
      });
    }
  }

  /** All that is in the folder, written as for the constructor. */
  tree(prefix = "") {
    const found = {};
    for (const { name, isDirectory, isSymlink } of Deno.readDirSync(this.path(prefix))) {
      const path = prefix + name;
      const inner = isDirectory ? this.tree(`${path}/`) : {};
      if (isSymlink) found[path] = `-> ${Deno.readLinkSync(this.path(path))}`;
      else if (!isDirectory) found[path] = this.read(path);
      else Object.assign(found, Object.keys(inner).length > 0 ? inner : { [`${path}/`]: "" });
    }
    return found;
  }

  /** The open picker's results, once they are final. */
  async results() {
    await this.until(() => isSettled(openedPicker.get(this.state), Infinity));
    return openedPicker.get(this.state).results;
  }

  /** The quickfix list's places, as "name:line:column" from 1. */
  get places() {
    return presentEntries(this.state, currentList(this.state, QUICKFIX) ?? { entries: [] })
      .filter(({ path }) => path)
      .map(({ path, position: { line, column } }) =>
        `${path.slice(this.folder.length + 1)}:${line + 1}:${column + 1}`
      );
  }

  async [Symbol.asyncDispose]() {
    await this.#services.shutdown("quit");
    Deno.removeSync(this.data, { recursive: true });
    this[Symbol.dispose]();
  }
}
