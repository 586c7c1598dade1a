#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Runs harness.mutate from any directory."""

from harness import mutate

raise SystemExit(mutate.main())
