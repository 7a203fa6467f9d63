#!/bin/sh
# Installs those of the named Debian packages that are missing. "a|b" takes whichever exists,
# since a library's package name changes between releases.
set -eu

if ! command -v apt-get >/dev/null; then
	echo "Without apt, install your system's equivalents of: $*" >&2
	exit 0
fi

installed() {
	for name in $(echo "$1" | tr '|' ' '); do
		dpkg-query -W -f '${Status}' "$name" 2>/dev/null | grep -q 'ok installed' && return 0
	done
	return 1
}

first_available() {
	for name in $(echo "$1" | tr '|' ' '); do
		if apt-cache show "$name" 2>/dev/null | grep -q '^Filename:'; then
			echo "$name"
			return
		fi
	done
	echo "${1%%|*}"
}

apt() {
	sudo=
	[ "$(id -u)" = 0 ] || sudo=sudo
	$sudo env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600 "$@"
}

missing=
for choice in "$@"; do
	installed "$choice" || missing="$missing $choice"
done
[ -n "$missing" ] || exit 0

apt update
names=
for choice in $missing; do
	names="$names $(first_available "$choice")"
done
echo "Installing$names" >&2
# shellcheck disable=SC2086 # the list is meant to split
apt install -y --no-install-recommends $names >/dev/null
