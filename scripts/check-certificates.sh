#!/bin/sh
# Fails unless the committed certificates prove the committed problems.
# Usage: check-certificates.sh [PROBLEMS [CERTIFICATES [auto|lake|portable|none]]]
set -eu
problems=${1:-problems} certificates=${2:-certificates} lean=${3:-auto}

if ! command -v tietze >/dev/null; then
  echo 'error: tietze is not on the PATH' >&2
  exit 2
fi
case $lean in
  none) set -- --no-lean ;;
  *) set -- --lean="$lean" ;;
esac
exec tietze verify --problems="$problems" "$@" -- "$certificates"
