import assert from "node:assert/strict";
import { createEditor } from "../../core/editor.ts";
import { event } from "../../core/engine/action.ts";
import { fire } from "../../core/engine/fire.ts";
import { delay } from "../../core/engine/request.ts";
import { isBusy } from "../../core/engine/tasks.ts";
import { update } from "../../core/engine/update.ts";
import { launch } from "../../core/engine/launch.ts";
import { parseKeys } from "../../core/engine/keys/key.ts";
import { setOption } from "../../core/engine/options/access.ts";
import { Rope } from "../../core/base/rope/rope.ts";
import { highlights } from "../../core/features/syntax/highlights.ts";
import { LANGUAGES } from "../../core/workbench/languages/table.ts";
import { PARSE_DEADLINE } from "../../core/features/syntax/limits.ts";
import { roleAt } from "../../core/features/syntax/spans.ts";
import { moveCursor } from "../../core/engine/window/window.ts";
import { Analyst } from "../../syntax/analyst.ts";
import { readTextFile } from "../../host/files/text_file.ts";
import { startService } from "../../syntax/service.ts";
import { startService as startEditorConfig } from "../../host/editor_config/service.ts";
import { CARET } from "../core/harness.ts";

/** Grammars and queries are slow to load, so the tests of one file share them. */
export const analyst = new Analyst(LANGUAGES, PARSE_DEADLINE);

/** Stands in for the worker's thread only: the jobs are the real ones. */
function sharedWorker() {
  const worker = {
    terminate() {},
    async postMessage({ id, name, args }) {
      if (name === undefined) return;
      const answer = await analyst[name](...structuredClone(args))
        .then((value) => ({ value }), (error) => ({ error: error.message }));
      worker.onmessage({ data: structuredClone({ id, ...answer }) });
    },
  };
  return worker;
}

/** The editor with the syntax service, on a file that has just been opened. */
export class Live {
  messages = [];

  /** `‸` in the text places the cursor. */
  static async open(name, marked, setup = {}) {
    const live = new Live(name, marked, setup);
    live.service = await live.starting;
    live.send(event((state) => fire(state, "BufReadPost"))());
    await live.until(() => !isBusy(live.state));
    return live;
  }

  constructor(name, marked, setup) {
    const { options = {}, preset, config, spawn = sharedWorker, deadline = PARSE_DEADLINE } = setup;
    const world = { headless: !setup.colors, clean: !config, rows: setup.rows ?? 50 };
    let state = createEditor({ text: Rope.from(marked.replace(CARET, "") + "\n"), preset, world });
    state = launch.update(state, (given) => ({ ...given, folders: { config } }));
    for (const [key, value] of Object.entries(options)) state = setOption(state, key, value);
    const path = name.startsWith("/") ? name : `/nowhere/${name}`;
    state = { ...state, buffer: { ...state.buffer, path } };
    this.state = moveCursor(state, Math.max(0, marked.indexOf(CARET)));
    const link = { state: () => this.state, send: (action) => this.send(action), readTextFile };
    this.starting = startService(link, { spawn, deadline });
  }

  send(action) {
    const { state, effects } = update(this.state, action);
    this.state = state;
    queueMicrotask(() => {
      this.service.observe(this.state);
      for (const effect of effects) this.#carryOut(effect);
      this.wake?.();
    });
  }

  async #carryOut(effect) {
    if (effect.kind === "resume") this.send(effect);
    if (effect.kind === "message") this.messages.push(effect.message.text);
    // No time passes here, so a delay never ends.
    if (effect.kind !== "request" || effect.name === delay.name) return;
    const { id, name, params } = effect;
    const handler = [...this.service.handlers, ...startEditorConfig().handlers].find((handler) =>
      handler.name === name
    );
    if (handler) this.send({ kind: "reply", id, value: await handler.run(params) });
    else this.send({ kind: "refusal", id, reason: `no service answers ${name}` });
  }

  async until(condition) {
    const end = Date.now() + 60_000;
    while (!condition()) {
      assert(Date.now() < end, `never came about: ${condition}`);
      let timer;
      await new Promise((resolve) => timer = setTimeout(this.wake = resolve, 20));
      clearTimeout(timer);
    }
    assert.deepEqual(this.messages.filter((text) => text.startsWith("Internal error")), []);
    return this;
  }

  press(inputs) {
    this.send({ kind: "input", inputs });
    return this.until(() =>
      !isBusy(this.state) && this.state.typed.next === this.state.typed.inputs.length
    );
  }

  /** Keys in Vim's notation. */
  type(keys) {
    return this.press(parseKeys(keys));
  }

  get text() {
    return this.state.buffer.text.toString().slice(0, -1);
  }

  get marked() {
    const { text, state: { window: { cursor } } } = this;
    return text.slice(0, cursor) + CARET + text.slice(cursor);
  }

  /** The role at the start of the first `piece` in the text. */
  roleOf(piece) {
    return roleAt(highlights.get(this.state.buffer), this.text.indexOf(piece));
  }

  [Symbol.dispose]() {
    this.service.shutdown();
  }
}

/** A test that reads as file, text, keys, text. The cursor is compared when `after` shows it. */
export function editingFile(title, name, before, keys, after, setup) {
  Deno.test(title, async () => {
    using live = await Live.open(name, before, setup);
    await live.type(keys);
    assert.equal(after.includes(CARET) ? live.marked : live.text, after);
  });
}
