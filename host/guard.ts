import type { Script } from "node:vm";

/** How long one piece of guarded work may take. */
const MILLISECONDS = 2000;

const SLOT = Symbol.for("jute.guarded");
const globals = globalThis as { [SLOT]?: () => unknown };

let script: Script | undefined;

/** `World.guard`. Only the timeout of `node:vm` can stop a RegExp that backtracks without end. */
export function guard<T>(work: () => T): { readonly value: T } | undefined {
  if (!script) {
    const { Script } = process.getBuiltinModule("node:vm");
    script = new Script(`globalThis[Symbol.for("${SLOT.description}")]()`);
  }
  globals[SLOT] = work;
  try {
    return { value: script.runInThisContext({ timeout: MILLISECONDS, displayErrors: false }) };
  } catch (error) {
    if ((error as { code?: string }).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
    throw error;
  } finally {
    globals[SLOT] = undefined;
  }
}
