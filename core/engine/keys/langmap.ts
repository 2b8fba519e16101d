/** Commands typed on a keyboard with another alphabet (`:help 'langmap'`). */
import { UserError } from "../../base/user_error.ts";
import type { State } from "../state.ts";
import type { Key } from "./key.ts";

const parsed = new Map<string, ReadonlyMap<Key, Key>>();

/** Throws a `UserError` for a letter without its partner. */
export function parseLangmap(value: string): ReadonlyMap<Key, Key> {
  const known = parsed.get(value);
  if (known) return known;
  const pairs = new Map<Key, Key>();
  for (const part of value.match(/(?:\\.|[^,])+/gsu) ?? []) {
    const written: string[] = part.match(/\\?./gsu) ?? [];
    const keys = written.map((key) => key.replace(/^\\(?=.)/su, ""));
    const divide = written.indexOf(";");
    const [from, to] = divide < 0
      ? [0, 1].map((side) => keys.filter((_, index) => index % 2 === side))
      : [keys.slice(0, divide), keys.slice(divide + 1)];
    if (to.length < from.length) {
      throw new UserError(`'langmap': Matching character missing for ${from[to.length]}`, 357);
    }
    if (to.length > from.length) {
      throw new UserError(`'langmap': Extra characters after semicolon: ${part}`, 358);
    }
    from.forEach((key, index) => pairs.set(key, to[index]));
  }
  parsed.set(value, pairs);
  return pairs;
}

/** What `key` means where it is a command, or the name of a mark or register. */
export function asCommandKey({ options: { langmap } }: State, key: Key): Key {
  return langmap === "" ? key : parseLangmap(langmap).get(key) ?? key;
}
