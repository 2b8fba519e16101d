/** Ends a child with all that it started, even what has left its process group, as a shell's jobs do. */
import { tryTo } from "../files/errors.ts";
import { IS_WINDOWS } from "../folders.ts";

const GRACE_MILLISECONDS = 500;
const CHECK_MILLISECONDS = 20;

interface Process {
  readonly pid: number;
  readonly parent: number;
  /** The session where the system tells it, and else the process group. */
  readonly leader: number;
}

function linuxProcesses(): Process[] {
  return [...Deno.readDirSync("/proc")].flatMap(({ name }) => {
    const stat = /^\d+$/.test(name) && tryTo(() => Deno.readTextFileSync(`/proc/${name}/stat`));
    if (!stat) return [];
    const [state, parent, , session] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return state === "Z"
      ? []
      : [{ pid: Number(name), parent: Number(parent), leader: Number(session) }];
  });
}

function listedProcesses(): Process[] {
  const { stdout } = new Deno.Command("/bin/ps", { args: ["-Ao", "pid=,ppid=,pgid="] })
    .outputSync();
  return new TextDecoder().decode(stdout).trim().split("\n").map((line) => {
    const [pid, parent, leader] = line.trim().split(/\s+/).map(Number);
    return { pid, parent, leader };
  });
}

/** Those of `roots` that are running, and all that they lead or have started. */
function family(roots: readonly number[]): number[] {
  const all = tryTo(Deno.build.os === "linux" ? linuxProcesses : listedProcesses);
  if (!all) return [...roots];
  const found = new Set(roots);
  for (const root of found) {
    for (const { pid, parent, leader } of all) {
      if (parent === root || leader === root) found.add(pid);
    }
  }
  return all.map(({ pid }) => pid).filter((pid) => found.has(pid));
}

/** `pid` was spawned `detached`. What ignores `signal` is killed after a moment. */
export async function endProcessTree(pid: number, signal: Deno.Signal): Promise<void> {
  if (IS_WINDOWS) {
    return void await new Deno.Command("taskkill", { args: ["/t", "/f", "/pid", `${pid}`] })
      .output();
  }
  let left = family([pid]);
  // A stopped job acts on a signal only when it is continued.
  for (const each of left) {
    for (const name of [signal, "SIGCONT"] as const) tryTo(() => Deno.kill(each, name));
  }
  for (
    let waited = 0;
    left.length > 0 && waited < GRACE_MILLISECONDS;
    waited += CHECK_MILLISECONDS
  ) {
    await new Promise((next) => setTimeout(next, CHECK_MILLISECONDS));
    left = family([pid, ...left]);
  }
  for (const each of left) tryTo(() => Deno.kill(each, "SIGKILL"));
}
