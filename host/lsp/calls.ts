import type { Call } from "../../core/engine/service.ts";
import { messageOf } from "../../core/base/user_error.ts";
import type { Outcome, ServerCall } from "../../core/features/lsp/requests.ts";
import type { Pool } from "./pool.ts";

/** Once one server has answered in full, the others have this long. */
const STRAGGLER_MS = 1500;

export async function callOne(
  pool: Pool,
  { server: id, method, params }: ServerCall,
  signal: AbortSignal,
): Promise<unknown> {
  const server = pool.servers.get(id);
  const session = server?.status === "running" ? server.session : undefined;
  if (!server || !session) throw new Error("it is not running");
  const preparing = session.prepareFor(method);
  if (preparing) await preparing;
  signal.throwIfAborted();
  pool.sync(server);
  return await session.request(method, params, signal);
}

type Send = (call: ServerCall, signal: AbortSignal) => Promise<unknown>;

/** With `streams`, the outcomes so far go ahead as each arrives, and no server is given up on. */
export function callAll(
  send: Send,
  { calls, streams }: { readonly calls: readonly ServerCall[]; readonly streams?: boolean },
  { signal, stream }: Call<readonly Outcome[]>,
): Promise<readonly Outcome[]> {
  const outcomes: Outcome[] = calls.map(() => ({ reason: "it took too long", isPending: true }));
  const { promise, resolve } = Promise.withResolvers<readonly Outcome[]>();
  const giveUp = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const finish = (): void => {
    clearTimeout(timer);
    resolve([...outcomes]);
    if (outcomes.some(({ isPending }) => isPending)) giveUp.abort();
  };
  const settle = (index: number, outcome: Outcome): void => {
    outcomes[index] = outcome;
    if (outcomes.every(({ isPending }) => !isPending)) return finish();
    if (streams) return stream([...outcomes]);
    const own = outcomes.filter((_, other) => calls[other].server === calls[index].server);
    if (own.every(({ reason }) => reason === undefined)) timer ??= setTimeout(finish, STRAGGLER_MS);
  };
  for (const [index, call] of calls.entries()) {
    send(call, AbortSignal.any([signal, giveUp.signal])).then(
      (answer) => settle(index, { answer }),
      (error) => settle(index, { reason: messageOf(error) }),
    );
  }
  return promise;
}
