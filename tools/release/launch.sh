# What both launchers do. Their names start with jute_, since a variable that is set here would
# change one of that name in the user's environment.

# Starts the copy of Jute in folder $1, with Deno's caches in $2; the rest are Jute's arguments.
# Without those caches, of V8's code above all, each start takes several times as long.
jute_run() {
  jute_home=$1
  @SAVE_VARIABLES@
  export DENO_DIR="$2" @DENO_SETTINGS@
  shift 2
  # Deno does not start in a folder that was deleted.
  if [ ! . -ef "${PWD-}" ] && [ -z "$(pwd -P 2>/dev/null)" ]; then
    case ${PWD-} in /*) export JUTE_LOST_FOLDER="$PWD" ;; *) export JUTE_LOST_FOLDER=/deleted ;; esac
    cd /
  fi
  exec "$jute_home/deno" @DENO_ARGUMENTS@ "$jute_home/jute.js" "$@"
}

# Makes folder $1 if need be, and tells whether it is the user's own. A relative path would let the
# folder being edited supply the program.
jute_private() {
  case $1 in /*) ;; *) return 1 ;; esac
  [ -d "$1" ] || (umask 077 && mkdir -p "$1") 2>/dev/null
  [ -d "$1" ] && [ -O "$1" ] && [ -w "$1" ]
}

# Calls jute_start with $jute_cache set to each folder that could serve, and returns if none does.
jute_with_cache() {
  case ${XDG_CACHE_HOME-} in
    /*) jute_cache=$XDG_CACHE_HOME/jute ;;
    *) jute_cache=${HOME:+$HOME/.cache/jute} ;;
  esac
  jute_private "$jute_cache" && jute_start "$@"
  jute_cache=${TMPDIR:-/tmp}/jute-$(id -u)
  jute_private "$jute_cache" && [ ! -L "$jute_cache" ] && jute_start "$@"
}
