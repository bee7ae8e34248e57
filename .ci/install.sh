#!/usr/bin/env bash
# Installs tietze from its package archive and from a git URL, deletes the sources, and has each
# binary prove and verify in an empty folder. Arguments, such as --debug, go to `cargo install`.
set -euo pipefail
cd "$(dirname "$0")/.."

scratch=$(mktemp -d)
# Cargo keeps a clone under the repository's name. With a name of our own we can delete just that.
name=tietze-$(basename "$scratch" | tr -cd '[:alnum:]')
clones=${CARGO_HOME:-$HOME/.cargo}/git
sources=$scratch/sources
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$scratch/target}

delete_sources() {
  rm -rf "$sources" "$scratch/target" "$clones/db/$name"-* "$clones/checkouts/$name"-*
}
trap 'delete_sources; rm -rf "$scratch"' EXIT

echo "== Copy the tree"
mkdir -p "$sources/$name" "$sources/unpacked"
git ls-files -z | tar --null --files-from - -cf - | tar -xf - -C "$sources/$name"
cd "$sources/$name"
git init --quiet
git add --all
git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false \
  commit --quiet --message 'Copy the tree'

echo "== Install from the archive"
cargo package --locked --no-verify --target-dir "$sources/packaged"
cd "$scratch"
tar -xzf "$sources"/packaged/package/tietze-*.crate -C "$sources/unpacked" --strip-components 1
cargo install --locked --path "$sources/unpacked" --root "$scratch/archive" "$@"

echo "== Install from a git URL"
cargo install --locked --git "file://$sources/$name" --root "$scratch/git" "$@"

delete_sources

for origin in archive git; do
  echo "== Run the binary that came from: $origin"
  tietze=$scratch/$origin/bin/tietze
  mkdir "$scratch/$origin/empty"
  cd "$scratch/$origin/empty"
  "$tietze" prove --given 'aba = bab' --goal 'aaba = babb' --goal 'ab != ba' --verify |
    tee ../printed
  grep -q '^verified' ../printed
  if [[ -n $(ls -A) ]]; then
    echo "without -o, it left files behind: $(ls -A)" >&2
    exit 1
  fi
done
echo "== Both installs work without their sources"
