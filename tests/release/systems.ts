const linux = (machine, glibc) => ({
  uname: `case $1 in -s) echo Linux ;; -m) echo ${machine} ;; esac`,
  getconf: glibc ? `echo glibc ${glibc}` : "exit 1",
  ldd: glibc ? "echo GNU libc" : "echo 'musl libc (x86_64)' >&2; exit 1",
});

const mac = (version, isApple) => ({
  uname: "case $1 in -s) echo Darwin ;; -m) echo x86_64 ;; esac",
  sw_vers: `echo ${version}`,
  sysctl: isApple ? "echo 1" : "exit 1",
});

/** What the programs that describe a system say on each. */
export const SYSTEMS = {
  debian: linux("x86_64", "2.36"),
  pi: linux("aarch64", "2.27"),
  centos: linux("x86_64", "2.17"),
  alpine: linux("x86_64", undefined),
  intel: mac("12.0", false),
  rosetta: mac("26.1", true),
  bigSur: mac("11.7", false),
  gitShell: { uname: "case $1 in -s) echo MINGW64_NT-10.0 ;; -m) echo x86_64 ;; esac" },
  bsd: { uname: "case $1 in -s) echo FreeBSD ;; -m) echo amd64 ;; esac" },
};

/** Puts a system's programs in `folder`, and gives it back. */
export function pretend(system, folder) {
  for (const [name, body] of Object.entries(system)) {
    Deno.writeTextFileSync(`${folder}/${name}`, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  }
  return folder;
}
