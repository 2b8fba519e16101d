import { IntMap } from "../base/collections/int_map.ts";
import { stateField } from "../engine/field.ts";

/** How many empty rows stand above a line. The line after the last one may have some too. */
export type Fillers = ReadonlyMap<number, number>;

/**
 * By window id: the rows that keep the two sides of a diff level. They count as the first rows of
 * their line, so `scroll.skip` scrolls through them.
 */
export const fillers = stateField<IntMap<Fillers>>(IntMap.empty);
