import type { Feature } from "./engine/feature.ts";
import { browser } from "./features/browser/mod.ts";
import { completion } from "./features/completion/mod.ts";
import { filePaths } from "./features/completion/paths.ts";
import { bufferWords } from "./features/completion/words.ts";
import { conflicts } from "./features/conflicts/mod.ts";
import { dashboard } from "./features/dashboard/mod.ts";
import { debugging } from "./features/debugger/mod.ts";
import { diff } from "./features/diff/mod.ts";
import { editorConfig } from "./features/editor_config/mod.ts";
import { explorer } from "./features/explorer/mod.ts";
import { finder } from "./features/finder/mod.ts";
import { foldClicks, folding } from "./features/folds/mod.ts";
import { formatting } from "./features/formatting/mod.ts";
import { blame } from "./features/git/blame.ts";
import { git } from "./features/git/mod.ts";
import { grep } from "./features/grep/mod.ts";
import { health } from "./features/health/mod.ts";
import { help } from "./features/help/mod.ts";
import { keyHints } from "./features/hints/mod.ts";
import { palette } from "./features/hints/palette.ts";
import { serverCompletions } from "./features/lsp/completions.ts";
import { languageServers } from "./features/lsp/mod.ts";
import { labelJump } from "./features/label_jump/mod.ts";
import { memoryPickers } from "./features/memory_pickers/mod.ts";
import { pinnedFiles } from "./features/pins/mod.ts";
import { quickfix } from "./features/quickfix/mod.ts";
import { recentFilePicker } from "./features/recent_files/mod.ts";
import { sessions } from "./features/sessions/mod.ts";
import { snippetCompletions } from "./features/snippets/library.ts";
import { snippets } from "./features/snippets/mod.ts";
import { commentToggle } from "./features/syntax/comment_toggle.ts";
import { smartIndent } from "./features/syntax/indent.ts";
import { guides, matchingPair, syntaxColors } from "./features/syntax/mod.ts";
import { modelines } from "./features/syntax/modelines.ts";
import { blockMotions } from "./features/syntax/block_motions.ts";
import { lineObjects } from "./features/syntax/line_objects.ts";
import { rebaseActions } from "./features/syntax/rebase.ts";
import { sectionMotions } from "./features/syntax/sections.ts";
import { nodeSelection } from "./features/syntax/node_selection.ts";
import { syntaxObjects } from "./features/syntax/objects.ts";
import { languageSetup } from "./features/syntax/setup.ts";
import { signs } from "./features/signs/mod.ts";
import { title } from "./features/title/mod.ts";
import { spelling } from "./features/spelling/mod.ts";
import { terminalMouse, terminals } from "./features/terminal/mod.ts";
import { tags } from "./features/tags/mod.ts";
import { includes } from "./features/includes/mod.ts";
import { themePicker } from "./features/themes/mod.ts";
import { undoTree } from "./features/undo_tree/mod.ts";
import { displayExtras } from "./layout/extras.ts";
import { messages } from "./layout/messages.ts";
import { checkedOptions } from "./layout/option_values.ts";
import { cursorInView } from "./layout/reveal.ts";
import { terminalControl } from "./layout/terminal.ts";
import { colorscheme } from "./layout/theme/colorscheme.ts";
import { commandLineCompletion, commandLineMenu } from "./vim/cmdline/completion.ts";
import { commandLine } from "./vim/cmdline/mod.ts";
import { cursors } from "./vim/cursors/mod.ts";
import { ex } from "./vim/ex/mod.ts";
import { exPrompt } from "./vim/ex/prompt.ts";
import { insertCompletion, insertMenu } from "./vim/insert/completion/mod.ts";
import { insert } from "./vim/insert/mod.ts";
import { surround } from "./vim/insert/surround.ts";
import { nameFunctions } from "./vim/names/functions.ts";
import { editingKeys } from "./vim/normal/edits.ts";
import { jumps } from "./vim/normal/jumps.ts";
import { vimListings } from "./vim/normal/listings.ts";
import { lineMoving } from "./vim/normal/move_lines.ts";
import { normalMode } from "./vim/normal/normal_mode.ts";
import { putCommands } from "./vim/normal/put_commands.ts";
import { repeating, stopRecordingKey } from "./vim/normal/repeat.ts";
import { selectModeKeys } from "./vim/normal/select_mode.ts";
import { statistics } from "./vim/normal/statistics.ts";
import { motionsAndObjects } from "./vim/normal/targets.ts";
import { undo } from "./vim/normal/undo.ts";
import { visualMode } from "./vim/normal/visual.ts";
import { screenKeys } from "./vim/screen/mod.ts";
import { script } from "./vim/script/mod.ts";
import { search } from "./vim/search/mod.ts";
import { shell } from "./vim/shell/mod.ts";
import { argumentList } from "./workbench/arguments/mod.ts";
import { firstFrameConfig } from "./workbench/config/first_look.ts";
import { optionsByLanguage } from "./workbench/config/language_options.ts";
import { config } from "./workbench/config/mod.ts";
import { autosave } from "./workbench/files/autosave.ts";
import { autowrite } from "./workbench/files/autowrite.ts";
import { binaryFiles } from "./workbench/files/binary.ts";
import { editCommands } from "./workbench/files/edit_commands.ts";
import { formatDefaults } from "./workbench/files/format_defaults.ts";
import { goingToFiles } from "./workbench/files/go_to_file.ts";
import { earlyEnding } from "./workbench/files/ending.ts";
import { followLogs } from "./workbench/files/follow.ts";
import { largeFiles } from "./workbench/files/loading.ts";
import { mixedEnds } from "./workbench/files/mixed_ends.ts";
import { nameCommands } from "./workbench/files/name_commands.ts";
import { outsideChanges } from "./workbench/files/outside.ts";
import { readOnlyWarning } from "./workbench/files/read_only.ts";
import { fileStatus } from "./workbench/files/status.ts";
import { tidyOnSave } from "./workbench/files/tidy.ts";
import { workingFolders } from "./workbench/files/working_folder.ts";
import { writeCommands } from "./workbench/files/write_commands.ts";
import { picker } from "./workbench/picker/mod.ts";
import { storedState } from "./workbench/store/mod.ts";
import { recoveryOffer } from "./workbench/store/offer.ts";
import { storedPins } from "./workbench/store/pins.ts";
import { storedPlaces } from "./workbench/store/places.ts";
import { recovery } from "./workbench/store/recover.ts";
import { secrets } from "./workbench/store/secrets.ts";
import { startTiming } from "./workbench/store/timing.ts";
import { storedUndo } from "./workbench/store/undo.ts";
import { storeWarnings } from "./workbench/store/warning.ts";
import { bufferCommands } from "./workbench/windows/buffer_commands.ts";
import { historyWindow } from "./workbench/windows/history_window.ts";
import { splits } from "./workbench/windows/mod.ts";
import { tabCommands } from "./workbench/windows/tab_commands.ts";
import { workspaces } from "./workbench/workspace/workspace.ts";
import { mappings } from "./vim/mappings/mod.ts";
import { cIndenting, lispIndenting } from "./vim/format/indenters.ts";
import { pasteOption } from "./vim/insert/paste_option.ts";
import { shiftedKeys } from "./vim/normal/shifted_keys.ts";
import { blankLines } from "./vim/normal/blank_lines.ts";
import { builds } from "./features/builds/mod.ts";
import { awaitedProgram } from "./workbench/jobs/waiting.ts";
import { exMode } from "./vim/ex/ex_mode.ts";
import { formatExpressions } from "./vim/format/expressions.ts";
import { editorFunctions } from "./vim/functions/mod.ts";
import { autocommands } from "./vim/autocommands/mod.ts";
import { layoutFunctions } from "./workbench/windows/functions/mod.ts";
import { highlightGroups } from "./features/highlights/mod.ts";
import { statusFormat } from "./features/status_format/mod.ts";
import { vimrc } from "./features/vimrc/mod.ts";
import { scriptJobs } from "./features/script_jobs/mod.ts";
import { typescriptPlugins } from "./features/plugins/mod.ts";
import { pluginCompletions } from "./features/plugins/completions.ts";
import { insertModeOption } from "./vim/normal/insert_mode_option.ts";
import { keywordProgram } from "./vim/normal/keyword_program.ts";

