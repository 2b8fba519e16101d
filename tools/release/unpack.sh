@SYSTEM@
jute_whole() {
  # A cleaner may have taken any of them.
  set -- "$jute_cache/@ID@"
  @FILES_ARE_THERE@
}

# Each file is renamed into place when all are known to be sound. Two starts at once write the same
# bytes, and one that is killed leaves a copy that is not whole, so no lock is needed.
jute_unpack() (
  umask 077
  stage=$(mktemp -d "$jute_cache/unpacking.XXXXXX" 2>/dev/null) || exit 1
  trap 'rm -rf "$stage"' EXIT
  trap 'exit 130' HUP INT TERM
  if [ "$(($(wc -c <"$0")))" -lt @SIZE@ ] || ! jute_payload | gzip -t 2>/dev/null; then
    echo "jute: $0 is cut short or damaged; fetch or build it again" >&2
    exit 2
  fi
  jute_payload | gzip -dc | (cd "$stage" && tar -xmof -) 2>/dev/null || exit 1
  if ! "$stage/deno" --version >/dev/null 2>&1 </dev/null; then
    # Where the system is not to blame, the folder may be mounted so that nothing runs from it.
    cause=$(jute_obstacle 2>/dev/null) || exit 1
    echo "jute: cannot run here: $cause" >&2
    exit 2
  fi
  jute_whole && exit 0
  for folder in @FOLDERS@; do
    mkdir -p "$jute_cache/@ID@/$folder" || exit 1
    mv -f "$stage/$folder"/* "$jute_cache/@ID@/$folder/" || exit 1
    [ "$folder" = . ] || rmdir "$stage/$folder"
  done
)

jute_obstacle() {
  case $(jute_target) in
    @TARGET@ | -) jute_lack ;;
    *) echo "this file is for @TARGET@, and this system is $(jute_target)" ;;
  esac
}

jute_payload() {
  tail -c +@START@ <"$0"
}

jute_start() {
  jute_whole || jute_unpack
  case $? in
    0) jute_run "$jute_cache/@ID@" "$jute_cache/code" "$@" ;;
    1) ;;
    *) exit 1 ;;
  esac
}

if [ ! -s "$0" ]; then
  echo "jute: cannot read itself at $0; run it by its path" >&2
  exit 1
fi
jute_with_cache "$@"
echo "jute: cannot unpack and run itself in the cache folder or in $jute_cache. It needs gzip, tar" \
  "and @MEGABYTES@ MB; set XDG_CACHE_HOME to choose another folder" >&2
exit 1
