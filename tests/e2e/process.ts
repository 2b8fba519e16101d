import { JUTE } from "./terminal.ts";

/** Starts the editor without a terminal. `wrapper` is a shell line that runs it as "$@". */
export function spawnJute(sandbox, args, wrapper) {
  const [program, ...rest] = [...wrapper ? ["sh", "-c", wrapper, "sh"] : [], ...JUTE, ...args];
  const streams = { stdin: "null", stdout: "piped", stderr: "piped" };
  const { folder: cwd, env } = sandbox;
  // In a session of its own, or it would find the terminal that the tests run in.
  const detached = Deno.build.os !== "windows";
  return new Deno.Command(program, { args: rest, cwd, env, clearEnv: true, detached, ...streams })
    .spawn();
}

export async function runJute(sandbox, args, wrapper) {
  const { code, stdout, stderr } = await spawnJute(sandbox, args, wrapper).output();
  const decoder = new TextDecoder();
  return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}