/** Later features win contested keys, paint over earlier ones, and run their hooks after them. */
export const FEATURES: readonly Feature[] = [
  firstFrameConfig,
  config,

  // Vim's keys and commands
  script,
  normalMode,
  motionsAndObjects,
  editingKeys,
  putCommands,
  visualMode,
  selectModeKeys,
  statistics,
  repeating,
  stopRecordingKey,
  undo,
  jumps,
  vimListings,
  lineMoving,
  blankLines,
  keywordProgram,
  pasteOption,
  insert,
  insertCompletion,
  insertMenu,
  surround,
  commandLine,
  commandLineCompletion,
  commandLineMenu,
  historyWindow,
  exPrompt,
  exMode,
  mappings,
  editorFunctions,
  layoutFunctions,
  autocommands,
  shell,
  ex,

  // Files, and what is stored of them
  editCommands,
  writeCommands,
  nameCommands,
  argumentList,
  workingFolders,
  nameFunctions,
  goingToFiles,
  mixedEnds,
  formatDefaults,
  tidyOnSave,
  autosave,
  autowrite,
  outsideChanges,
  fileStatus,
  readOnlyWarning,
  largeFiles,
  earlyEnding,
  followLogs,
  startTiming,
  secrets,
  storedState,
  storedPins,
  storedPlaces,
  storedUndo,
  recovery,
  recoveryOffer,
  storeWarnings,

  // Windows, and ways to find things
  splits,
  tabCommands,
  bufferCommands,
  palette,
  recentFilePicker,
  memoryPickers,
  themePicker,
  browser,
  undoTree,
  workspaces,
  sessions,
  dashboard,
  keyHints,
  picker,
  explorer,
  finder,
  grep,
  quickfix,
  tags,
  includes,
  pinnedFiles,
  help,

  // Languages
  languageSetup,
  smartIndent,
  cIndenting,
  lispIndenting,
  syntaxObjects,
  nodeSelection,
  lineObjects,
  blockMotions,
  sectionMotions,
  rebaseActions,
  commentToggle,
  folding,
  syntaxColors,
  spelling,
  guides,
  matchingPair,
  optionsByLanguage,
  editorConfig,
  modelines,
  binaryFiles,

  // Version control. In a diff window, `]c` and `[c` are Vim's, so `diff` follows `git`.
  git,
  blame,
  diff,
  conflicts,
  health,

  // A save runs the servers' actions before it formats.
  // A chosen completion takes Tab from a snippet, and follows the edits of its mirrors.
  languageServers,
  formatting,
  formatExpressions,
  snippets,
  completion([snippetCompletions, serverCompletions, pluginCompletions, filePaths, bufferWords]),

  // Running programs. While a program is stopped, `K` is the debugger's.
  awaitedProgram,
  builds,
  scriptJobs,
  terminals,
  debugging,
  typescriptPlugins,

  // What is painted on top, and what follows the cursor last
  highlightGroups,
  search,
  signs,
  labelJump,
  screenKeys,
  shiftedKeys,
  insertModeOption,
  foldClicks,
  terminalMouse,
  cursorInView,
  checkedOptions,
  colorscheme,
  messages,
  displayExtras,
  terminalControl,
  title,
  cursors,

  // Vim scripts start when all else has.
  statusFormat,
  vimrc,
];
