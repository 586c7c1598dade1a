#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: check.sh [PYTEST_OPTION...]
# Installs the test tools and runs kunit/tests. The last line is "N passed, N failed".
set -euo pipefail

cd "$(dirname "$(realpath "$0")")/../.."

# Debian's tools come first: another Python would not see Debian's modules.
PATH=/usr/bin:/usr/sbin:$PATH

if ! scripts/need.sh python3-pytest:pytest-3 \
	python3-pytest-xdist:/usr/lib/python3/dist-packages/xdist \
	python3-sphinx:sphinx-build dt-schema:dt-validate sparse:sparse shellcheck:shellcheck \
	flake8:flake8 yamllint:yamllint mypy:mypy git:git kmod:depmod; then
	echo "0 passed, 1 failed"
	exit 1
fi

exec pytest-3 -n "$(nproc)" kunit/tests "$@"
