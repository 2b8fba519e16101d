#!/bin/sh
# For Git's shell on Windows, which does not find jute.cmd under the name jute.
case $0 in
  *[/\\]*) jute_home=${0%[/\\]*}/@FOLDER@ ;;
  *) jute_home=./@FOLDER@ ;;
esac
@SAVE_VARIABLES@
export DENO_DIR="$LOCALAPPDATA\\jute\\code" @DENO_SETTINGS@
exec "$jute_home/deno.exe" @DENO_ARGUMENTS@ "$jute_home/jute.js" "$@"
