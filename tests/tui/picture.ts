import { Differ } from "../../tui/grid/differ.ts";
import { enterScreen } from "../../tui/ansi.ts";
import { activeTheme } from "../../core/layout/theme/colorscheme.ts";
import { detectAbilities } from "../../tui/terminal/abilities.ts";
import { Palette } from "../../tui/theme/palette.ts";
import { Timings } from "../../tui/timings.ts";
import { Renderer } from "../../tui/view/renderer.ts";
import { Emulator } from "../e2e/terminal.ts";

const ABILITIES = detectAbilities((name) => name === "COLORTERM" ? "truecolor" : undefined);

export function rendererFor(state): Renderer {
  const palette = new Palette(activeTheme(state), ABILITIES);
  return new Renderer(state.world.columns, state.world.rows, palette, new Timings());
}

/** What a terminal shows for a state, without a process or a pty. */
export async function picture(state, popups = []): Promise<Emulator> {
  const frame = rendererFor(state).render(state, popups);
  const screen = new Emulator(state.world.columns, state.world.rows);
  await screen.feed(enterScreen(ABILITIES) + new Differ(frame).advance(frame));
  return screen;
}
