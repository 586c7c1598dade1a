#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: kernel.sh SERIES [source|um|arm64|arm]
# Prints the path of a kernel's source or build directory, making it if need be.
# KERNEL_SRC names a source tree to use in place of Debian's.
set -euo pipefail

top=$(realpath "$(dirname "$(realpath "$0")")/../..")
series=${1:?usage: kernel.sh SERIES [source|um|arm64|arm]}
arch=${2:-um}
cache=${TV_LVDS_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/panel-tv-lvds}

# The caller's settings are for the module, not for this kernel.
unset MAKEFLAGS MAKELEVEL MFLAGS ARCH CROSS_COMPILE KBUILD_OUTPUT

die() {
	echo "$*" >&2
	exit 1
}

# Private package lists: the system's sources stay as they are, and no root is needed.
download_source_package() {
	local package=linux-source-$series work=$1 archive
	local apt=(-qq -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work/cache"
		   -o "APT::Sandbox::User=$(id -un)")

	mkdir -p "$work/lists/partial" "$work/cache"
	apt-get "${apt[@]}" update || true
	if ! apt-cache "${apt[@]}" show "$package" 2>/dev/null | grep '^Filename' >/dev/null; then
		# shellcheck disable=SC2016 # apt expands it
		archive=$(apt-get "${apt[@]}" indextargets --format '$(REPO_URI)' 'Label: Debian' |
			  sed -n 1p)
		[ -n "$archive" ] || return 1
		echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]" \
		     "$archive trixie-backports main" >"$work/sources.list"
		apt+=(-o "Dir::Etc::SourceList=$work/sources.list" -o Dir::Etc::SourceParts=-)
		apt-get "${apt[@]}" update || return 1
	fi
	(cd "$work" && apt-get "${apt[@]}" download "$package")
}

fetch_source() {
	local work=$source.partial cure="set KERNEL_SRC to a clean Linux source tree"

	command -v apt-get >/dev/null || die "No apt-get to fetch Linux $series with: $cure."
	echo "Fetching Debian's linux-source-$series into $cache" >&2
	rm -rf "$work"
	download_source_package "$work" >&2 || die "No linux-source-$series to be had: $cure."
	dpkg-deb -x "$work"/*.deb "$work"
	tar -C "$work" -xf "$work/usr/src/linux-source-$series.tar.xz"
	mv "$work/linux-source-$series" "$source"
	rm -rf "$work"
}

build_kernel() {
	local make=(make -C "$source" O="$build" ARCH="$arch" CROSS_COMPILE="$cross" -j"$(nproc)")

	echo "Building Linux $version for $arch, once (about 7 minutes on two cores)" >&2
	mkdir -p "$build"
	{ "${make[@]}" KCONFIG_ALLCONFIG="$config" "$base" && "${make[@]}" vmlinux modules; } 2>&1 |
		tee "$build/log" |
		{ grep --line-buffered '^  CC' || true; } |
		{ count=0; while read -r _; do ((++count % 200)) || echo "  $count files" >&2; done; } ||
		die "$(tail -n 20 "$build/log")"$'\n'"The kernel did not build: see $build/log."
	touch "$build/complete"
}

case $arch in
source | um)
	config=um base=alldefconfig cross='' compiler=gcc:gcc ;;
arm64)
	config=cross base=allnoconfig cross=aarch64-linux-gnu-
	compiler=gcc-aarch64-linux-gnu:${cross}gcc ;;
arm)
	config=cross base=allnoconfig cross=arm-linux-gnueabihf-
	compiler=gcc-arm-linux-gnueabihf:${cross}gcc ;;
*)
	die "Unknown target '$arch': use source, um, arm64 or arm." ;;
esac
config=$top/kunit/configs/$config.config

"$top/scripts/need.sh" "$compiler" make:make libc6-dev:/usr/include/stdio.h flex:flex \
	bison:bison bc:bc perl:perl xz-utils:xz libelf-dev:/usr/include/libelf.h

mkdir -p "$cache"
exec 9>"$cache/$series-$arch.lock"
flock 9

source=$(realpath -m "${KERNEL_SRC:-$cache/linux-$series}")
if [ -z "${KERNEL_SRC:-}" ] && ! [ -d "$source" ]; then
	fetch_source
fi
[ -f "$source/Kbuild" ] || die "$source is not a Linux source tree: correct KERNEL_SRC."
if [ "$arch" = source ]; then
	echo "$source"
	exit
fi

version=$(awk '/^(VERSION|PATCHLEVEL|SUBLEVEL) =/ { printf "%s%s", dot, $3; dot = "." }' \
	  "$source/Makefile")
key=$({ echo "$source"; "${cross}gcc" -dumpfullversion; grep CONFIG_ "$config"; } | sha256sum)
build=$cache/$version-$arch-${key:0:8}
[ -e "$build/complete" ] || build_kernel
echo "$build"
