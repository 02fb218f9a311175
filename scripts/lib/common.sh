# shellcheck shell=bash
# What every script shares: the repository root, messages, and system packages.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cd "$ROOT" || exit 1

say() { printf 'petitpas: %s\n' "$*" >&2; }
fail() {
  say "$*"
  exit 1
}
has() { command -v "$1" >/dev/null 2>&1; }

# apt_install REASON PACKAGE...
apt_install() {
  local reason=$1 sudo=()
  shift
  has apt-get || fail "$reason Install the equivalent of these Debian packages, then try again: $*"
  say "$reason Installing the system packages: $*"
  [ "$(id -u)" -eq 0 ] || sudo=(sudo)
  ${sudo[@]+"${sudo[@]}"} apt-get update -qq >&2
  ${sudo[@]+"${sudo[@]}"} env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "$@" >&2
}

need_cargo() {
  has cargo || fail "Rust is missing. Install it from https://rustup.rs, then try again."
}

# Puts the project's npm tools (binaryen, esbuild, Playwright, linters) on PATH.
need_node_tools() {
  has npm || apt_install "Node.js is missing." nodejs npm
  if ! cmp -s package-lock.json node_modules/.installed-lock.json; then
    say "Installing the npm packages of package.json into node_modules/."
    npm ci --no-audit --no-fund >&2
    cp package-lock.json node_modules/.installed-lock.json
  fi
  export PATH="$ROOT/node_modules/.bin:$PATH"
}

# Sets CHROMIUM to the browser that the tests drive.
need_chromium() {
  local name
  for name in "${CHROMIUM:-}" chromium chromium-browser google-chrome; do
    if [ -n "$name" ] && has "$name"; then
      CHROMIUM=$(command -v "$name")
      export CHROMIUM
      return
    fi
  done
  apt_install "No Chromium was found (set CHROMIUM to use another one)." chromium
  CHROMIUM=$(command -v chromium)
  export CHROMIUM
}

# Sets FIREFOX, for the tour.
need_firefox() {
  FIREFOX=$(command -v "${FIREFOX:-firefox-esr}" || command -v firefox) || {
    apt_install "No Firefox was found (set FIREFOX to use another one)." firefox-esr
    FIREFOX=$(command -v firefox-esr)
  }
  export FIREFOX
}

# Sets MINIBROWSER, the small browser that comes with WebKitGTK, for the tour.
need_webkit() {
  if ! { has WebKitWebDriver && has xvfb-run && has xauth; }; then
    apt_install "The tour needs WebKit, and a screen to draw on." webkit2gtk-driver xvfb xauth
  fi
  MINIBROWSER=${MINIBROWSER:-$(find /usr/lib /usr/libexec -name MiniBrowser -print -quit 2>/dev/null || true)}
  [ -n "$MINIBROWSER" ] || fail "WebKit's MiniBrowser was not found. Set MINIBROWSER to its path."
  export MINIBROWSER
}
