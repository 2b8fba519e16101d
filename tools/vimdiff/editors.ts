import { createEditor } from "../../core/editor.ts";
import type { Action } from "../../core/engine/action.ts";
import { delay } from "../../core/engine/request.ts";
import { update } from "../../core/engine/update.ts";
import { keysToText, parseKeys, textToKeys } from "../../core/engine/keys/key.ts";
import { Rope } from "../../core/base/rope/rope.ts";
import { captureOutput, type ShellJob } from "../../core/vim/shell/requests.ts";
import { capture } from "../../host/shell/process.ts";

const SHOW_CURSOR = "\x1b\x1bi‸\x1b";
const SETTINGS =
  "set nocp enc=utf-8 bs=indent,eol,start nojs nf=bin,hex noek nomore lines=24 co=80";
const PATIENCE_MS = 3000;

/** Keys as the recorded cases hold them: as a register would, but with Ctrl-H for Backspace. */
export function rawKeys(notation: string): string {
  return keysToText(parseKeys(notation).map((key) => key === "<BS>" ? "\x08" : key));
}

/** The only work that this host does is to run a filter. */
async function answer(id: number, name: string, params: unknown): Promise<Action> {
  if (name !== captureOutput.name) return { kind: "refusal", id, reason: `No host for ${name}` };
  const value = await capture(params as ShellJob, AbortSignal.timeout(PATIENCE_MS));
  return { kind: "reply", id, value };
}

export async function askJute(text: string, keys: string): Promise<string> {
  let state = createEditor({ text: Rope.from(text), preset: "vim" });
  const actions: Action[] = [{ kind: "input", inputs: textToKeys(keys + SHOW_CURSOR) }];
  for (let action = actions.shift(); action; action = actions.shift()) {
    const step = update(state, action);
    state = step.state;
    for (const effect of step.effects) {
      if (effect.kind === "resume") actions.push(effect);
      if (effect.kind === "message" && effect.message.text.startsWith("Internal error")) {
        return effect.message.text;
      }
      if (effect.kind === "request" && effect.name !== delay.name) {
        actions.push(await answer(effect.id, effect.name, effect.params));
      }
    }
  }
  return state.buffer.text.toString();
}

/** Gives `undefined` when Vim does not get to the end, as when a prompt eats the closing keys. */
export async function askVim(text: string, keys: string): Promise<string | undefined> {
  const cwd = await Deno.makeTempDir({ prefix: "jute-vimdiff-" });
  try {
    await Deno.writeTextFile(`${cwd}/case.txt`, text);
    // Without a key between them, Vim would read Esc and `[` as the start of a terminal's code.
    const typed = JSON.stringify(`${keys}${SHOW_CURSOR}:w! out\r:qa!\r`)
      .replace(/\\u001b(?=[[\]OP])/g, "$&\\<Ignore>").replaceAll("\x80<", "\\<");
    // Keys that wait would interrupt the search for completions, which "x" prevents.
    const mode = /[\x0e\x10]|\x18\x0c/.test(keys) ? "tx" : "t";
    await Deno.writeTextFile(`${cwd}/keys.vim`, `call feedkeys(${typed}, "${mode}")`);
    const options = [
      "--not-a-term",
      "-u",
      "NONE",
      "-i",
      "NONE",
      "-n",
      "-T",
      "ansi",
      "--cmd",
      SETTINGS,
    ];
    await new Deno.Command("vim", {
      args: [...options, "-S", "keys.vim", "case.txt"],
      cwd,
      env: { LC_ALL: "C.UTF-8" },
      stdin: "null",
      stdout: "null",
      stderr: "null",
      signal: AbortSignal.timeout(PATIENCE_MS),
    }).spawn().status;
    return await Deno.readTextFile(`${cwd}/out`).catch(() => undefined);
  } finally {
    await Deno.remove(cwd, { recursive: true });
  }
}
