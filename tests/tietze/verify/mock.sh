#!/bin/sh
# Stands in for the program whose name a link to it has. The files beside the link say what it does
# for each first argument, and it leaves there its arguments and a copy of its working folder.
here=$(dirname "$0")
echo "$*" >>"$here/calls"
mkdir -p "$here/seen"
cp -R . "$here/seen"
[ ! -d "$here/$1.files" ] || cp -R "$here/$1.files/." .
[ ! -f "$here/$1.out" ] || cat "$here/$1.out"
[ ! -f "$here/$1.err" ] || { cat "$here/$1.err" >&2; exit 1; }
