# shellcheck shell=bash
# A Rust toolchain that can build for the browser.

WASM_TARGET=wasm32-unknown-unknown
DEBIAN_RUST="$TOOLS/debian-rust"

wasm_libdir() { echo "$(rustc --print sysroot)/lib/rustlib/$WASM_TARGET/lib"; }

has_wasm_target() { have rustc && compgen -G "$(wasm_libdir)/libstd-*.rlib" >/dev/null; }

# Marks the compiler that a home-built standard library belongs to: a package upgrade outdates it.
has_current_built_std() { [ "$(cat "$(wasm_libdir)/built-by" 2>/dev/null)" = "$(rustc --version)" ]; }

use_debian_rust() {
  # rust-web-llvm holds the rust-lld link, and lld-22 what it points to.
  local packages=(rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web rust-web-llvm lld-22) tool
  dpkg -s "${packages[@]}" >/dev/null 2>&1 || apt_install "${packages[@]}"
  mkdir -p "$DEBIAN_RUST"
  for tool in cargo rustc rustdoc cargo-clippy clippy-driver cargo-fmt rustfmt; do
    ln -sf "/usr/bin/$tool" "$DEBIAN_RUST/$tool"
  done
  export PATH="$DEBIAN_RUST:$PATH"
  has_current_built_std || build_wasm_std
}

# Compiles the standard library once and installs it, so the project itself needs no unstable flag.
build_wasm_std() {
  say "Building Rust's standard library for $WASM_TARGET (about two minutes)"
  local work libdir
  work="$(mktemp -d)"
  libdir="$(wasm_libdir)"
  cargo init --quiet --lib --vcs none --name placeholder "$work"
  # Link-time optimisation fails without the embedded bitcode.
  (cd "$work" && RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
    cargo build --quiet --release --target "$WASM_TARGET" --target-dir target -Zbuild-std=std,panic_abort,test)
  rm "$work/target/$WASM_TARGET"/release/deps/libplaceholder-*.rlib
  as_root rm -rf "$libdir"
  as_root mkdir -p "$libdir"
  as_root cp "$work/target/$WASM_TARGET"/release/deps/*.rlib "$libdir"
  rustc --version | as_root tee "$libdir/built-by" >/dev/null
  rm -rf "$work"
}

need_rust() {
  have cc || apt_install build-essential
  if [ ! -d "$DEBIAN_RUST" ]; then
    has_wasm_target && return
    if have rustup; then
      say "Adding the $WASM_TARGET target with rustup"
      rustup target add "$WASM_TARGET" 2>/dev/null && return
      say "rustup cannot add it here, so Debian's Rust will be used"
    fi
    have apt-get || fail "install Rust with rustup, then run: rustup target add $WASM_TARGET"
  fi
  use_debian_rust
}

need_rust_linters() {
  cargo clippy --version >/dev/null 2>&1 && cargo fmt --version >/dev/null 2>&1 && return
  say "Adding clippy and rustfmt with rustup"
  rustup component add clippy rustfmt
}
