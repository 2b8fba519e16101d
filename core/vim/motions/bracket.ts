import { whenLoaded } from "../../engine/tasks.ts";
import type { Motion, MotionContext, MotionTable, Target } from "../../engine/keys/entry.ts";
import type { Rope } from "../../base/rope/rope.ts";
import { endOfLine, indentEnd, lastLine, onCharacter } from "../../base/text/lines.ts";
import { landingOn } from "../../layout/goal.ts";
import { findUnmatched, isEscaped } from "./pairs.ts";
import { Scanner } from "./scanner.ts";
import { commentEnd, commentStart, directiveOn, findDirective, hasTextAt } from "./c_blocks.ts";

/** `:help %` */
function match({ state, text, from: cursor }: MotionContext): number | Target | undefined {
  const from = onCharacter(text, cursor);
  const line = text.lineAt(from);
  const directive = directiveOn(text, line);
  const otherDirective = (): Target | undefined => {
    const forward = directive !== "endif";
    const offset = directive && findDirective(text, from, forward, forward);
    return offset === undefined ? undefined : { offset, span: "linewise" };
  };
  if (directive && from <= indentEnd(text, line)) return otherDirective();
  if (hasTextAt(text, from, "/*")) return commentEnd(text, from + 1);
  if (hasTextAt(text, from, "*/")) return commentStart(text, from);
  if (hasTextAt(text, from - 1, "*/")) return commentStart(text, from - 1);
  if (hasTextAt(text, from - 1, "/*")) return commentEnd(text, from);

  const brackets = state.buffer.options.matchpairs.replace(/(.):(.),?/g, "$1$2");
  for (let at = from, end = endOfLine(text, from); at < end; at++) {
    const index = brackets.indexOf(String.fromCharCode(text.charCodeAt(at)));
    if (index < 0) continue;
    const [nesting, wanted, forward] = [brackets[index], brackets[index ^ 1], index % 2 === 0];
    return findUnmatched(text, at, { wanted, nesting, forward, escaped: isEscaped(text, at) });
  }
  return otherDirective();
}

function percentage({ state, text, count }: MotionContext): Target | undefined {
  if (count > 100) return undefined;
  const line = Math.ceil(count * (lastLine(text) + 1) / 100) - 1;
  return { ...landingOn(state, line), span: "linewise" };
}

type Seek = (text: Rope, from: number) => number | undefined;

/** The places that `seek` reaches one after another, `count` at most. */
function outwards(text: Rope, from: number, count: number, seek: Seek): number[] {
  const found: number[] = [];
  while (found.length < count) {
    const next = seek(text, found.at(-1) ?? from);
    if (next === undefined) break;
    found.push(next);
  }
  return found;
}

function enclosing(help: string, seek: Seek): Motion {
  const move = ({ text, from, count }: MotionContext): number | undefined =>
    outwards(text, from, count, seek).at(-1);
  return { help, span: "exclusive", jump: true, move };
}

function unmatched(pair: string, forward: boolean): Seek {
  const [wanted, nesting] = forward ? [pair[1], pair[0]] : pair;
  return (text, from) => findUnmatched(text, from, { wanted, nesting, forward });
}

/** Takes the outermost braces for a class, and those inside them for its methods (`:help ]m`). */
function method(help: string, forward: boolean, brace: "{" | "}"): Motion {
  const outward = forward ? "}" : "{";
  const leave = unmatched("{}", forward);
  const move = ({ text, from, count }: MotionContext): number | undefined => {
    const levels = outwards(text, from, Infinity, leave);
    const seeksExit = brace === outward;
    let inClass = levels.length > 0;
    let found = levels.at(-2);
    const cursor = new Scanner(text, found ?? from);
    for (let left = count - Number(found !== undefined && seeksExit); left > 0; left--) {
      do if (!(forward ? cursor.forward() : cursor.back())) return found; while (!cursor.on("{}"));
      if (seeksExit ? cursor.on(outward) : left === 1) return cursor.at;
      found = inClass ? leave(text, cursor.at) : cursor.at;
      if (found === undefined) return undefined;
      [cursor.at, inClass] = [found, true];
    }
    return found;
  };
  return { help, span: "exclusive", jump: true, move };
}

export const bracketMotions: MotionTable = {
  "%": {
    help: "The matching bracket; with a count, that percentage of the file",
    span: "inclusive",
    jump: true,
    numbered: true,
    prepare: (state, { hasCount }) => hasCount ? whenLoaded(state, (state) => state) : state,
    move: (context) => context.hasCount ? percentage(context) : match(context),
  },
  "[(": enclosing("The enclosing `(`", unmatched("()", false)),
  "])": enclosing("The enclosing `)`", unmatched("()", true)),
  "[{": enclosing("The enclosing `{`", unmatched("{}", false)),
  "]}": enclosing("The enclosing `}`", unmatched("{}", true)),
  "[#": enclosing("The enclosing #if or #else", (text, at) => findDirective(text, at, false, true)),
  "]#": enclosing(
    "The enclosing #else or #endif",
    (text, at) => findDirective(text, at, true, true),
  ),
  "[*": { ...enclosing("Start of the C comment", commentStart), aliases: ["[/"] },
  "]*": {
    ...enclosing("End of the C comment", (text, at) => commentEnd(text, at - 1)),
    aliases: ["]/"],
  },
  "]m": method("Start of the next method", true, "{"),
  "]M": method("End of the next method", true, "}"),
  "[m": method("Start of the previous method", false, "{"),
  "[M": method("End of the previous method", false, "}"),
};
