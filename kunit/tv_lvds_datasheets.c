// SPDX-License-Identifier: GPL-2.0-only

#include "tv_lvds_datasheets.h"
#include "tv_lvds_test_compat.h"

const struct sheet tv_lvds_sheets[NUM_SHEETS] = {
	{
		.compatible = "innolux,s320hjj-t03",
		.width = 1920, .height = 1080, .links = 2,
		.link_khz = { 60000, 74250, 80000 }, .htotal = { 1030, 1100, 1325 },
		.line_hz = { 45300, 67500, 71300 }, .typical_frame_mhz = 60000,
		.vtotal = { { 1100, 1125, 1480 }, { 1100, 1125, 1480 } },
		.pwm_hz = { 180, 200, 220 }, .pwm_hz_at_50 = 200, .min_percent = 5,
		.vcc_uv = 12000000, .has_format_pin = true,
		.rise_ms = 10, .to_light_ms = 500, .to_video_off_ms = 100, .to_vcc_off_ms = 100,
		.off_ms = 500, .vbl_to_blon_ms = 300, .blon_to_vbl_off_ms = 300,
	}, {
		.compatible = "lg,lc320dxn-sfu3",
		.width = 1366, .height = 768, .links = 1,
		.link_khz = { 63000, 72400, 80000 }, .htotal = { 1456, 1528, 1776 },
		.line_hz = { 45000, 47400, 55000 }, .typical_frame_mhz = 60000,
		.vtotal = { { 788, 790, 1008 }, { 894, 948, 1063 } },
		.pwm_hz = { 100, 120, 252 }, .pwm_hz_at_50 = 100, .min_percent = 1,
		.vcc_uv = 12000000, .has_format_pin = true, .high_is_jeida = true,
		.rise_ms = 20, .to_light_ms = 400, .to_video_off_ms = 200,
		.off_ms = 1000, .vbl_to_blon_ms = 500, .blon_to_vbl_off_ms = 10,
	}, {
		.compatible = "innolux,v320hk2-pe1",
		.width = 1920, .height = 1080, .links = 2,
		.link_khz = { 73000, 74250, 75500 }, .htotal = { 1080, 1100, 1120 },
		.typical_frame_mhz = 60000,
		.vtotal = { { 1115, 1125, 1135 } },
		.min_percent = 1,
		.vcc_uv = 12000000,
		.rise_ms = 10, .to_light_ms = 1000, .to_video_off_ms = 100, .off_ms = 500,
	}, {
		.compatible = "innolux,v320b1-l04",
		.width = 1366, .height = 768, .links = 1,
		.link_khz = { 60000, 86000, 88000 }, .htotal = { 1442, 1798, 1936 },
		.typical_frame_mhz = 60160,
		.vtotal = { { 778, 795, 888 }, { 778, 795, 888 } },
		.pwm_hz = { 150, 160, 170 }, .pwm_hz_at_50 = 160, .min_percent = 25,
		.vcc_uv = 5000000,
		.has_format_pin = true, .has_overdrive_pin = true, .high_is_jeida = true,
		.rise_ms = 10, .to_light_ms = 500, .to_video_off_ms = 100,
		.off_ms = 500, .vbl_to_blon_ms = 500, .blon_to_vbl_off_ms = 500,
	}, {
		.compatible = "innolux,v320bj2-p01",
		.width = 1366, .height = 768, .links = 1,
		.link_khz = { 60000, 76000, 82000 }, .htotal = { 1442, 1560, 1936 },
		.typical_frame_mhz = 60440,
		.vtotal = { { 778, 806, 888 }, { 778, 806, 888 } },
		.min_percent = 1,
		.vcc_uv = 12000000,
		.has_format_pin = true, .has_overdrive_pin = true, .high_is_jeida = true,
		.rise_ms = 10, .to_light_ms = 500, .to_video_off_ms = 100, .off_ms = 500,
	},
};

const struct tv_lvds_desc *tv_lvds_sheet_desc(struct kunit *test, const struct sheet *sheet)
{
	const struct of_device_id *id = tv_lvds_of_match;

	while (id->data && strcmp(id->compatible, sheet->compatible))
		id++;

	KUNIT_ASSERT_NOT_NULL(test, id->data);

	return id->data;
}

IMPORT_KUNIT_EXPORTS();
MODULE_DESCRIPTION("KUnit tests for panel-tv-lvds");
MODULE_LICENSE("GPL");
