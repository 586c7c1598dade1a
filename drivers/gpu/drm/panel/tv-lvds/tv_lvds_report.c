// SPDX-License-Identifier: GPL-2.0-only
/* Says what is wrong with a mode, whether it was typed in the device tree or committed. */

#include <linux/bitops.h>
#include <linux/device.h>

#include "tv_lvds_report.h"

void tv_lvds_report_limits(struct device *dev, const char *source,
			   const struct tv_lvds_video *video, const struct tv_lvds_totals *totals)
{
	struct tv_lvds_figure figures[TV_LVDS_NUM_LIMITS];
	unsigned long broken = tv_lvds_timing_check(video, totals, figures);
	unsigned int i;

	for_each_set_bit(i, &broken, TV_LVDS_NUM_LIMITS)
		dev_warn(dev, "%s: %s is %u, outside %u-%u\n", source, tv_lvds_limit_names[i],
			 figures[i].value, figures[i].min, figures[i].max);
}
