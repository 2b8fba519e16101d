#!/bin/sh
# Downloads Jute for this system, checks it against SHA256SUMS and installs it.
# The braces make the shell read all of this before it runs any, in case it is cut short.
{
set -eu

@SYSTEM@
usage="usage: install.sh [--from URL] [--to FOLDER]"

fail() {
  printf 'install.sh: %s\n' "$1" >&2
  exit 1
}

# Saves the release's file $1 in the stage.
download() {
  if command -v curl >/dev/null; then
    curl -fsSL -o "$stage/$1" -- "$from/$1"
  elif command -v wget >/dev/null; then
    wget -q -O "$stage/$1" -- "$from/$1"
  else
    fail "it needs curl or wget"
  fi || fail "cannot download $from/$1"
}

checksum() {
  if command -v sha256sum >/dev/null; then
    sha256sum
  elif command -v shasum >/dev/null; then
    shasum -a 256
  else
    fail "it needs sha256sum or shasum to check the download"
  fi
}

from=@RELEASE_URL@
to=${HOME:+$HOME/.local/bin}
while [ $# -gt 0 ]; do
  case $1 in
    --from) from=${2-} ;;
    --to) to=${2-} ;;
    -h | --help) echo "$usage" && exit 0 ;;
    *) fail "unknown argument $1; $usage" ;;
  esac
  [ $# -ge 2 ] || fail "$1 needs a value; $usage"
  shift 2
done
[ -n "$from" ] || fail "name the address of a release with --from URL"
[ -n "$to" ] || fail "name a folder with --to FOLDER"
from=${from%/}
case $to in /*) ;; *) to=$PWD/$to ;; esac

target=$(jute_target)
case $target in
  linux-x64 | linux-arm64 | macos-x64 | macos-arm64) ;;
  windows-*) fail "on Windows, download jute-windows-x64.zip from $from and unpack it" ;;
  *) fail "there is no Jute for $target" ;;
esac
if lack=$(jute_lack); then fail "Jute cannot run here: $lack"; fi

# In the same folder, so that one rename replaces an older Jute, even while it runs.
[ ! -d "$to/jute" ] || fail "$to/jute is a folder"
{ mkdir -p "$to" && stage=$(mktemp -d "$to/.jute.XXXXXX"); } 2>/dev/null ||
  fail "cannot write to $to; name another folder with --to"
trap 'rm -rf "$stage"' EXIT
trap 'exit 130' HUP INT TERM

file=jute-$target
download SHA256SUMS
wanted=
while read -r sum name; do
  if [ "$name" = "$file" ]; then wanted=$sum; fi
done <"$stage/SHA256SUMS"
[ -n "$wanted" ] || fail "the release at $from has no $file"
download "$file"
found=$(checksum <"$stage/$file")
[ "${found%% *}" = "$wanted" ] || fail "$file does not match its checksum; nothing was installed"

chmod 755 "$stage/$file"
version=$("$stage/$file" --version </dev/null) || fail "$file does not start; nothing was installed"
mv -f "$stage/$file" "$to/jute"
printf 'Installed %s as %s\n' "$version" "$to/jute"
case :$PATH: in
  *:"$to":*) ;;
  *) printf 'Add %s to your PATH to start it as jute.\n' "$to" ;;
esac
}
