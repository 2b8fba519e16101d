#!/bin/sh
# Runs a Windows program under Wine, with the tests' folders as Windows names them.
for name in XDG_CONFIG_HOME XDG_STATE_HOME XDG_DATA_HOME; do
  eval "[ -z \"\${$name-}\" ] || $name=Z:\$$name"
done
if [ -t 1 ]; then
  SHIM_TTY=Z:$(tty <&2)
  export SHIM_TTY
  # Wine leaves the terminal as it is until the first key is asked for.
  stty -echo -icanon -icrnl -isig -ixon
fi
exec /usr/lib/wine/wine64 "$@"
