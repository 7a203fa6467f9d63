#!/bin/sh
# Builds the release archives and Debian packages.
#   VERSION    the release's name (default: the latest tag, or the commit's date and hash)
#   PLATFORMS  which to build (default: Linux and macOS on amd64 and arm64)
#   DIST       where to put them (default: dist)
set -eu
umask 022
cd "$(dirname "$0")/.."

version_from_git() {
	git describe --tags --match 'v[0-9]*' --dirty 2>/dev/null ||
		TZ=UTC git log -1 --date=format-local:%Y%m%d%H%M%S --format='0.0.0+%cd.%h' 2>/dev/null ||
		echo 0.0.0
}

version=${VERSION:-$(version_from_git)}
version=${version#v}
case $version in
*[!0-9A-Za-z.+~-]* | [!0-9]*)
	echo "VERSION must look like 1.2.0, not $version" >&2
	exit 2
	;;
esac
dist=${DIST:-dist}
mkdir -p "$dist"
dist=$(cd "$dist" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The licences of the Go modules in the program ask to go with it.
module_licences() {
	go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/zermelo | sort -u |
		{ cat && echo "go $(go env GOROOT)"; } |
		while read -r module dir; do
			find "$dir" -maxdepth 1 -type f \( -iname 'licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' \) | sort |
				while read -r file; do
					printf '\n==== %s: %s ====\n\n' "$module" "${file##*/}"
					cat "$file"
				done
		done
}

# gather_common puts all that does not depend on the platform in one folder.
gather_common() {
	mkdir -p "$1/completions" "$1/examples"
	cp -R README.md CHANGELOG.md LICENSE CREDITS.md docs "$1"
	cp -R examples/job.yaml examples/pairs.csv examples/download-* examples/forecasts "$1/examples"
	module_licences >"$1/THIRD_PARTY_LICENCES.txt"
	cat solve/aircraft/NOTICE.txt >>"$1/THIRD_PARTY_LICENCES.txt"
	go build -trimpath -o "$work/host" ./cmd/zermelo
	"$work/host" completion bash >"$1/completions/zermelo.bash"
	"$work/host" completion zsh >"$1/completions/_zermelo"
	"$work/host" completion fish >"$1/completions/zermelo.fish"
}

put() {
	mkdir -p "$(dirname "$2")"
	mv "$1" "$2"
}

# make_deb turns an unpacked archive into a package, and uses it up.
make_deb() {
	folder=$1 root=$work/deb-$2
	put "$folder/zermelo" "$root/usr/bin/zermelo"
	put "$folder/completions/zermelo.bash" "$root/usr/share/bash-completion/completions/zermelo"
	put "$folder/completions/_zermelo" "$root/usr/share/zsh/vendor-completions/_zermelo"
	put "$folder/completions/zermelo.fish" "$root/usr/share/fish/vendor_completions.d/zermelo.fish"
	rmdir "$folder/completions"
	cp "$folder/LICENSE" "$folder/copyright"
	put "$folder" "$root/usr/share/doc/zermelo"
	mkdir "$root/DEBIAN"
	# To dpkg, 1.0.0-rc1 comes after 1.0.0 and 1.0.0~rc1 before it. A build after a tag, 1.0.0-3-gabc, stays after.
	debian_version=$(echo "$version" | sed -E 's/^([0-9.]+)-([A-Za-z])/\1~\2/; s/~dirty$/+dirty/')
	sed -e "s/@VERSION@/$debian_version/" -e "s/@ARCH@/$2/" -e "s/@SIZE_KB@/$(du -sk "$root" | cut -f1)/" \
		packaging/control >"$root/DEBIAN/control"
	dpkg-deb --root-owner-group -Zgzip --build "$root" "$dist/zermelo_${version}_$2.deb" >/dev/null
	echo "$dist/zermelo_${version}_$2.deb"
}

export CGO_ENABLED=0
gather_common "$work/common"
for platform in ${PLATFORMS:-linux/amd64 linux/arm64 darwin/amd64 darwin/arm64}; do
	os=${platform%/*} arch=${platform#*/}
	name=zermelo_${version}_${os}_$arch
	cp -R "$work/common" "$work/$name"
	GOOS=$os GOARCH=$arch go build -trimpath -ldflags "-s -w -X zermelo/internal/version.release=v$version" \
		-o "$work/$name/zermelo" ./cmd/zermelo
	tar -C "$work" --owner=0 --group=0 -czf "$dist/$name.tar.gz" "$name"
	echo "$dist/$name.tar.gz"
	if [ "$os" != linux ]; then
		continue
	elif command -v dpkg-deb >/dev/null; then
		make_deb "$work/$name" "$arch"
	else
		echo "No .deb for $arch: dpkg-deb is not installed." >&2
	fi
done

checksum=sha256sum
command -v $checksum >/dev/null || checksum='shasum -a 256'
(cd "$dist" && $checksum "zermelo_${version}_"* >SHA256SUMS)
echo "$dist/SHA256SUMS"
