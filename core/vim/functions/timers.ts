/** Timers (`:help timer`). As in Vim, their callbacks run only while the editor waits. */
import { IntMap } from "../../base/collections/int_map.ts";
import { UserError } from "../../base/user_error.ts";
import { type Data, isTrue, toDict, toInteger } from "../../base/values/convert.ts";
import type { Funcref } from "../../base/values/value.ts";
import type { ExTable } from "../../engine/command.ts";
import { stateField } from "../../engine/field.ts";
import { type Arguments, type FunctionTable, returning } from "../../engine/function.ts";
import { ask, cancel, delay, startRequest } from "../../engine/request.ts";
import type { State } from "../../engine/state.ts";
import { attempt } from "../../engine/tasks.ts";
import { during } from "../ex/modifiers.ts";
import { toFuncref } from "../script/run/calls.ts";
import { accessTo } from "../script/run/runtime.ts";
import { callInBackground, isWaiting, sleeping } from "../script/background.ts";

interface Timer {
  readonly id: number;
  readonly callback: Funcref;
  readonly interval: number;
  /** The calls still to come. */
  readonly repeat: number;
  readonly failures: number;
  readonly due: number;
  readonly paused: boolean;
  readonly request: number;
}

/** How soon a timer that came in the middle of a command tries again. */
const RETRY = 10;
const MOST_FAILURES = 3;

const timers = stateField<IntMap<Timer>>(IntMap.empty);
const lastId = stateField(0);

function arm(state: State, timer: Timer, wait: number): State {
  const { id } = timer, sent = startRequest(state, delay, wait, (state) => expire(state, id));
  const armed = { ...timer, due: state.now + wait, request: sent.id };
  return timers.update(sent.state, (all) => all.set(id, armed));
}

function stop(state: State, id: number): State {
  const request = timers.get(state).get(id)?.request ?? 0;
  return timers.update(cancel(state, request), (all) => all.delete(id));
}

function expire(state: State, id: number): State {
  const timer = timers.get(state).get(id);
  if (!timer || timer.paused) return state;
  if (!isWaiting(state)) return arm(state, timer, RETRY);
  return attempt(
    state,
    (state) => callInBackground(state, timer.callback, [id]),
    (state, failure) => {
      const now = timers.get(state).get(id);
      if (!now) return state;
      const next = { ...now, repeat: now.repeat - 1, failures: now.failures + (failure ? 1 : 0) };
      const goesOn = next.repeat > 0 && next.failures < MOST_FAILURES;
      return goesOn ? arm(cancel(state, now.request), next, next.interval) : stop(state, id);
    },
  );
}

function start(state: State, [time, callee, options]: Arguments): State {
  const times = toInteger((options === undefined ? undefined : toDict(options).get("repeat")) ?? 1);
  const id = lastId.get(state) + 1, interval = Math.min(Math.max(0, toInteger(time)), 2 ** 31 - 1);
  const callback = toFuncref(accessTo(state), callee), repeat = times < 0 ? Infinity : times || 1;
  const timer = { id, callback, interval, repeat, failures: 0, due: 0, paused: false, request: 0 };
  return returning(arm(lastId.set(state, id), timer, interval), id);
}

function pause(state: State, [id, pauses]: Arguments): State {
  const timer = timers.get(state).get(toInteger(id));
  if (!timer) return state;
  const changed = { ...timer, paused: isTrue(pauses) };
  return arm(cancel(state, timer.request), changed, Math.max(0, timer.due - state.now));
}

function describe(state: State, [wanted]: Arguments): Data {
  return timers.get(state).values().filter(({ id }) =>
    wanted === undefined || id === toInteger(wanted)
  )
    .map(({ id, interval, due, repeat, callback, paused }) => ({
      id,
      time: interval,
      remaining: Math.round(due - state.now),
      repeat: repeat === Infinity ? -1 : repeat,
      callback,
      paused,
    }));
}

export const timerFunctions: FunctionTable = {
  "timer_start(time, callback, options?)": {
    help: "Call a function after that many milliseconds",
    run: start,
  },
  "timer_stop(id)": { help: "End a timer", run: (state, [id]) => stop(state, toInteger(id)) },
  "timer_stopall()": {
    help: "End all timers",
    run: (state) => timers.get(state).values().reduce((state, { id }) => stop(state, id), state),
  },
  "timer_pause(id, paused)": { help: "Hold a timer back, or let it go on", run: pause },
  "timer_info(id?)": { help: "A list of the timers", read: describe },
};

export const sleepCommand: ExTable = {
  "sl[eep]": {
    help: "Wait that many seconds, or with m milliseconds; timers run meanwhile",
    range: "number",
    count: true,
    bang: true,
    argument: "text",
    run(state, { count = 1, argument }): State {
      if (!/^m?$/.test(argument)) throw new UserError(`Invalid argument: ${argument}`, 475);
      const time = count * (argument === "m" ? 1 : 1000);
      return during(state, sleeping, undefined, (state) => {
        const waiting = ask(state, delay, time, (state) => state);
        return sleeping.set(waiting, waiting.requests.lastId);
      });
    },
  },
};
