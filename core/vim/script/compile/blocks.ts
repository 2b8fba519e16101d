/** Compiles conditions, loops and `:try`. */
import { UserError } from "../../../base/user_error.ts";
import { isTrue } from "../../../base/values/convert.ts";
import type { Label } from "../run/frame.ts";
import { Iteration } from "../run/iteration.ts";
import { findMatch, patternFor } from "../run/patterns.ts";
import { beginTry, endTry, enterPart, markPart, unwind } from "../run/unwind.ts";
import type { Block, Compound, Expression, Origin } from "../syntax/tree.ts";
import { compileStore } from "./assignment.ts";
import type { Emitter } from "./emitter.ts";
import { compile } from "./expression.ts";

/** What a statement stands in. */
export interface Surroundings {
  /** How many try blocks. */
  readonly depth: number;
  readonly loop?: { readonly again: Label; readonly end: Label; readonly depth: number };
}

type CompileBlock = (emitter: Emitter, block: Block, around: Surroundings) => void;

function jumpUnless(emitter: Emitter, condition: Expression, label: Label): void {
  const get = compile(emitter, condition);
  emitter.emit((frame, machine) => {
    if (!isTrue(get(frame, machine))) frame.pc = label.pc;
  });
}

export function compileLoopExit(emitter: Emitter, around: Surroundings): void {
  const { command } = emitter.site, { loop } = around;
  const to = command === "break" ? loop?.end : loop?.again;
  if (to && loop?.depth === around.depth) return emitter.jump(to);
  emitter.emit((_, machine) => {
    if (to) return unwind(machine, { kind: "jump", to, depth: loop!.depth });
    throw new UserError(`:${command} without :while or :for`, command === "break" ? 587 : 586);
  });
}

/** A function that outlives an error in the value still ends, with 0. */
export function compileReturn(
  emitter: Emitter,
  statement: Origin & { readonly value: Expression },
): void {
  const { after } = emitter.site, failed = { pc: 0 };
  emitter.begin(statement, failed);
  const get = compile(emitter, statement.value);
  emitter.emit((frame, machine) => {
    if (!frame.call) throw new UserError(":return not inside a function", 133);
    const value = get(frame, machine);
    if (frame.failedIn || (frame.kind === "function" && !frame.guards)) machine.leave(value);
    else unwind(machine, { kind: "return", value });
  });
  emitter.place(failed);
  emitter.begin(statement, after);
  emitter.emit((frame, machine) => frame.call && unwind(machine, { kind: "return", value: 0 }));
}

export function compileCompound(
  emitter: Emitter,
  statement: Origin & Compound,
  around: Surroundings,
  compileBlock: CompileBlock,
): void {
  const end = emitter.site.after;
  const repeat = (body: Block, again: Label): void => {
    compileBlock(emitter, body, { ...around, loop: { again, end, depth: around.depth } });
    emitter.begin(statement, end);
    emitter.jump(again);
  };
  switch (statement.kind) {
    case "if":
      for (const branch of statement.branches) {
        const next = { pc: 0 };
        emitter.begin(branch, end);
        if (branch.condition) jumpUnless(emitter, branch.condition, next);
        compileBlock(emitter, branch.body, around);
        emitter.begin(branch, end);
        if (branch !== statement.branches.at(-1)) emitter.jump(end);
        emitter.place(next);
      }
      return;
    case "while": {
      const again = emitter.place();
      jumpUnless(emitter, statement.condition, end);
      return repeat(statement.body, again);
    }
    case "for": {
      const slot = emitter.slot(), item = emitter.slot(), items = compile(emitter, statement.items);
      emitter.reserved += 2;
      emitter.emit((frame, machine) =>
        void (frame.slots[slot] = new Iteration(items(frame, machine)))
      );
      const again = emitter.place();
      emitter.emit((frame) => {
        const value = frame.slots[item] = (frame.slots[slot] as Iteration).next();
        if (value === undefined) frame.pc = end.pc;
      });
      compileStore(emitter, statement.target, emitter.reader(item));
      repeat(statement.body, again);
      emitter.reserved -= 2;
      return;
    }
    case "try":
      return compileTry(emitter, statement, { ...around, depth: around.depth + 1 }, compileBlock);
  }
}

function compileTry(
  emitter: Emitter,
  statement: Origin & Compound & { kind: "try" },
  inside: Surroundings,
  compileBlock: CompileBlock,
): void {
  const end = emitter.site.after, labels = { catches: { pc: 0 }, cleanUp: { pc: 0 } };
  const compilePart = (body: Block): void => {
    compileBlock(emitter, body, inside);
    emitter.begin(statement, end);
    emitter.emit((frame) => enterPart(frame, "finally", undefined));
  };
  emitter.emit((_, machine) => beginTry(machine, labels));
  compileBlock(emitter, statement.body, inside);
  if (statement.unclosed.length > 0) emitter.emit((frame) => markPart(frame, "catch", undefined));
  compilePart(statement.unclosed);
  emitter.place(labels.catches);
  for (const clause of statement.catches) {
    const next = { pc: 0 }, { pattern } = clause;
    emitter.begin(clause, end);
    emitter.emit((frame, { state }) => {
      const { exit } = frame.guards!.top,
        value = exit?.kind === "throw" ? exit.exception.value : "";
      if (pattern && !findMatch(state, patternFor(state, pattern, false), value)) {
        frame.pc = next.pc;
      }
    });
    compilePart(clause.body);
    emitter.place(next);
  }
  emitter.emit((frame) => enterPart(frame, "finally", frame.guards!.top.exit));
  emitter.place(labels.cleanUp);
  compileBlock(emitter, statement.cleanUp, inside);
  emitter.begin({ line: statement.line, command: "endtry" }, end);
  emitter.emit((_, machine) => {
    const held = endTry(machine);
    if (held) unwind(machine, held);
  });
}
