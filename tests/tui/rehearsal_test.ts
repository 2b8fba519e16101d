import { deepEqual, equal } from "node:assert/strict";
import { Display } from "../../tui/display.ts";
import { Rehearsal } from "../../tui/rehearsal.ts";
import { detectAbilities } from "../../tui/terminal/abilities.ts";
import { Session } from "../core/harness.ts";
import { picture } from "./picture.ts";

Deno.test("a rehearsal sends nothing, draws nothing, and leaves no trace in the state", async () => {
  const setup = { preset: "jute", world: { headless: false } };
  const [session, control] = [0, 1].map(() =>
    new Session("one\ntwo\n", setup).type(":inoremap w <lt>Esc>dd<CR>qaAx(")
  );
  const traces = [];
  const link = { state: () => session.state, send: (action) => traces.push(action) };
  const display = new Display("0", detectAbilities(() => undefined), (text) => traces.push(text));
  const rehearsal = new Rehearsal(link, display);
  rehearsal.observe(session.state);
  while (!rehearsal.isOver) await new Promise((resolve) => setTimeout(resolve, 10));
  deepEqual(traces, []);
  for (const keys of ["y)<Esc>q", "j.", "@a", "uu", '"ap']) {
    const [rehearsed, plain] = [session, control].map((each) => picture(each.type(keys).state));
    equal((await rehearsed).text, (await plain).text);
  }
});
