import { handle, type Service } from "../../core/engine/service.ts";
import { openOutside } from "../../core/features/browser/mod.ts";
import { findProgram } from "../programs.ts";

/** None of them passes its argument through a shell. */
function openers(): string[][] {
  if (Deno.build.os === "windows") return [["rundll32", "url.dll,FileProtocolHandler"]];
  return Deno.build.os === "darwin" ? [["open"]] : [["xdg-open"], ["wslview"], ["gio", "open"]];
}

async function open(target: string): Promise<void> {
  const [name, ...args] = openers().find(([name]) => findProgram(name)) ?? [];
  if (!name) throw new Error(`Cannot open ${target}: ${openers()[0][0]} is not installed`);
  // Detached, so that the browser outlives the editor and cannot draw over it.
  const child = new Deno.Command(findProgram(name)!, {
    args: [...args, target],
    stdin: "null",
    stdout: "null",
    stderr: "null",
    detached: true,
  }).spawn();
  const { code } = await child.status;
  if (code !== 0) throw new Error(`Cannot open ${target}: ${name} ended with status ${code}`);
}

export function startService(): Service {
  return { handlers: [handle(openOutside, open)] };
}
