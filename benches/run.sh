#!/usr/bin/env bash
# Runs the commands of docs/figures.md, and those of other pages that are too slow for a test or
# need another program. A test holds the manual against these lines, so spell each as it does.
set -euo pipefail

usage() {
  cat <<'END'
Usage: benches/run.sh SECTION... | all

Sections, with what each needs beside Rust:
  completion    KBPROG KB_DATA
  search
  reversing
  braids
  censuses      lean
  magmas        ETP xz lean
  eprover       ETP xz eprover
  sair          SAIR
  polynomials   Singular
  lean          KB_DATA lean
  growth
  examples      lean
  install
  matrix
  parallel      parallel
  slurm         sbatch

A name in lower case, or Singular, is a program on the PATH. lean is lake, or
npm for the portable Lean. The others are environment variables:
 KBPROG   KBMAG's program kbprog
 KB_DATA  KBMAG's folder standalone/kb_data
 ETP      A folder with equations.txt and implications.bits.xz
 SAIR     A folder with normal.jsonl, hard1.jsonl and hard2.jsonl
 TIETZE   Optional: the binary to time, but for `cargo bench`. The default is a release build

`all` skips the sections whose needs are not met, and names them.
END
}

section_completion() {
  cargo bench --bench kbmag -- "$KBPROG" "$KB_DATA" --timeout 10 --check
  cargo bench --bench kbmag -- "$KBPROG" "$KB_DATA" --timeout 10 --jobs 2
  cargo bench --bench kbmag -- "$KBPROG"
}

section_search() {
  cargo bench --bench strategies
  timed tietze prove --given Equation854 --goal 'not Equation413' --timeout 10 || [ $? = 3 ]
  timed tietze prove --given Equation1486 --goal 'not Equation151' --timeout 10
}

section_reversing() {
  cargo bench --bench reversing
}

section_braids() {
  timed tietze braid table
  timed tietze braid table --length 20
  timed tietze braid worst --length 9
}

section_censuses() {
  cargo bench --bench census
  cargo bench --bench census -- 3 --relations 2
  cargo bench --bench census -- 4 5 --lean
}

section_magmas() {
  cargo bench --bench census -- --magmas 4 --etp "$ETP" --lean
}

section_eprover() {
  cargo bench --bench eprover -- "$ETP"
}

section_sair() {
  timed tietze prove "$SAIR/normal.jsonl" --timeout 10
  timed tietze prove "$SAIR/hard1.jsonl" --timeout 10
  timed tietze prove "$SAIR/hard2.jsonl" --timeout 10 || [ $? = 3 ]
}

section_polynomials() {
  cargo bench --bench singular -- --timeout 20
}

section_lean() {
  cargo bench --bench certificate
  tietze prove examples/fibonacci.tz -o out
  timed tietze verify out
  tietze prove "$KB_DATA/m11" --goal '(a*b*a*B)^6 = 1' -o out
  timed tietze verify out
  tietze prove "$KB_DATA/degen4b" --goal x=1 --goal y=1 --goal z=1 -o out
  timed tietze verify out
  tietze complete "$KB_DATA/f27" -o out
  timed tietze verify out
  tietze complete "$KB_DATA/e8" -o out
  timed tietze verify out
  tietze prove benches/problems/cyclic5.tz -o out
  timed tietze verify out
  tietze prove benches/problems/cyclic6.tz -o out
  timed tietze verify out
  tietze complete benches/problems/katsura5.tz -o out
  timed tietze verify out
  timed tietze prove benches/problems/twist_monoid.tz --verify
  timed tietze prove benches/problems/twist_group.tz --verify
}

section_growth() {
  cargo bench --bench scaling
  cargo bench --bench explain
}

# The examples of the manual that have Lean check a whole census or library.
section_examples() {
  tietze census words --max-len 4 -o census4 >/dev/null
  timed tietze verify census4
  tietze census magmas --max-ops 2 -o magmas2 >/dev/null
  timed tietze verify magmas2
  timed tietze verify lean
}

section_install() {
  export CARGO_INSTALL_ROOT=$PWD/installed
  cd "$root"
  cargo install --locked --path .
  "$CARGO_INSTALL_ROOT/bin/tietze" --version
  cargo uninstall tietze
}

