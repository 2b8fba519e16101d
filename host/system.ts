import { lazy } from "../core/base/lazy.ts";
import type { System } from "../core/engine/state.ts";

/** `World.system` */
export const system: System = {
  name: Deno.build.os,
  environment: lazy(() => Deno.env.toObject()),
  memoryInUse: () => Deno.memoryUsage().heapUsed,
  zoneAt: (milliseconds) => ({
    minutes: -new Date(milliseconds).getTimezoneOffset(),
    // Only on demand, since the first use of `Intl` is slow.
    get name(): string {
      const parts = new Intl.DateTimeFormat("en", { timeZoneName: "short" }).formatToParts(
        milliseconds,
      );
      return parts.find(({ type }) => type === "timeZoneName")?.value ?? "";
    },
  }),
};
