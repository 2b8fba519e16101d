/** The roles that stand for Vim's standard highlight groups. */

const GROUPS = `
  comment=comment constant=constant string=string character=character number=number
  boolean=boolean float=number identifier=variable function=function statement=keyword
  keyword=keyword operator=operator label=label preproc=keyword.directive type=type
  special=string.special delimiter=punctuation underlined=markup.link.url error=diagnostic.error
  todo=diagnostic.warning errormsg=diagnostic.error warningmsg=diagnostic.warning
  moremsg=diagnostic.info question=diagnostic.info title=ui.title directory=ui.directory
  search=ui.search incsearch=ui.search.current visual=ui.selection cursorline=ui.cursorline
  colorcolumn=ui.colorcolumn linenr=ui.gutter cursorlinenr=ui.gutter.current nontext=ui.nontext
  folded=ui.fold matchparen=ui.match spellbad=spell.bad diffadd=diff.line.added
  diffchange=diff.line.changed diffdelete=diff.line.deleted difftext=diff.text`;

export function roleOfGroup(name: string): string | undefined {
  const prefix = `${name.toLowerCase()}=`;
  return GROUPS.split(/\s+/).find((pair) => pair.startsWith(prefix))?.slice(prefix.length);
}
