import { parseKeys } from "../../core/keys/key.ts";
import { Editor } from "../../core/mod.ts";

const SHOW_CURSOR = "\x1b\x1bi‸\x1b";
const SETTINGS =
  "set nocp enc=utf-8 bs=indent,eol,start nojs nf=bin,hex noek nomore lines=24 co=80";
const PATIENCE_MS = 3000;

/** Keys as the recorded cases hold them, one character each. */
export function rawKeys(notation: string): string {
  return parseKeys(notation).map((key) => key === "<BS>" ? "\x08" : key).join("");
}

export function askJute(text: string, keys: string): string {
  return Editor.from(text).type((keys + SHOW_CURSOR).replaceAll("<", "<lt>")).text.toString();
}

/** Gives `undefined` when Vim does not get to the end, as when a prompt eats the closing keys. */
export async function askVim(text: string, keys: string): Promise<string | undefined> {
  const cwd = await Deno.makeTempDir({ prefix: "jute-vimdiff-" });
  try {
    await Deno.writeTextFile(`${cwd}/case.txt`, text);
    // Without a key between them, Vim would read Esc and `[` as the start of a terminal's code.
    const typed = JSON.stringify(`${keys}${SHOW_CURSOR}:w! out\r:qa!\r`)
      .replace(/\\u001b(?=[[\]OP])/g, "$&\\<Ignore>");
    await Deno.writeTextFile(`${cwd}/keys.vim`, `call feedkeys(${typed}, "t")`);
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
