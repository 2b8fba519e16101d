/** The permissions that the user has granted, by each plugin's folder. */
import { stateField } from "../../engine/field.ts";
import { type State, type Transition } from "../../engine/state.ts";
import {
  changeDocument,
  readDocument,
  type StoredDocument,
} from "../../workbench/store/document.ts";
import { tableOf } from "../../workbench/store/shapes.ts";
import { covers, NO_PERMISSIONS, type Permissions, permissionsFrom } from "./manifest.ts";
import { type ask, request } from "../../engine/request.ts";

type Grants = Readonly<Record<string, Permissions>>;

const GRANTS: StoredDocument<Grants> = {
  name: "grants",
  version: 1,
  empty: {},
  parse: tableOf(permissionsFrom),
};

const grants = stateField<Grants | undefined>(undefined);

/** Reads them once: in the background, unless `send` is `ask`. */
export function withGrants(state: State, next: Transition, send: typeof ask = request): State {
  if (grants.get(state)) return next(state);
  return readDocument(
    state,
    GRANTS,
    (state, all) => next(grants.update(state, (known) => known ?? all)),
    send,
  );
}

export function isGranted(state: State, folder: string, wanted: Permissions): boolean {
  return covers(grants.get(state)?.[folder] ?? NO_PERMISSIONS, wanted);
}

/** Without `permissions`, it takes the grant back. */
export function setGrant(
  state: State,
  folder: string,
  permissions: Permissions | undefined,
): State {
  const change = ({ [folder]: _old, ...others }: Grants): Grants =>
    permissions ? { ...others, [folder]: permissions } : others;
  return changeDocument(grants.update(state, (all = {}) => change(all)), GRANTS, change);
}
