// SPDX-License-Identifier: GPL-2.0-only
/* Loading this times the fitting that probe does: every rate, at clocks across the window. */

#include <linux/ktime.h>

#include "../tv_lvds_test_compat.h"
#include "tv_lvds_timing.h"

#define CLOCKS	20
#define REPEATS	50

static s64 __init fit_bench_ns(const struct tv_lvds_video *video, u32 khz)
{
	u64 start = ktime_get_ns();
	struct tv_lvds_totals totals;
	int i, rate;

	for (i = 0; i < REPEATS; i++)
		for (rate = 0; rate < TV_LVDS_MAX_RATES && video->rates[rate].hz.typ; rate++)
			tv_lvds_timing_fit(video, &video->rates[rate], khz, &totals);

	return div_u64(ktime_get_ns() - start, REPEATS);
}

static int __init fit_bench_init(void)
{
	const struct of_device_id *id;
	s64 slowest = 0;
	int i;

	for (id = tv_lvds_of_match; !tv_lvds_is_generic(id->data); id++) {
		const struct tv_lvds_desc *desc = id->data;
		const struct timing_entry *khz = &desc->video.clock_khz;

		for (i = 0; i <= CLOCKS; i++) {
			u32 link_khz = khz->min + (khz->max - khz->min) * i / CLOCKS;
			s64 ns = fit_bench_ns(&desc->video, link_khz * desc->video.links);

			slowest = max(slowest, ns);
		}
	}

	pr_warn("slowest fit: %lld ns\n", slowest);

	return 0;
}
module_init(fit_bench_init);

IMPORT_KUNIT_EXPORTS();
MODULE_DESCRIPTION("Benchmark of panel-tv-lvds mode fitting");
MODULE_LICENSE("GPL");
