/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TV_LVDS_TEST_COMPAT_H
#define TV_LVDS_TEST_COMPAT_H

#include <linux/module.h>

/* MODULE_IMPORT_NS() takes a bare word before Linux 6.13 and a string since. */
#define IMPORT_KUNIT_EXPORTS() MODULE_INFO(import_ns, "EXPORTED_FOR_KUNIT_TESTING")

#endif
