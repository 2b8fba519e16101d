# Prints this system's name as a target, such as linux-x64.
jute_target() {
  case $(uname -s) in
    Linux) set -- linux ;;
    Darwin) set -- macos ;;
    MINGW* | MSYS* | CYGWIN*) set -- windows ;;
    *) set -- "$(uname -s)" ;;
  esac
  case $(uname -m) in
    x86_64 | amd64) set -- "$1" x64 ;;
    aarch64 | arm64) set -- "$1" arm64 ;;
    *) set -- "$1" "$(uname -m)" ;;
  esac
  # A shell under Rosetta calls Apple's processor x86_64.
  if [ "$1" = macos ] && [ "$(sysctl -n hw.optional.arm64 2>/dev/null)" = 1 ]; then
    set -- macos arm64
  fi
  echo "$1-$2"
}

# Prints what this system lacks for Jute, or fails if it finds nothing.
jute_lack() {
  case $(uname -s) in
    Linux)
      set -- "$(getconf GNU_LIBC_VERSION 2>/dev/null)"
      case $1 in
        "glibc 1."* | "glibc 2."[0-9] | "glibc 2."[0-9].* | "glibc 2.1"[0-9] | "glibc 2.1"[0-9].* | \
          "glibc 2.2"[0-6] | "glibc 2.2"[0-6].*)
          echo "it needs glibc 2.27 or later, and this system has $1"
          ;;
        glibc*) return 1 ;;
        *)
          case $(ldd --version 2>&1) in
            *musl*) echo "it needs glibc 2.27 or later, and this system has musl" ;;
            *) return 1 ;;
          esac
          ;;
      esac
      ;;
    Darwin)
      set -- "$(sw_vers -productVersion 2>/dev/null)"
      case $1 in
        10.* | 11.*) echo "it needs macOS 12 or later, and this is macOS $1" ;;
        *) return 1 ;;
      esac
      ;;
    *) return 1 ;;
  esac
}
