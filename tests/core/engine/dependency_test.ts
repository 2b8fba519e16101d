import { deepEqual, equal, ok } from "node:assert/strict";
import { isDue, option } from "../../../core/engine/dependency.ts";
import { stateField } from "../../../core/engine/field.ts";
import { addFeature } from "../../../core/engine/registry.ts";
import { Session } from "../harness.ts";

Deno.test("a feature's hooks run only while something that it depends on is set", () => {
  const isOn = stateField(false), calls = stateField(0);
  const session = new Session("one\n");
  session.state = addFeature(session.state, {
    id: "counter",
    dependsOn: [isOn, option("autosave")],
    normal: { Q: { help: "Switch", run: (state) => isOn.update(state, (old) => !old) } },
    hooks: { Settled: (state) => calls.update(state, (count) => count + 1) },
  });
  const counts = (keys) => {
    const before = calls.get(session.state);
    return calls.get(session.type(keys).state) > before;
  };
  deepEqual(["l", "Q", "l", "Q", "l"].map(counts), [false, true, true, false, false]);
  session.type(":set autosave<CR>");
  ok(counts("h"));
});

const STEPS = [
  ["ione", "<CR>", "o", "<C-n>", "<Esc>", "/on", "<CR>", ":se", "<Tab>", "<Esc>"],
  [":vsplit<CR>", ":set scrollbind<CR>", "j", ":set noscrollbind<CR>", "<C-w>w", "k"],
  [":diffthis<CR>", ":vnew<CR>", ":diffthis<CR>", "ix<Esc>", ":diffoff!<CR>", "l"],
  [":set title<CR>", ":set notitle<CR>", ":match Error /e/<CR>", ":match none<CR>"],
  [":sign define a text=><CR>", ":sign place 1 line=1 name=a<CR>", ":copen<CR>", ":cclose<CR>"],
  ["gQ", "visual<CR>", " C", "<Down>", "<Esc>", ":set insertmode<CR>", "x"],
];

Deno.test("what is skipped for want of a dependency would have done nothing", () => {
  for (const steps of STEPS) {
    const session = new Session("one\ntwo\n", { preset: "jute" });
    for (const keys of steps) {
      const before = session.state, { state } = session.type(keys);
      const { window, buffer, registry } = state;
      const skipped = (name) =>
        registry.routines(name).filter((each) => !isDue(each, state)).map(({ run }) => run);
      for (const hook of [...skipped("BetweenKeys"), ...skipped("Settled")]) {
        ok(hook(state, before) === state, `${hook} after ${keys}`);
      }
      const view = { window, buffer, from: 0, to: buffer.text.length };
      for (const run of skipped("decorate")) deepEqual([...run(state, view)], []);
      for (const run of skipped("popups")) deepEqual(run(state), []);
      for (const run of skipped("status")) deepEqual(run(state, window, buffer), []);
      for (const run of skipped("surface")) equal(run(state, window, buffer), undefined);
    }
  }
});
