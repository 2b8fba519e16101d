/** What a plugin.toml says, and how its permissions are compared and described. */
import { UserError } from "../../base/user_error.ts";

export const API_VERSION = 1;

export interface Permissions {
  /** Files and folders. A relative path starts in the working folder. */
  readonly read: readonly string[];
  readonly write: readonly string[];
  /** Hosts, each with or without a port. */
  readonly net: readonly string[];
  readonly run: readonly string[];
  readonly env: readonly string[];
  readonly clipboard: boolean;
  /** Any Ex command, and so anything that the user can do. */
  readonly shell: boolean;
}

/** What starts the plugin. Without it, it starts with the editor. */
export interface Activation {
  readonly commands: readonly string[];
  readonly events: readonly string[];
  readonly filetypes: readonly string[];
}

export interface Manifest {
  readonly name: string | undefined;
  readonly permissions: Permissions;
  readonly activation: Activation | undefined;
}

const LISTS = {
  read: "read",
  write: "write to",
  net: "connect to",
  run: "run, outside the sandbox,",
  env: "read the variables",
} as const;
const LIST_KEYS = Object.keys(LISTS) as readonly (keyof typeof LISTS)[];

export const NO_PERMISSIONS: Permissions = {
  read: [],
  write: [],
  net: [],
  run: [],
  env: [],
  clipboard: false,
  shell: false,
};

export function checkName(name: unknown): string {
  if (typeof name === "string" && /^\w[\w.-]{0,63}$/.test(name)) return name;
  throw new UserError(
    `A plugin's name has letters, digits, ".", "-" and "_", unlike ${JSON.stringify(name)}`,
  );
}

/** Gives a table that has the keys of `defaults`, each with a value of the same kind. */
function tableLike<T extends object>(defaults: T, given: unknown, title: string): T {
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    throw new UserError(`${title} must be a table`);
  }
  for (const [key, value] of Object.entries(given)) {
    if (!Object.hasOwn(defaults, key)) {
      throw new UserError(`${title} has no "${key}": it takes ${Object.keys(defaults).join(", ")}`);
    }
    const isFlag = typeof defaults[key as keyof T] === "boolean";
    // Nothing in an item may hide another from the user who is asked.
    const isItem = (item: unknown): boolean =>
      typeof item === "string" && /^[^\p{C},]{1,200}$/u.test(item);
    if (
      isFlag
        ? typeof value !== "boolean"
        : !Array.isArray(value) || value.length > 16 || !value.every(isItem)
    ) {
      throw new UserError(
        `${key} in ${title} must be ${isFlag ? "true or false" : "a list of up to 16 names"}`,
      );
    }
  }
  return { ...defaults, ...given };
}

export function permissionsFrom(given: unknown): Permissions {
  return tableLike(NO_PERMISSIONS, given, "[permissions]");
}

/** Throws a `UserError` for a mistake. */
export function manifestFrom(given: unknown): Manifest {
  const { name, api = API_VERSION, description: _, permissions = {}, activate, ...rest } =
    given as Record<string, unknown>;
  if (typeof api !== "number" || api > API_VERSION) {
    throw new UserError(
      `it needs version ${api} of the plugin API, and this Jute has ${API_VERSION}`,
    );
  }
  const [unknown] = Object.keys(rest);
  if (unknown) {
    throw new UserError(
      `plugin.toml has no "${unknown}": it takes name, description, api, permissions and activate`,
    );
  }
  const never: Activation = { commands: [], events: [], filetypes: [] };
  return {
    name: name === undefined ? undefined : checkName(name),
    permissions: permissionsFrom(permissions),
    activation: activate === undefined ? undefined : tableLike(never, activate, "[activate]"),
  };
}

export function covers(granted: Permissions, wanted: Permissions): boolean {
  return LIST_KEYS.every((key) => wanted[key].every((item) => granted[key].includes(item))) &&
    (granted.clipboard || !wanted.clipboard) && (granted.shell || !wanted.shell);
}

/** Each finishes the sentence "It may …". */
export function describePermissions(permissions: Permissions): string[] {
  const named = (item: string): string => item === "." ? "whichever folder you work in" : item;
  return [
    ...permissions.shell ? ["run any Ex or shell command, and so do anything that you can"] : [],
    ...LIST_KEYS.filter((key) => permissions[key].length > 0).map((key) =>
      `${LISTS[key]} ${permissions[key].map(named).join(", ")}`
    ),
    ...permissions.clipboard ? ["read and set the clipboard"] : [],
  ];
}
