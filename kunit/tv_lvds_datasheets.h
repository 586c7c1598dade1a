/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TV_LVDS_DATASHEETS_H
#define TV_LVDS_DATASHEETS_H

#include <kunit/test.h>

#include "tv_lvds_panels.h"

struct sheet_window {
	u32 min, typ, max;
};

/* What the tests expect of a panel, entered apart from the driver's table. */
struct sheet {
	const char *compatible;
	u32 width, height, links;
	struct sheet_window link_khz, htotal, line_hz;
	struct sheet_window vtotal[2];	/* at 60 and at 50 Hz; zero if it has no such rate */
	u32 typical_frame_mhz;		/* what the typical figures come to */
	struct sheet_window pwm_hz;
	u32 pwm_hz_at_50, min_percent;
	u32 vcc_uv;
	bool has_format_pin, has_overdrive_pin, high_is_jeida;
	u32 rise_ms, to_light_ms, to_video_off_ms, to_vcc_off_ms, off_ms;
	u32 vbl_to_blon_ms, blon_to_vbl_off_ms;
};

#include "tv_lvds_sheets.h"

const struct sheet *tv_lvds_sheet_find(const char *compatible);
const struct tv_lvds_desc *tv_lvds_sheet_desc(struct kunit *test, const struct sheet *sheet);

static inline void sheet_name(const struct sheet *sheet, char *name)
{
	strscpy(name, sheet->compatible, KUNIT_PARAM_DESC_SIZE);
}

#endif
