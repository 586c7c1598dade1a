/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TV_LVDS_TIMING_H
#define TV_LVDS_TIMING_H

#include "tv_lvds_panels.h"

/* Inside every window, common among video PLLs, and exact at 50 and 60 Hz. */
#define TV_LVDS_DEFAULT_LINK_KHZ	74250

/* All that a DE-only panel sees of a mode. Both links together, as in DRM. */
struct tv_lvds_totals {
	u32 clock_khz;
	u16 htotal;
	u16 vtotal;
};

enum tv_lvds_limit {
	TV_LVDS_CLOCK,
	TV_LVDS_HTOTAL,
	TV_LVDS_VTOTAL,
	TV_LVDS_LINE_RATE,
	TV_LVDS_FRAME_RATE,
	TV_LVDS_NUM_LIMITS
};

/* A figure of a mode beside its window; a max of zero means no limit. */
struct tv_lvds_figure {
	u32 value;
	u32 min;
	u32 max;
};

extern const char *const tv_lvds_limit_names[TV_LVDS_NUM_LIMITS];

const struct tv_lvds_rate *tv_lvds_timing_rate(const struct tv_lvds_video *video,
					       const struct tv_lvds_totals *totals);
unsigned long tv_lvds_timing_check(const struct tv_lvds_video *video,
				   const struct tv_lvds_totals *totals,
				   struct tv_lvds_figure figures[TV_LVDS_NUM_LIMITS]);
int tv_lvds_timing_fit(const struct tv_lvds_video *video, const struct tv_lvds_rate *rate,
		       u32 clock_khz, struct tv_lvds_totals *best);
void tv_lvds_timing_split(const struct tv_lvds_video *video, const struct tv_lvds_totals *totals,
			  struct display_timing *timing);

#endif
