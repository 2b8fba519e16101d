import type { Decoration } from "../../engine/decoration.ts";
import type { Feature, VisibleText } from "../../engine/feature.ts";
import type { State } from "../../engine/state.ts";
import { startOfLine } from "../../base/text/lines.ts";
import { placedSigns } from "../../layout/signs.ts";
import { roleOfGroup } from "../../layout/theme/groups.ts";
import { signCommand } from "./command.ts";
import { signFunctions } from "./functions.ts";
import { definitions } from "./signs.ts";

function showSigns(state: State, { window, buffer, from, to }: VisibleText): Decoration[] {
  const signs = placedSigns.get(buffer);
  if (signs.length === 0) return [];
  const { text } = buffer;
  const first = startOfLine(text, from);
  const roleOf = (group: string | undefined): string | undefined =>
    group && roleOfGroup(state, group);
  // Of equal priorities the newest shows, and so comes last.
  return signs.filter(({ at }) => at >= first && at < to).reverse()
    .sort((a, b) => a.priority - b.priority)
    .flatMap(({ name, at, priority }): Decoration[] => {
      const { text: shown, texthl, linehl, culhl, numhl } = definitions.get(state).get(name) ?? {};
      const line = text.lineAt(at);
      const isCurrent = window.options.cursorline && line === text.lineAt(window.cursor);
      const role = roleOf(isCurrent ? culhl ?? texthl : texthl);
      const [lineRole, numberRole] = [roleOf(linehl), roleOf(numhl)];
      const found: Decoration[] = [];
      if (shown) found.push({ kind: "sign", line, priority, text: shown.trimEnd(), role });
      if (lineRole) found.push({ kind: "line", line, role: lineRole });
      if (numberRole) found.push({ kind: "number", line, role: numberRole });
      return found;
    });
}

export const signs: Feature = {
  id: "signs",
  dependsOn: [placedSigns],
  commands: { "sig[n]": signCommand },
  functions: signFunctions,
  decorate: showSigns,
};
