/** Checks for stored JSON. Each gives the data back with its type, or throws. */
import type { Position } from "../../base/text/lines.ts";
import type { FileFormat } from "../../engine/options/files.ts";

export type Shape<T> = (data: unknown) => T;

export function check(holds: boolean): asserts holds {
  if (!holds) throw new Error("The stored data has the wrong shape");
}

export function text(data: unknown): string {
  check(typeof data === "string");
  return data;
}

export function flag(data: unknown): boolean {
  check(typeof data === "boolean");
  return data;
}

export function integer(data: unknown): number {
  check(Number.isSafeInteger(data));
  return data as number;
}

/** A whole number from zero up. */
export function natural(data: unknown): number {
  check(integer(data) >= 0);
  return data as number;
}

export function oneOf<const T>(...values: readonly T[]): Shape<T> {
  return (data) => {
    check(values.includes(data as T));
    return data as T;
  };
}

/** In a list, JSON turns `undefined` into `null`, so both count as missing. */
export function optional<T>(shape: Shape<T>): Shape<T | undefined> {
  return (data) => data === undefined || data === null ? undefined : shape(data);
}

export function listOf<T>(shape: Shape<T>): Shape<readonly T[]> {
  return (data) => {
    check(Array.isArray(data));
    return data.map((item) => shape(item));
  };
}

function fieldsOf(data: unknown): Readonly<Record<string, unknown>> {
  check(typeof data === "object" && data !== null && !Array.isArray(data));
  return data as Record<string, unknown>;
}

/** An object with any keys. */
export function tableOf<T>(shape: Shape<T>): Shape<Readonly<Record<string, T>>> {
  return (data) =>
    Object.fromEntries(Object.entries(fieldsOf(data)).map(([key, value]) => [key, shape(value)]));
}

/** An object with these keys. Any others are left out. */
export function recordOf<T>(shapes: { readonly [Key in keyof T]-?: Shape<T[Key]> }): Shape<T> {
  return (data) => {
    const fields = fieldsOf(data);
    const record: Partial<T> = {};
    for (const key in shapes) record[key] = shapes[key](fields[key]);
    return record as T;
  };
}

export const position = recordOf<Omit<Position, "cells">>({ line: natural, column: natural });

export const format = recordOf<FileFormat>({
  fileformat: text,
  fileencoding: text,
  bomb: flag,
  endofline: flag,
});
