# SPDX-License-Identifier: GPL-2.0-only
# $(call lacks,PATTERN,HEADER,MACRO) defines MACRO if the kernel's HEADER has no such line.
lacks = $(if $(shell grep -sw '$(1)' $(srctree)/include/$(2)),,-D$(3))
