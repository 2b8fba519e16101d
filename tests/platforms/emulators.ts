/** Sets up Wine and QEMU on Debian 12, with all their state in a temporary folder. */
import { existsSync } from "node:fs";
import { join } from "node:path";

const WINE = "/usr/lib/wine/wine64";
const WINE_SERVER = "/usr/lib/wine/wineserver";

const beside = (name) => join(import.meta.dirname, name);

/** Without pipes, which a server that stays behind would hold open. */
async function run([program, ...args], env = {}, stderr = "inherit") {
  const options = { args, env, stdin: "null", stdout: "null", stderr };
  const { success } = await new Deno.Command(program, options).spawn().status;
  if (!success) throw new Error(`${program} ${args.join(" ")} failed`);
}

async function install(packages) {
  if (await run(["dpkg", "-s", ...packages], {}, "null").then(() => true, () => false)) return;
  console.log(`Installing ${packages.join(", ")}`);
  const apt = [...Deno.uid() === 0 ? [] : ["sudo"], "apt-get", "-qq"];
  await run([...apt, "update"]);
  await run([...apt, "install", "-y", "--no-install-recommends", ...packages]);
}

/** A user namespace has a table of foreign formats of its own, from Linux 6.7 on. */
const REGISTER = String.raw`cd /proc/sys/fs/binfmt_misc && mount -t binfmt_misc none "$PWD" &&
  printf %s ':arm64:M::\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00\x02\x00\xb7\x00:\xff\xff\xff\xff\xff\xff\xff\x00\xff\xff\xff\xff\xff\xff\xff\xff\xfe\xff\xff\xff:/usr/bin/qemu-aarch64:' \
    >"$PWD/register" && cd "$OLDPWD" && exec "$@"`;

/** The kernel hands each arm64 program to QEMU, so the file unpacks and starts as it would there. */
export async function underQemu(program) {
  await install(["qemu-user", "libc6-arm64-cross", "libgcc-s1-arm64-cross"]);
  const isRegistered = existsSync("/proc/sys/fs/binfmt_misc/qemu-aarch64");
  const namespace = ["unshare", "--user", "--map-root-user", "--mount", "sh", "-c", REGISTER, "sh"];
  return {
    command: [program],
    wrapper: isRegistered ? [] : namespace,
    // The default processor has every extension, which makes emulating it several times slower.
    env: { QEMU_LD_PREFIX: "/usr/aarch64-linux-gnu", QEMU_CPU: "cortex-a72" },
  };
}

export async function underWine(program, scratch) {
  await install(["wine", "wine64", "gcc-mingw-w64-x86-64-win32"]);
  const prefix = join(scratch, "wine"), drive = join(prefix, "drive_c");
  const env = {
    WINEPREFIX: prefix,
    WINEDEBUG: "-all",
    WINEDLLOVERRIDES: "mscoree,mshtml=;winemenubuilder.exe,winedbg.exe=d",
  };
  // Wine links its folders to those of the home.
  const apart = { ...env, HOME: scratch, DISPLAY: "", LANG: "C.UTF-8" };
  const stop = () => run([WINE_SERVER, "--kill"], apart).catch(() => {});
  Deno.mkdirSync(prefix);
  await run([WINE_SERVER, "--persistent"], apart, "null");
  try {
    await run([WINE, "wineboot", "--init"], apart, "null");
    await run([WINE, "winecfg", "-v", "win10"], apart, "null");
    const compile = (source, output, ...flags) =>
      run(["x86_64-w64-mingw32-gcc", "-O2", "-o", join(drive, output), beside(source), ...flags]);
    await compile("shim.c", "windows/system32/bcryptprimitives.dll", "-shared", "-ladvapi32");
    await compile("console.c", "windows/console.exe");
  } catch (error) {
    await stop();
    throw error;
  }
  const wine = beside("wine.sh");
  const command = [wine, "cmd", "/d", "/c", `Z:${program.replaceAll("/", "\\")}`];
  return { command, env, wine, drive, stop };
}
