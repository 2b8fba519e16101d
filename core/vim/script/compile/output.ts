/** Compiles the commands that show values. */
import { UserError } from "../../../base/user_error.ts";
import { toText, typeName } from "../../../base/values/convert.ts";
import { Dict } from "../../../base/values/dict.ts";
import { Funcref, type Value } from "../../../base/values/value.ts";
import { stateField } from "../../../engine/field.ts";
import { showError, tell } from "../../../engine/message.ts";
import { print } from "../../ex/output.ts";
import { placeOf } from "../run/location.ts";
import { echoed, joined, unquoted } from "../run/show.ts";
import { errorsThrow } from "../run/unwind.ts";
import type { Expression } from "../syntax/tree.ts";
import type { Emitter } from "./emitter.ts";
import { compile, compileAll, gathered } from "./expression.ts";

/** How `:echohl` wants text shown. */
export const echoLevel = stateField<"info" | "warning">("info");

export function compileEcho(emitter: Emitter, nodes: readonly Expression[]): void {
  const { command } = emitter.site, values = gathered(compileAll(emitter, nodes));
  if (nodes.length === 0) return;
  emitter.emit((frame, machine) => {
    const isPassing = command === "echo" || command === "echon";
    const texts = values(frame, machine).map(isPassing ? echoed : unquoted);
    const text = joined(texts, command === "echon" ? "" : " "),
      level = echoLevel.get(machine.state);
    if (command === "echoerr" && errorsThrow(machine)) throw new UserError(text);
    machine.change((state) => {
      if (isPassing) return print(state, text, { level, continues: command === "echon" });
      if (command !== "echoerr") return tell(state, text, level);
      return {
        ...showError(state, new UserError(text), placeOf(state, frame)),
        typeahead: undefined,
      };
    });
  });
}

function row(name: string, value: Value): string {
  const sign = { Number: "#", Funcref: "*", List: "", Dictionary: "" }[typeName(value) as string];
  const text = value instanceof Funcref ? `${echoed(value)}()` : echoed(value);
  return `${name.padEnd(21)} ${sign ?? " "}${text}`;
}

function nameOf(node: Expression): string {
  if (node.kind === "name") {
    return node.parts.map((part) => typeof part === "string" ? part : "{}").join("");
  }
  if (node.kind === "dot") return `${nameOf(node.base)}.${node.key}`;
  if (node.kind === "constant") return toText(node.value);
  return node.kind === "index" ? `${nameOf(node.base)}[${nameOf(node.index)}]` : "";
}

const ALL = ["g:", "b:", "w:", "t:", "v:"].map((name): Expression => ({
  kind: "name",
  parts: [name],
}));

/** `:let` without a value. */
export function compileVariableList(emitter: Emitter, shown: readonly Expression[]): void {
  for (const node of shown.length > 0 ? shown : ALL) {
    const get = compile(emitter, node), name = nameOf(node);
    emitter.emit((frame, machine) => {
      const value = get(frame, machine), prefix = name === "g:" ? "" : name;
      const rows = value instanceof Dict && name.endsWith(":")
        ? value.entries().map(([key, item]) => row(prefix + key, item))
        : [row(name, value)];
      if (rows.length > 0) machine.change((state) => print(state, rows.join("\n")));
    });
  }
}
