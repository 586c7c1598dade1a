/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TV_LVDS_REPORT_H
#define TV_LVDS_REPORT_H

#include "tv_lvds_timing.h"

struct device;

void tv_lvds_report_limits(struct device *dev, const char *source,
			   const struct tv_lvds_video *video, const struct tv_lvds_totals *totals);

#endif
