# shellcheck shell=bash
# Paths and helpers for every script. Sourcing this moves to the project root.

set -euo pipefail
# shellcheck disable=SC2034 # Scripts that take a path resolve it from here.
CALLED_FROM="$PWD"
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

# Tools live outside the checkout, so that a second clone does not build them again.
TOOLS="${EVENKEEL_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/evenkeel}"
mkdir -p "$TOOLS/bin"
export PATH="$TOOLS/bin:$PATH"

say() { printf '==> %s\n' "$*" >&2; }

fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

have() { command -v "$1" >/dev/null 2>&1; }

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Installs Debian packages. --no-remove makes apt stop rather than take away a conflicting one.
apt_install() {
  have apt-get || fail "please install: $* (there is no apt-get here to do it)"
  say "Installing system packages: $*"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-remove --no-install-recommends "$@" >/dev/null
}
