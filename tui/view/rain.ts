import type { Rect } from "../../core/engine/window/window.ts";
import { type Glyph, SPACE, WIDE_TAIL } from "../grid/glyph.ts";
import { Grid } from "../grid/grid.ts";
import type { Palette, StyleId } from "../theme/palette.ts";

/** In rows a step, and rows a step squared. */
const GRAVITY = 0.06;
const FASTEST = 2;
/** Each character lets go within this many steps. */
const LONGEST_WAIT = 45;

interface Drop {
  readonly glyph: Glyph;
  readonly width: number;
  readonly style: StyleId;
  row: number;
  column: number;
  wait: number;
  speed: number;
  /** How far it has fallen beyond its row. */
  travel: number;
}

/** The characters of one area of a frame, falling and piling up like sand. */
export class Rain {
  readonly grid: Grid;
  readonly #background: StyleId;
  /** The lowest first, so that each drop makes way for the one above. */
  readonly #drops: Drop[] = [];

  constructor(source: Grid, readonly area: Rect, palette: Palette) {
    const background = this.#background = palette.role("ui.background");
    this.grid = new Grid(source.columns, source.rows);
    this.grid.copy(source);
    for (let row = area.row + area.height - 1; row >= area.row; row--) {
      for (let column = area.column; column < area.column + area.width; column++) {
        const at = row * source.columns + column;
        const glyph = source.glyphs[at];
        if (glyph === SPACE) this.grid.put(row, column, SPACE, 1, background);
        if (glyph === SPACE || glyph === WIDE_TAIL) continue;
        const style = palette.over(source.styles[at], background);
        const look = { glyph, width: source.widthAt(at), style };
        const wait = Math.random() * LONGEST_WAIT;
        this.#drops.push({ ...look, row, column, wait, speed: 0, travel: 0 });
      }
    }
  }

  /** Returns false once everything has come to rest. */
  step(): boolean {
    let isMoving = false;
    for (const drop of this.#drops) {
      this.grid.fill(drop.row, drop.column, drop.column + drop.width, this.#background);
      if (drop.wait-- > 0 || this.#fall(drop)) isMoving = true;
      this.grid.put(drop.row, drop.column, drop.glyph, drop.width, drop.style);
    }
    return isMoving;
  }

  #fall(drop: Drop): boolean {
    if (!this.#isFree(drop, 1, 0)) {
      drop.speed = drop.travel = 0;
      const side = Math.random() < 0.5 ? -1 : 1;
      const way = [side, -side].find((way: number): boolean =>
        this.#isFree(drop, 0, way) && this.#isFree(drop, 1, way)
      );
      if (way === undefined) return false;
      drop.column += way;
      drop.row++;
      return true;
    }
    drop.travel += drop.speed = Math.min(FASTEST, drop.speed + GRAVITY);
    for (; drop.travel >= 1 && this.#isFree(drop, 1, 0); drop.travel--) drop.row++;
    return true;
  }

  #isFree(drop: Drop, down: number, across: number): boolean {
    const { area, grid } = this;
    const [row, column] = [drop.row + down, drop.column + across];
    if (row >= area.row + area.height) return false;
    if (column < area.column || column + drop.width > area.column + area.width) return false;
    const at = row * grid.columns + column;
    for (let cell = at; cell < at + drop.width; cell++) {
      if (grid.glyphs[cell] !== SPACE) return false;
    }
    return true;
  }
}
