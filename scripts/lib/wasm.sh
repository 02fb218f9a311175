# shellcheck shell=bash
# The WebAssembly toolchain: a compiler with the target, trunk, wasm-bindgen and binaryen.
# Source common.sh first.

CACHE=${PETITPAS_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/petitpas}
TARGET=wasm32-unknown-unknown
# Later versions need a newer compiler than Debian 12 machines have.
TRUNK_VERSION=0.21.14

# cargo_tool BINARY CRATE VERSION [FLAG...]: puts that version on PATH, building it at most once.
cargo_tool() {
  local binary=$1 crate=$2 version=$3
  shift 3
  if has "$binary" && [ "$("$binary" --version)" = "$binary $version" ]; then return; fi
  local home="$CACHE/$crate-$version"
  if [ ! -x "$home/bin/$binary" ]; then
    say "Building $crate $version into $home (a few minutes, once)."
    CARGO_PROFILE_DEV_DEBUG=false env -u CARGO_TARGET_DIR \
      cargo install "$crate" --version "$version" --bin "$binary" --debug --root "$home" "$@" >&2
  fi
  export PATH="$home/bin:$PATH"
}

has_rustup_target() { [ -d "$(rustc --print sysroot)/lib/rustlib/$TARGET" ]; }

debian_tool() { dpkg -L "$1" | grep -E "/bin/$2\$" | head -n 1; }

# build_sysroot RUSTC SYSROOT: compiles the standard library for the target from Debian's sources.
build_sysroot() {
  local rustc=$1 sysroot=$2 work
  say "Building the standard library for WebAssembly into $sysroot (a minute, once)."
  work=$(mktemp -d)
  mkdir "$work/src"
  printf '[package]\nname = "empty"\nversion = "0.0.0"\nedition = "2021"\n' >"$work/Cargo.toml"
  : >"$work/src/lib.rs"
  (
    cd "$work" &&
      RUSTC=$rustc RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
        env -u CARGO_TARGET_DIR "$(debian_tool cargo-web cargo)" \
        build --release --target "$TARGET" -Zbuild-std=std,panic_abort >&2
  )
  rm -rf "$sysroot.part"
  mkdir -p "$sysroot.part/lib/rustlib/$TARGET/lib"
  find "$work/target/$TARGET/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) ! -name 'libempty*' \
    -exec cp {} "$sysroot.part/lib/rustlib/$TARGET/lib" \;
  mv "$sysroot.part" "$sysroot"
  rm -rf "$work"
}

# For machines that cannot download rustup's target.
use_debian_compiler() {
  local packages=(rustc-web cargo-web rust-web-src lld-22) rustc sysroot
  dpkg -s "${packages[@]}" >/dev/null 2>&1 ||
    apt_install "rustup cannot provide $TARGET, so Debian's compiler will build the page." "${packages[@]}"
  rustc=$(debian_tool rustc-web rustc)
  sysroot="$CACHE/sysroot-$(dpkg-query -W -f '${Version}' rustc-web | tr -c 'A-Za-z0-9.' '-')"
  [ -d "$sysroot" ] || build_sysroot "$rustc" "$sysroot"
  export RUSTC=$rustc
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=--sysroot=$sysroot
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
  # Two compilers in one target folder would keep undoing each other's work.
  export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$ROOT/target}/debian
}

# After this, `trunk build --offline` works. It may change RUSTC, so native builds come before it.
need_wasm_toolchain() {
  need_cargo
  need_node_tools
  cargo_tool trunk trunk "$TRUNK_VERSION" --locked
  cargo_tool wasm-bindgen wasm-bindgen-cli \
    "$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)"
  cargo fetch --locked >&2
  if [ "${PETITPAS_COMPILER:-}" = debian ]; then
    use_debian_compiler
    return
  fi
  has_rustup_target && return
  if [ ! -e "$CACHE/use-debian-compiler" ] && has rustup; then
    say "Asking rustup for the $TARGET target."
    rustup target add "$TARGET" >&2 && return
  fi
  use_debian_compiler
  touch "$CACHE/use-debian-compiler"
}

# run_trunk COMMAND [ARGUMENT...]: optimised, unless the arguments choose a profile.
run_trunk() {
  case " $* " in
  *" --cargo-profile "*) trunk "$@" --offline ;;
  *) trunk "$@" --offline --release ;;
  esac
}
