import { option } from "./option.ts";

export const windowOptions = {
  splitbelow: option("global", false, { help: "A new window goes below", aliases: ["sb"] }),
  splitright: option("global", false, { help: "A new window goes to the right", aliases: ["spr"] }),
  equalalways: option("global", true, {
    help: "Make windows the same size after splitting or closing one",
    aliases: ["ea"],
  }),
  eadirection: option("global", "both", {
    help: "Whether 'equalalways' evens out heights (ver), widths (hor) or both",
    aliases: ["ead"],
    values: ["ver", "hor", "both"],
  }),
  winheight: option("global", 1, {
    help: "The least height of the focused window",
    aliases: ["wh"],
    min: 1,
  }),
  winwidth: option("global", 20, {
    help: "The least width of the focused window",
    aliases: ["wiw"],
    min: 1,
  }),
  winminheight: option("global", 1, {
    help: "The least height of the other windows; 0 leaves their status lines",
    aliases: ["wmh"],
  }),
  winminwidth: option("global", 1, {
    help: "The least width of the other windows",
    aliases: ["wmw"],
  }),
  winfixheight: option("window", false, {
    help: "Keep the height when other windows open or close",
    aliases: ["wfh"],
  }),
  winfixwidth: option("window", false, {
    help: "Keep the width when other windows open or close",
    aliases: ["wfw"],
  }),
  scrollbind: option("window", false, {
    help: "Scroll along with the other windows that have this set",
    aliases: ["scb"],
  }),
  showtabline: option("global", 1, {
    help: "Show the tab line never (0), with several tab pages (1) or always (2)",
    aliases: ["stal"],
    max: 2,
  }),
  keyhints: option("global", 400, {
    help: "Milliseconds after a prefix key until its hints show; 0 turns them off",
    vim: 0,
  }),
  dashboard: option("global", true, {
    help: "Show the dashboard when started without a file",
    vim: false,
  }),
};
