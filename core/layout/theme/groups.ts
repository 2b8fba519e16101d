/** Vim's highlight groups, and the roles that stand for the standard ones (`:help highlight-groups`). */
import { lazy } from "../../base/lazy.ts";
import { stateField } from "../../engine/field.ts";
import type { State } from "../../engine/state.ts";

export interface Group {
  readonly name: string;
  /** By the keys of `:highlight`, such as "ctermfg". */
  readonly settings: Readonly<Record<string, string>>;
  readonly link?: string;
  /** From `:highlight default link`. It comes back when the group is cleared. */
  readonly defaultLink?: string;
}

export interface StandardGroup extends Group {
  /** The roles that take on its look. The first gives it one while no script has. */
  readonly roles: readonly string[];
}

// Each is a name, after `>` the group that it is linked to, and after `=` its roles.
const STANDARD = `
  Normal=ui.text Comment=comment,markup.quote Constant=constant String>Constant=string,markup.raw
  Character>Constant=character Number>Constant=number Boolean>Constant=boolean Float>Number
  Identifier=variable.builtin,property.key,string.special.key,tag.attribute,markup.link
  Function>Identifier=function Statement=tag,markup.list Conditional>Statement=keyword.conditional
  Repeat>Statement=keyword.repeat Label>Statement=label Operator>Statement=operator
  Keyword>Statement=keyword Exception>Statement=keyword.exception PreProc=keyword.directive,attribute
  Include>PreProc=keyword.import Define>PreProc Macro>PreProc=function.macro PreCondit>PreProc
  Type=type,constructor StorageClass>Type Structure>Type=module,namespace Typedef>Type
  Special=string.special,punctuation.special SpecialChar>Special=string.escape,string.regexp Tag>Special
  Delimiter=punctuation SpecialComment>Special Debug>Special Underlined=markup.link.url Ignore
  Error>ErrorMsg Todo>WarningMsg ErrorMsg=diagnostic.error WarningMsg=diagnostic.warning
  MoreMsg=diagnostic.info Question>MoreMsg ModeMsg>Title Title=ui.title,markup.heading
  Directory=ui.directory Search=ui.search IncSearch=ui.search.current CurSearch>IncSearch
  Visual=ui.selection VisualNOS>Visual Cursor=ui.cursor lCursor CursorIM CursorLine=ui.cursorline
  CursorColumn=ui.cursorcolumn ColorColumn=ui.colorcolumn LineNr=ui.gutter LineNrAbove>LineNr
  LineNrBelow>LineNr CursorLineNr=ui.gutter.current CursorLineSign>SignColumn CursorLineFold>FoldColumn
  SignColumn>LineNr FoldColumn>LineNr NonText=ui.nontext EndOfBuffer>NonText SpecialKey=ui.special
  Conceal>NonText Folded=ui.fold MatchParen=ui.match SpellBad=spell.bad SpellCap>SpellBad
  SpellRare>SpellBad SpellLocal>SpellBad DiffAdd=diff.line.added DiffChange=diff.line.changed
  DiffDelete=diff.line.deleted DiffText=diff.text Added=diff.added Changed=diff.changed
  Removed=diff.deleted,diff.removed StatusLine=ui.status StatusLineNC=ui.status.inactive
  StatusLineTerm>StatusLine StatusLineTermNC>StatusLineNC VertSplit=ui.separator TabLine=ui.tab
  TabLineSel=ui.tab.active TabLineFill>TabLine Pmenu=ui.popup PmenuSel=ui.popup.selected PmenuSbar>Pmenu
  PmenuThumb>PmenuSel WildMenu>PmenuSel QuickFixLine>Search`;

/** By their names in lower case. */
export const standardGroups = lazy((): ReadonlyMap<string, StandardGroup> =>
  new Map(
    STANDARD.trim().split(/\s+/).map((entry) => {
      const [, name, link, roles] = /^(\w+)(?:>(\w+))?(?:=(.*))?$/.exec(entry)!;
      return [name.toLowerCase(), { name, settings: {}, link, roles: roles?.split(",") ?? [] }];
    }),
  )
);

/** The groups that scripts have named, by their names in lower case. */
export const scriptGroups = stateField<ReadonlyMap<string, Group>>(new Map());

export function findGroup(state: State, name: string): Group | undefined {
  const key = name.toLowerCase();
  return scriptGroups.get(state).get(key) ?? standardGroups().get(key);
}

/** The role that the theme has for a group that a script has named. */
export function ownRole(name: string): string {
  return `group.${name.toLowerCase().replaceAll(".", "-")}`;
}

export function roleOfGroup(state: State, name: string): string | undefined {
  const key = name.toLowerCase(), standard = standardGroups().get(key);
  if (scriptGroups.get(state).has(key)) return ownRole(key);
  return standard?.roles[0] ?? (standard?.link && roleOfGroup(state, standard.link));
}
