# shellcheck shell=bash
# The `package` stage of scripts/test: each package is used from outside the checkout, in the folder $SCRATCH.

PUBLISHED_CRATES=(model check solver scene import jobs)

use_npm_package() {
  scripts/package bundler "$SCRATCH/pkg"
  mkdir "$SCRATCH/user"
  cp tests/package/use.mts "$SCRATCH/user"
  (
    cd "$SCRATCH/user" || exit
    npm init --yes >/dev/null
    npm install --silent --offline --no-audit "./$(npm pack --silent ../pkg)"
    grep -q '^serde_json ' node_modules/evenkeel/THIRD-PARTY-NOTICES.txt
    tsc --strict --module nodenext --target es2022 use.mts
    node --no-warnings --experimental-wasm-modules use.mjs
  )
}

use_crates_from_git() {
  install_command --locked --git "file://$PWD" evenkeel
  depend_on_library from-git "git = \"file://$PWD\""
  (
    cd "$SCRATCH/from-git" || exit
    outside_cargo rustc --target "$WASM_TARGET" --crate-type cdylib
    wasm-bindgen --target web --out-dir bound "$OUTSIDE_TARGET/$WASM_TARGET/debug/dependent.wasm"
    ! grep -q 'function solve' bound/dependent.js || fail "a crate that depends on ours exports solve to JavaScript"
  )
}

# A registry would serve the inner crates. Here a patch points at their unpacked packages.
use_packaged_crates() {
  local crate packages=(--package evenkeel) patch="$SCRATCH/unpacked/.cargo/config.toml"
  for crate in "${PUBLISHED_CRATES[@]}"; do packages+=(--package "evenkeel-$crate"); done
  cargo package --quiet --locked --no-verify --allow-dirty --target-dir "$SCRATCH" "${packages[@]}"
  mkdir -p "$(dirname "$patch")"
  for crate in "$SCRATCH"/package/*.crate; do tar -xzf "$crate" -C "$SCRATCH/unpacked"; done
  for crate in "${PUBLISHED_CRATES[@]}"; do
    echo "patch.crates-io.evenkeel-$crate.path = \"$(echo "$SCRATCH/unpacked/evenkeel-$crate"-*)\""
  done >"$patch"
  crate="$(echo "$SCRATCH"/unpacked/evenkeel-[0-9]*)"
  # The package's own lock file expects the inner crates from a registry.
  cp Cargo.lock "$crate"
  outside_cargo fetch --config "$patch" --manifest-path "$crate/Cargo.toml"
  install_command --locked --config "$patch" --path "$crate"
  depend_on_library unpacked/dependent "path = \"$crate\""
}

OUTSIDE_TARGET="$PWD/target/outside"

outside_cargo() { CARGO_TARGET_DIR="$OUTSIDE_TARGET" CARGO_PROFILE_DEV_DEBUG=false cargo --quiet "$@"; }

# install_command [cargo install flags]
install_command() {
  local request='{"problem": "pack", "weights": [6, 5, 4], "capacity": 10}'
  (cd "$SCRATCH" && outside_cargo install --debug --force --root root "$@")
  "$SCRATCH/root/bin/evenkeel" solve - <<<"$request" | grep -q '"value":2'
}

# depend_on_library FOLDER SOURCE
depend_on_library() {
  local folder="$SCRATCH/$1"
  cargo init --quiet --lib --vcs none --name dependent "$folder"
  echo "evenkeel = { $2 }" >>"$folder/Cargo.toml"
  cp tests/package/dependent.rs "$folder/src/lib.rs"
  # With our lock file, a new release of some library cannot fail this test.
  cp Cargo.lock "$folder"
  (cd "$folder" && outside_cargo test --lib)
}
