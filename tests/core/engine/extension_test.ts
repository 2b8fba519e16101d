import assert from "node:assert/strict";
import { UserError } from "../../../core/base/user_error.ts";
import { replaceText } from "../../../core/engine/buffer/edit.ts";
import { tell } from "../../../core/engine/message.ts";
import { option } from "../../../core/engine/options/option.ts";
import { addFeature, removeFeature } from "../../../core/engine/registry.ts";
import { ask, askWithin, delay, requestType } from "../../../core/engine/request.ts";
import { enterFeatureMode, NORMAL } from "../../../core/engine/state.ts";
import { ensure, fail, rescue, runKeys, sequence } from "../../../core/engine/tasks.ts";
import { update } from "../../../core/engine/update.ts";
import { statusOf } from "../../../core/layout/status.ts";
import { Session } from "../harness.ts";

function having(feature, text = "‸one\n") {
  const session = new Session(text);
  session.state = addFeature(session.state, { id: "test", ...feature });
  return session;
}

const running = (run) => having({ normal: { K: { help: "", run } } });
const says = (text) => (state) => tell(state, text);

Deno.test("a feature's keys, commands and options come and go with it", () => {
  const session = having({
    normal: { x: { help: "", run: says("key") } },
    commands: { "Hello": { help: "", run: says("command") } },
    options: { pitch: option("buffer", 3, { help: "", aliases: ["pit"], max: 9 }) },
  });
  session.type("x:Hello<CR>:setl pit+=2<CR>");
  assert.deepEqual([session.text, session.messages], ["one", ["key", "command"]]);
  assert.equal(session.type(":set pitch?<CR>").message, "  pitch=5");
  assert.equal(session.type(":new<CR>:set pitch?<CR>").message, "  pitch=3");
  assert.match(session.type(":q<CR>:set pitch=10<CR>").message, /from 0 to 9/);
  session.state = removeFeature(session.state, "test");
  assert.equal(session.type("x").text, "ne");
  assert.match(session.type(":Hello<CR>").message, /Not an editor command/);
  assert.match(session.type(":set pitch?<CR>").message, /Unknown option/);
});

Deno.test("a feature with the same id takes the place of the earlier one", () => {
  const session = running(says("first"));
  const second = { id: "test", normal: { K: { help: "", run: says("second") } } };
  session.type("K").state = addFeature(session.state, second);
  assert.deepEqual(session.type("K").messages, ["first", "second"]);
});

Deno.test("a feature's mode takes all keys until it ends, or the feature goes", () => {
  const session = having({
    normal: { K: { help: "", run: (state) => enterFeatureMode(state, "shout") } },
    modes: {
      shout: {
        key: (state, key) =>
          key === "q" ? { ...state, mode: NORMAL } : replaceText(state, 0, 0, key.toUpperCase()),
        paste: (state) => state,
        mappingMode: () => undefined,
        code: () => "t",
        label: { text: "SHOUT" },
      },
    },
  });
  const label = () => statusOf(session.state, session.state.window).mode.text;
  assert.deepEqual([session.type("Kxd").text, label()], ["DXone", "SHOUT"]);
  assert.deepEqual([session.type("q0x").text, label()], ["Xone", "NORMAL"]);
  session.type("K").state = removeFeature(session.state, "test");
  assert.equal(session.type("x").text, "one");
});

Deno.test("a rescued error is not shown, and carries its value out of :normal", () => {
  const error = new UserError("boom", 123);
  let caught;
  const session = having({
    normal: {
      B: { help: "", run: (state) => fail(state, error) },
      K: {
        help: "",
        run: (state) =>
          rescue(
            state,
            (state) => sequence(state, (state) => runKeys(state, ["B", "x"], false), says("no")),
            (state, failure) => (caught = failure.error, state),
          ),
      },
    },
  });
  session.type(":nmap Y K$x<CR>Y");
  assert.equal(caught, error);
  assert.deepEqual([session.text, session.messages], ["on", []]);
});

Deno.test("clean-up may wait, and the failure goes on after it", () => {
  const cleanUp = (state) => ask(state, delay, 1, says("clean"));
  const session = running((state) =>
    sequence(state, (state) => ensure(state, (state) => fail(state, "boom"), cleanUp), says("no"))
  );
  assert.deepEqual([session.type("Kx").text, session.messages], ["one", ["boom"]]);
  assert.deepEqual([session.expireTimers().text, session.messages], ["ne", ["boom", "clean"]]);
});

Deno.test("Ctrl-C passes a rescue, even when a clean-up fails on its way", () => {
  const forever = (state) => ask(state, delay, 1, says("no"));
  const body = (state) => ensure(state, forever, (state) => fail(state, "boom"));
  const session = running((state) => sequence(state, (s) => rescue(s, body, (s) => s), says("no")));
  assert.deepEqual(session.type("K").type("<C-c>").expireTimers().messages, ["Interrupted"]);
});

for (const staysOpen of [false, true]) {
  Deno.test(`keys wait for a limited time, and the request ${staysOpen ? "stays" : "goes"}`, () => {
    const outcomes = { onReply: tell, onTimeout: says("timeout"), staysOpen };
    const { state } = running((state) =>
      askWithin(state, 5, requestType("slow"), undefined, outcomes).state
    );
    const asked = update(state, { kind: "input", inputs: ["K", "x"] });
    const [timer, { id }] = asked.effects.toSorted((a, b) => a.id - b.id);
    const reply = (state, id) => update(state, { kind: "reply", id, value: "answer" }).state;
    const seen = (state) => [state.buffer.text.toString(), state.message?.text];
    assert.deepEqual(seen(asked.state), ["one\n", undefined]);
    assert.deepEqual(seen(reply(reply(asked.state, id), timer.id)), ["ne\n", "answer"]);
    const late = reply(reply(asked.state, timer.id), id);
    assert.deepEqual(seen(late), ["ne\n", staysOpen ? "answer" : "timeout"]);
  });
}
