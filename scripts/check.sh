#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: check.sh [PYTEST_OPTION...]
# Installs the test tools and runs kunit/tests. The last line is "N passed, N failed".
set -euo pipefail

cd "$(dirname "$(realpath "$0")")/.."
modules=/usr/lib/python3/dist-packages

if ! scripts/need.sh python3-pytest:pytest-3 "python3-pytest-xdist:$modules/xdist" \
	"python3-ply:$modules/ply" "python3-git:$modules/git" python3-sphinx:sphinx-build \
	dt-schema:dt-validate sparse:sparse shellcheck:shellcheck flake8:/usr/bin/flake8 \
	yamllint:yamllint mypy:/usr/bin/mypy git:git kmod:depmod; then
	echo "0 passed, 1 failed"
	exit 1
fi

# Debian's tools come first: another Python would not see Debian's modules.
PATH=/usr/bin:/usr/sbin:$PATH exec pytest-3 -n "$(nproc)" kunit/tests "$@"
