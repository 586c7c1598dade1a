/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TV_LVDS_BACKLIGHT_H
#define TV_LVDS_BACKLIGHT_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "tv_lvds_fault.h"
#include "tv_lvds_line.h"
#include "tv_lvds_panels.h"
#include "tv_lvds_pwm.h"

/**
 * struct tv_lvds_backlight - the converter and its class device
 * @dev: the panel
 * @desc: its datasheet
 * @vbl: the converter's supply
 * @select: SEL, high for external PWM
 * @blon: BLON; without a GPIO it records when the light went on or off
 * @pwm: the dimming input
 * @fault: the fault output
 * @start_work: ends the limits on dimming that hold while the converter starts
 * @lock: protects the lines and all below
 * @video: the LVDS signal while it is valid, else NULL: no light without it
 * @level: the brightness asked for, 0 to TV_LVDS_MAX_LEVEL
 * @hands_off: it was found lit at a duty that cannot be read, which stays for now
 */
struct tv_lvds_backlight {
	struct device *dev;
	const struct tv_lvds_desc *desc;
	struct tv_lvds_line vbl;
	struct tv_lvds_line select;
	struct tv_lvds_line blon;
	struct tv_lvds_pwm pwm;
	struct tv_lvds_fault fault;
	struct delayed_work start_work;
	struct mutex lock; /* nests inside the power lock and the class device's locks */
	const struct tv_lvds_line *video;
	unsigned int level;
	bool hands_off;
};

int tv_lvds_backlight_init(struct tv_lvds_backlight *bl, struct device *dev,
			   const struct tv_lvds_desc *desc, unsigned int level);
int tv_lvds_backlight_add(struct tv_lvds_backlight *bl, const struct tv_lvds_line *vcc,
			  const struct tv_lvds_line *video);
int tv_lvds_backlight_claim(struct tv_lvds_backlight *bl);
void tv_lvds_backlight_prepare(struct tv_lvds_backlight *bl, unsigned int frame_hz);
void tv_lvds_backlight_enable(struct tv_lvds_backlight *bl, const struct tv_lvds_line *video);
void tv_lvds_backlight_disable(struct tv_lvds_backlight *bl);
void tv_lvds_backlight_unprepare(struct tv_lvds_backlight *bl);
void tv_lvds_backlight_halt(struct tv_lvds_backlight *bl);

#endif
