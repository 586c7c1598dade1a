/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TV_LVDS_LINE_H
#define TV_LVDS_LINE_H

#include <linux/ktime.h>

struct device;
struct gpio_desc;
struct regulator;
struct timing_entry;

/* One lost transfer to an expander or a PMIC must not break a sequence. */
#define TV_LVDS_TRIES	3

/**
 * struct tv_lvds_line - a wire to the panel, and when it last changed
 * @dev: the panel
 * @name: its name in messages and traces
 * @supply: the regulator that feeds it, if any
 * @max_uv: the voltage above which @supply stays off
 * @gpio: the GPIO that drives it, in series with @supply, if any
 * @changed: boot time of the last edge, so that suspend counts
 * @on: its level; a line with neither @supply nor @gpio starts as on
 * @supplied: this driver holds @supply enabled
 */
struct tv_lvds_line {
	struct device *dev;
	const char *name;
	struct regulator *supply;
	int max_uv;
	struct gpio_desc *gpio;
	ktime_t changed;
	bool on;
	bool supplied;
};

void tv_lvds_line_init(struct tv_lvds_line *line, struct device *dev, const char *name);
int tv_lvds_line_get_gpio(struct tv_lvds_line *line, const char *id);
int tv_lvds_line_get_supply(struct tv_lvds_line *line, const char *id,
			    const struct timing_entry *mv);
int tv_lvds_line_claim(struct tv_lvds_line *line, bool keep);
int tv_lvds_line_set(struct tv_lvds_line *line, bool on);
void tv_lvds_line_mark(struct tv_lvds_line *line, bool on);
s64 tv_lvds_line_us_left(const struct tv_lvds_line *line, unsigned int ms);
void tv_lvds_line_wait(const struct tv_lvds_line *line, unsigned int ms);
void tv_lvds_sleep(s64 us);
void tv_lvds_trace(struct device *dev, const char *signal, u32 value);

#endif
