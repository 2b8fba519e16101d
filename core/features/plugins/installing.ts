/** `:plugin install`, `update`, `remove` and `grant`: all that asks the user first. */
import { resolvePath } from "../../base/path.ts";
import { UserError } from "../../base/user_error.ts";
import { remark, tell } from "../../engine/message.ts";
import { ask, request } from "../../engine/request.ts";
import type { State, Transition } from "../../engine/state.ts";
import { attempt, ensure, fail, forEach, sequence } from "../../engine/tasks.ts";
import { choose } from "../../vim/ex/confirm.ts";
import { rediscover } from "./discovery.ts";
import { isGranted, setGrant } from "./grants.ts";
import { describePermissions, type Permissions } from "./manifest.ts";
import { pluginNamed, plugins } from "./plugin.ts";
import { type Fetched, fetchPlugin, readLock, removePlugin, settlePlugin } from "./requests.ts";

const GIT_URL = /^(?:[a-z][a-z+]*:\/\/|[\w.-]+@[\w.-]+:)/i;

function agreeing(state: State, force: boolean, question: string, next: Transition): State {
  return force ? next(state) : choose(state, question, { no: fail, yes: next });
}

function abilities(name: string, permissions: Permissions): string {
  const lines = describePermissions(permissions).map((line) => `  ${line}\n`);
  return `${name} can read and edit the open buffers${
    lines.length > 0 ? ", and wants to:" : ", and asks for nothing more."
  }\n${lines.join("")}`;
}

export function grant(state: State, name: string, force: boolean): State {
  const { folder, manifest: { permissions } } = pluginNamed(state, name);
  return agreeing(
    state,
    force,
    `${abilities(name, permissions)}Grant that?`,
    (state) => rediscover(setGrant(state, folder, permissions), (plugin) => plugin.name === name),
  );
}

export function revoke(state: State, name: string): State {
  return rediscover(
    setGrant(state, pluginNamed(state, name).folder, undefined),
    (plugin) => plugin.name === name,
  );
}

/** Asks, unless `isRoutine`, and puts the plugin in its place. */
function settle(
  state: State,
  fetched: Fetched,
  verb: string,
  force: boolean,
  isRoutine: boolean,
): State {
  const { name, kind, commit, folder, manifest: { permissions } } = fetched;
  const title = `${name}${commit ? ` at ${commit.slice(0, 10)}` : ""}`;
  const warning = kind === "vim"
    ? `${name} is a Vim plugin. Those are not sandboxed: it can do anything that you can.\n`
    : abilities(name, permissions);
  const put: Transition = (state) =>
    ask(state, settlePlugin, { fetched, keeps: true }, (state) =>
      sequence(
        kind === "jute" ? setGrant(state, folder, permissions) : state,
        (state) =>
          kind === "jute" ? rediscover(state, (plugin) => plugin.folder === folder) : state,
        (state) =>
          tell(
            state,
            `${force && !isRoutine ? warning : ""}Installed ${title}${
              kind === "vim" ? "; it loads at the next start" : ""
            }`,
          ),
      ));
  return ensure(
    state,
    (state) => agreeing(state, force || isRoutine, `${warning}${verb} ${title}?`, put),
    (state, failure) => failure ? request(state, settlePlugin, { fetched, keeps: false }) : state,
  );
}

function fetching(
  state: State,
  wanted: { source: string; commit?: string; name?: string },
  next: (state: State, fetched: Fetched) => State,
): State {
  return ask(
    remark(state, `Fetching ${wanted.source} (Ctrl-C stops it)`),
    fetchPlugin,
    wanted,
    next,
  );
}

/** Without a source, installs what the lock file lists and this machine lacks, each at its commit. */
export function install(state: State, given: string, force: boolean): State {
  const put = (state: State, fetched: Fetched): State =>
    settle(state, fetched, "Install", force, false);
  if (given !== "") {
    const source = GIT_URL.test(given)
      ? given
      : resolvePath(state.world, given.replace(/^~(?=\/)/, () => state.world.home));
    return fetching(state, { source }, put);
  }
  return ask(state, readLock, undefined, (state, lock) => {
    const missing = Object.entries(lock).filter(([, { isThere }]) => !isThere);
    if (missing.length === 0) {
      return tell(state, "The lock file lists nothing that is missing: name a git URL or a folder");
    }
    return forEach(
      state,
      missing,
      (state, [name, { source, commit }]) =>
        attempt(state, (state) => fetching(state, { source, commit, name }, put)),
    );
  });
}

export function update(state: State, name: string, force: boolean): State {
  return ask(state, readLock, undefined, (state, lock) => {
    if (name !== "" && !Object.hasOwn(lock, name)) {
      throw new UserError(`${name} was not installed by :plugin install`);
    }
    const updateOne = (state: State, name: string): State =>
      fetching(state, { source: lock[name].source, name }, (state, fetched) => {
        const { commit, kind, folder, manifest } = fetched;
        if (GIT_URL.test(fetched.source) && commit === lock[name].commit && lock[name].isThere) {
          return tell(
            request(state, settlePlugin, { fetched, keeps: false }),
            `${name} is up to date`,
          );
        }
        return settle(
          state,
          fetched,
          "Update",
          force,
          kind === "jute" && isGranted(state, folder, manifest.permissions),
        );
      });
    if (Object.keys(lock).length === 0) {
      return tell(state, "No plugin was installed by :plugin install");
    }
    return forEach(
      state,
      name ? [name] : Object.keys(lock),
      (state, name) => attempt(state, (state) => updateOne(state, name)),
    );
  });
}

export function remove(state: State, name: string, force: boolean): State {
  return ask(state, readLock, undefined, (state, lock) => {
    const folder = Object.hasOwn(lock, name) && !plugins.get(state).has(name)
      ? lock[name].folder
      : pluginNamed(state, name).folder;
    return agreeing(
      state,
      force,
      `Move ${folder} to the trash?`,
      (state) =>
        ask(
          state,
          removePlugin,
          { name, folder },
          (state) =>
            rediscover(
              tell(setGrant(state, folder, undefined), `Removed ${name}`),
              (plugin) => plugin.folder === folder,
            ),
        ),
    );
  });
}
