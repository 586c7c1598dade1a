/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TV_LVDS_OF_DELAYS_H
#define TV_LVDS_OF_DELAYS_H

#include "tv_lvds_panels.h"

struct device;

int tv_lvds_of_read_delays(struct device *dev, struct tv_lvds_desc *desc);

#endif
