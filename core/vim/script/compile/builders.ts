/** Makes the value of a literal from the values of its parts. */
import { UserError } from "../../../base/user_error.ts";
import { concatenate } from "../../../base/values/bytes.ts";
import { toText } from "../../../base/values/convert.ts";
import { Dict } from "../../../base/values/dict.ts";
import { List } from "../../../base/values/list.ts";
import type { Value } from "../../../base/values/value.ts";
import { echoed } from "../run/show.ts";

export const BUILDERS = {
  list: (items: Value[]): Value => new List(items),
  interpolation: (items: Value[]): Value => items.map(echoed).reduce(concatenate),
  dictionary(items: Value[]): Value {
    const dict = new Dict();
    for (let index = 0; index < items.length; index += 2) {
      const key = toText(items[index]);
      if (dict.entry(key)) throw new UserError(`Duplicate key in Dictionary: "${key}"`, 721);
      dict.set(key, items[index + 1]);
    }
    return dict;
  },
};
