/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TV_LVDS_OF_MODES_H
#define TV_LVDS_OF_MODES_H

#include "tv_lvds_panels.h"

struct device;

int tv_lvds_of_read_modes(struct device *dev, struct tv_lvds_desc *desc,
			  struct display_timing timings[TV_LVDS_MAX_RATES]);

#endif
