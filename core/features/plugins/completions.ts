import { positionAt } from "../../base/text/lines.ts";
import { onOneLine } from "../../base/text/one_line.ts";
import { request } from "../../engine/request.ts";
import { listOf, optional, recordOf, text } from "../../workbench/store/shapes.ts";
import type { Candidate, Source } from "../completion/source.ts";
import type { Completion } from "./api.ts";
import { checked, infoOf } from "./arguments.ts";
import { runningPlugins } from "./plugin.ts";
import { invokeHandlers } from "./requests.ts";

const MOST_CANDIDATES = 5000;
const completions = optional(listOf(recordOf<Completion>({ text, note: optional(text) })));

export const pluginCompletions: Source = (state, { typed, invoked }, deliver) => {
  const asked = runningPlugins(state).flatMap(({ name, run }) =>
    run.completions.map((handler) => ({ name, run: run.id, handler }))
  );
  if (asked.length === 0 || (typed === "" && !invoked)) return undefined;
  const args = [typed, infoOf(state.buffer), positionAt(state.buffer.text, state.window.cursor)];
  return request(
    state,
    invokeHandlers,
    asked.map(({ run, handler }) => ({ run, handler, args })),
    (state, results) => {
      const candidates = asked.flatMap(({ name: source }, index) =>
        (checked(completions, results[index], `A completion of the plugin ${source}`) ?? []).slice(
          0,
          MOST_CANDIDATES,
        )
          .map(({ text, note }): Candidate => ({
            label: onOneLine(text),
            text: onOneLine(text),
            back: 0,
            kind: "word",
            source,
            note,
          }))
      );
      return deliver(state, { candidates, incomplete: true });
    },
  );
};