# The steps of the recipe for a CI matrix, one after the other.
section_matrix() {
  for PART in 1 2 3 4; do
    tietze census words --max-len 6 --shard "$PART/4" -o "shards/$PART" || [ $? = 3 ]
  done
  timed tietze merge shards/*/ -o census6 || [ $? = 3 ]
}

section_parallel() {
  parallel 'tietze census words --max-len 6 --shard {}/8 --jobs 1 -o shard{} || [ $? = 3 ]' ::: 1 2 3 4 5 6 7 8
  timed tietze merge shard? -o census6
}

# This only submits the jobs.
section_slurm() {
  cat >shard.sh <<'END'
#!/bin/sh
#SBATCH --array=1-16 --cpus-per-task=2 --mem=2G --requeue
tietze census words --max-len 6 --shard "$SLURM_ARRAY_TASK_ID/16" --jobs "$SLURM_CPUS_PER_TASK" -o "shards/$SLURM_ARRAY_TASK_ID" || [ $? = 3 ]
END
  job=$(sbatch --parsable shard.sh)
  sbatch --dependency="afterok:$job" --mem=2G --wrap 'tietze merge shards/*/ -o census6'
}

timed() {
  echo "\$ $*"
  local TIMEFORMAT='%1R s'
  time "$@"
}

fail() {
  echo "error: $*" >&2
  exit 2
}

# Prints what a section needs and lacks.
lacks() {
  local needs need
  read -ra needs <<<"$(usage | grep -E "^  $1( |\$)")"
  for need in "${needs[@]:1}"; do
    case $need in
      KBPROG | KB_DATA | ETP | SAIR) [[ -e ${!need:-} ]] ;;
      lean) command -v lake || command -v npm ;;
      *) command -v "$need" ;;
    esac >/dev/null || printf ' %s' "$need"
  done
}

if [[ $# -eq 0 || $1 == -h || $1 == --help ]]; then
  usage
  exit
fi

# The sections run in other folders.
for name in KBPROG KB_DATA ETP SAIR; do
  if [[ -n ${!name:-} && ${!name} != /* ]]; then
    declare "$name=$PWD/${!name}"
  fi
done

sections=() skipped=() failed=()
if [[ $* == all ]]; then
  for section in $(usage | awk '/^  [a-z]/ { print $1 }'); do
    missing=$(lacks "$section")
    if [[ -z $missing ]]; then sections+=("$section"); else skipped+=("$section needs$missing"); fi
  done
else
  for section; do
    declare -F "section_$section" >/dev/null || fail "there is no section $section; see --help"
    missing=$(lacks "$section")
    [[ -z $missing ]] || fail "$section needs$missing; see --help"
    sections+=("$section")
  done
fi

root=$(cd "$(dirname "$0")/.." && pwd)
if [[ -z ${TIETZE:-} ]]; then
  (cd "$root" && cargo build --locked --release --target-dir target)
  TIETZE=$root/target/release/tietze
fi
binary=$(type -P "$TIETZE") || fail "TIETZE is no program: $TIETZE"
[[ $binary == /* ]] || binary=$PWD/$binary

# Within the checkout, so that cargo finds the package from there.
mkdir -p "$root/target/figures"
work=$(mktemp -d "$root/target/figures/run.XXXXXX")
mkdir "$work/bin"
ln -s "$binary" "$work/bin/tietze"
PATH=$work/bin:$PATH

for section in "${sections[@]}"; do
  echo "== $section"
  mkdir -p "$work/$section"
  # Not in a condition, where the shell would ignore `set -e`.
  set +e
  (
    set -e
    cd "$work/$section"
    ln -sf "$root/benches" "$root/examples" "$root/lean" .
    "section_$section"
  )
  status=$?
  set -e
  [[ $status -eq 0 ]] || failed+=("$section")
done

echo "== The files are in $work"
[[ ${#skipped[@]} -eq 0 ]] || printf 'skipped: %s\n' "${skipped[@]}" >&2
if [[ ${#failed[@]} -gt 0 ]]; then
  echo "failed: ${failed[*]}" >&2
  exit 1
fi
