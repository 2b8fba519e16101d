import { COLOR_ROLES, type Styles } from "./roles.ts";

export interface Theme {
  /** Colours by the names that styles use. */
  readonly palette: Readonly<Record<string, string>>;
  readonly styles: Styles;
}

const NORD: Theme = {
  palette: {
    background: "#2e3440",
    surface: "#353c4a",
    panel: "#3b4252",
    popup: "#292e39",
    selection: "#4c566a",
    faint: "#616e88",
    comment: "#7b88a1",
    subtle: "#aab4c6",
    text: "#d8dee9",
    red: "#bf616a",
    orange: "#d08770",
    yellow: "#ebcb8b",
    green: "#a3be8c",
    teal: "#8fbcbb",
    cyan: "#88c0d0",
    blue: "#81a1c1",
    purple: "#b48ead",
    added: "#3d4a47",
    changed: "#394559",
    deleted: "#4b3b47",
  },
  styles: COLOR_ROLES,
};

const GRUVBOX: Theme = {
  palette: {
    background: "#282828",
    surface: "#32302f",
    panel: "#3c3836",
    popup: "#1d2021",
    selection: "#504945",
    faint: "#7c6f64",
    comment: "#928374",
    subtle: "#bdae93",
    text: "#ebdbb2",
    red: "#fb4934",
    orange: "#fe8019",
    yellow: "#fabd2f",
    green: "#b8bb26",
    teal: "#8ec07c",
    cyan: "#83a598",
    blue: "#83a598",
    purple: "#d3869b",
    added: "#3a3d24",
    changed: "#2e3b3b",
    deleted: "#4a2b28",
  },
  styles: { ...COLOR_ROLES, keyword: "red", operator: "orange", type: "yellow", function: "teal" },
};

/** Palettes with a strong blue and purple read best with those on functions and keywords. */
const VIVID_ROLES: Styles = {
  ...COLOR_ROLES,
  "keyword": "purple",
  "function": "blue",
  "operator": "cyan",
  "number": "orange",
  "boolean": "orange",
  "constant": "orange",
  "tag": "red",
  "markup.heading": "blue bold",
  "ui.mode": "background on blue bold",
};

const MIDNIGHT: Theme = {
  palette: {
    background: "#14161f",
    surface: "#1c1f2b",
    panel: "#232736",
    popup: "#0f1118",
    selection: "#333a52",
    faint: "#4d5573",
    comment: "#6f7999",
    subtle: "#9fa9c9",
    text: "#cdd5f0",
    red: "#f27a8c",
    orange: "#f9a368",
    yellow: "#e8c47c",
    green: "#a0d47a",
    teal: "#62d2bd",
    cyan: "#7fd0f5",
    blue: "#7fa6f8",
    purple: "#be9df5",
    added: "#1d3028",
    changed: "#1c2842",
    deleted: "#3a1f2a",
  },
  styles: VIVID_ROLES,
};

const PAPER: Theme = {
  palette: {
    background: "#faf9f5",
    surface: "#f0eee7",
    panel: "#e6e3da",
    popup: "#f3f1ea",
    selection: "#cfd8e6",
    faint: "#a3a19a",
    comment: "#77766f",
    subtle: "#585b63",
    text: "#2b2e36",
    red: "#c0313e",
    orange: "#b1520d",
    yellow: "#8d6700",
    green: "#38782b",
    teal: "#0d7a70",
    cyan: "#0a6f96",
    blue: "#2b5cc4",
    purple: "#8a3bb0",
    added: "#dcefd5",
    changed: "#dfe8f7",
    deleted: "#f8dcdc",
  },
  styles: {
    ...VIVID_ROLES,
    "ui.search": "text on #f7df85",
    "ui.search.current": "text on #f9b26b",
    "diff.text": "on #b9cff2",
  },
};

export const DEFAULT_THEME: Theme = NORD;

export const BUILT_IN_THEMES: ReadonlyMap<string, Theme> = new Map([
  ["nord", NORD],
  ["gruvbox", GRUVBOX],
  ["midnight", MIDNIGHT],
  ["paper", PAPER],
]);
