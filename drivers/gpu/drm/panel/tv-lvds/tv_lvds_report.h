/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TV_LVDS_REPORT_H
#define TV_LVDS_REPORT_H

#include "tv_lvds_timing.h"

struct device;

#define TV_LVDS_FAULT_LEN	160

/* The picture that a mode sends. */
struct tv_lvds_picture {
	u16 width;
	u16 height;
	bool interlaced;
};

void tv_lvds_report_limits(struct device *dev, const char *source,
			   const struct tv_lvds_video *video, const struct tv_lvds_totals *totals);
bool tv_lvds_report_picture(char text[TV_LVDS_FAULT_LEN], const struct tv_lvds_video *video,
			    const struct display_timing *offered,
			    const struct tv_lvds_picture *picture);

#endif
