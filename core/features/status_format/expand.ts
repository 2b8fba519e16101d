/** Works out the items of a format such as 'statusline' in the focused window. It may wait. */
import { UserError } from "../../base/user_error.ts";
import { toText } from "../../base/values/convert.ts";
import type { State } from "../../engine/state.ts";
import { roleOfGroup } from "../../layout/theme/groups.ts";
import { evaluate } from "../../vim/script/evaluate.ts";
import type { Size, Token } from "./fit.ts";
import { isFlag, itemValue } from "./items.ts";

const ITEM =
  /^(?:([^%]+)|%(-?)(0?)(\d*)(?:\.(\d*))?(?:\{%(.*?)%\}|\{([^}]*)\}|#([^#]*)#|@[^@]*@|(.?)))/su;
const MOST_EXPANSIONS = 100;
const WIDEST = 1000;

type Next = (state: State, tokens: readonly Token[]) => State;

export function evaluateText(
  state: State,
  source: string,
  next: (state: State, text: string) => State,
): State {
  return evaluate(state, source, (state, value) => next(state, toText(value)), {
    script: 0,
    detached: true,
  });
}

function tokenOf(state: State, letter: string, size: Size): Token {
  if (letter === "%") return { kind: "text", text: "%" };
  if (letter === "(") return { kind: "open", size };
  if (letter === ")" || letter === "=" || letter === "<") {
    return { kind: letter === ")" ? "close" : letter === "=" ? "fill" : "cut" };
  }
  if (letter === "*") {
    return { kind: "role", role: size.min > 0 ? roleOfGroup(state, `User${size.min}`) : undefined };
  }
  if (letter === "T" || letter === "X") return { kind: "tab", tab: letter === "T" ? size.min : 0 };
  const value = itemValue(state, letter);
  const text = /[BO]/.test(letter) ? value.toString(16).toUpperCase() : `${value}`;
  return {
    kind: "item",
    text,
    size: { ...size, isZeroed: size.isZeroed && typeof value === "number" },
    isFlag: isFlag(letter),
  };
}

export function expandFormat(
  state: State,
  format: string,
  next: Next,
  earlier: readonly Token[] = [],
  expansions: number = 0,
): State {
  if (expansions > MOST_EXPANSIONS) throw new UserError("The %{%…%} items expand without end");
  const tokens = [...earlier];
  while (format !== "") {
    const [whole, text, minus, zero, min, max, nested, source, group, letter = ""] = ITEM.exec(
      format,
    )!;
    const rest = format = format.slice(whole.length);
    const size = {
      min: Math.min(Number(min), WIDEST),
      max: Number(max || Infinity),
      isLeft: minus === "-",
      isZeroed: zero === "0",
    };
    if (nested !== undefined) {
      return evaluateText(
        state,
        nested,
        (state, text) => expandFormat(state, text + rest, next, tokens, expansions + 1),
      );
    }
    if (source !== undefined) {
      return evaluateText(
        state,
        source,
        (state, text) =>
          expandFormat(
            state,
            rest,
            next,
            [...tokens, { kind: "item", text, size, isFlag: true }],
            expansions,
          ),
      );
    }
    if (text !== undefined) tokens.push({ kind: "text", text });
    else if (group !== undefined) {
      tokens.push({ kind: "role", role: roleOfGroup(state, group) ?? "ui.text" });
    } else tokens.push(tokenOf(state, letter, size));
  }
  return next(state, tokens);
}
