// SPDX-License-Identifier: GPL-2.0-only
/* Rails and pins that remember their last edge, so that waits can overlap. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include <video/display_timing.h>

#include "tv_lvds_line.h"

#define CREATE_TRACE_POINTS
#include "tv_lvds_trace.h"

void tv_lvds_trace(struct device *dev, const char *signal, u32 value)
{
	trace_tv_lvds_edge(dev, signal, value, false);
}

/* msleep() and fsleep() may run an eighth over, and some intervals have a maximum. */
void tv_lvds_sleep(s64 us)
{
	if (us > 0)
		usleep_range(us, us + 100);
}

/* The boot loader may have switched the line a moment ago, so time counts from now. */
void tv_lvds_line_init(struct tv_lvds_line *line, struct device *dev, const char *name)
{
	line->dev = dev;
	line->name = name;
	line->changed = ktime_get_boottime();
	line->on = true;
}

/* Gets an optional GPIO and reads its level, without driving it. */
int tv_lvds_line_get_gpio(struct tv_lvds_line *line, const char *id)
{
	int level;

	line->gpio = devm_gpiod_get_optional(line->dev, id, GPIOD_ASIS);
	if (!line->gpio)
		return 0;

	level = PTR_ERR_OR_ZERO(line->gpio) ?: gpiod_get_value_cansleep(line->gpio);
	if (level < 0)
		return dev_err_probe(line->dev, level, "cannot get %s-gpios\n", id);

	line->on &= level;

	return 0;
}

/* Return: microvolts, 0 if the regulator does not know, or an error. */
static int tv_lvds_line_voltage(struct tv_lvds_line *line)
{
	int uv = regulator_get_voltage(line->supply);

	return uv == -EINVAL ? 0 : uv;
}

/* Gets an optional supply and holds it to @mv, unless that is zero, without switching it. */
int tv_lvds_line_get_supply(struct tv_lvds_line *line, const char *id,
			    const struct timing_entry *mv)
{
	struct regulator *supply = devm_regulator_get_optional(line->dev, id);
	int ret;

	if (PTR_ERR_OR_ZERO(supply) == -ENODEV)
		return 0;

	ret = PTR_ERR_OR_ZERO(supply) ?: regulator_is_enabled(supply);
	if (ret < 0)
		goto err;

	line->supply = supply;
	line->on &= ret > 0;
	if (!mv->max)
		return 0;

	line->max_uv = mv->max * 1000;

	/* A regulator that cannot comply is judged by the voltage that it has. */
	ret = regulator_set_voltage_triplet(supply, mv->min * 1000, mv->typ * 1000, line->max_uv);
	if (ret && ret != -EINVAL && ret != -EPERM)
		goto err;

	ret = tv_lvds_line_voltage(line);
	if (ret < 0)
		goto err;

	if (ret > line->max_uv)
		return dev_err_probe(line->dev, -ERANGE,
				     "%s-supply is %d mV and would damage the panel: use %u-%u mV\n",
				     id, ret / 1000, mv->min, mv->max);

	if (ret && ret < mv->min * 1000)
		dev_warn(line->dev,
			 "%s-supply is %d mV, not %u-%u mV: describe the rail, not its switch\n",
			 id, ret / 1000, mv->min, mv->max);

	return 0;

err:
	return dev_err_probe(line->dev, ret, "cannot get %s-supply\n", id);
}

/* Unlike gpiod_set_value_cansleep(), setting the direction reports errors on every kernel. */
static int tv_lvds_line_raise(struct tv_lvds_line *line)
{
	int ret;

	if (line->supply && !line->supplied) {
		/* Another consumer may have moved a shared rail since probe. */
		ret = line->max_uv ? tv_lvds_line_voltage(line) : 0;
		if (ret < 0)
			return ret;
		if (ret > line->max_uv)
			return -ERANGE;

		ret = regulator_enable(line->supply);
		if (ret)
			return ret;

		line->supplied = true;
	}

	return line->gpio ? gpiod_direction_output(line->gpio, 1) : 0;
}

static int tv_lvds_line_lower(struct tv_lvds_line *line)
{
	int ret = line->gpio ? gpiod_direction_output(line->gpio, 0) : 0;

	if (line->supplied) {
		int err = regulator_disable(line->supply);

		if (err)
			return err;

		line->supplied = false;
	}

	return ret;
}

static int tv_lvds_line_drive(struct tv_lvds_line *line, bool on)
{
	int ret, tries = TV_LVDS_TRIES;

	do {
		ret = on ? tv_lvds_line_raise(line) : tv_lvds_line_lower(line);
	} while (ret && --tries);

	if (ret)
		dev_err(line->dev, "cannot switch %s %s: %pe\n", line->name, on ? "on" : "off",
			ERR_PTR(ret));

	return ret;
}

/* Takes the line over at the level that it was found at if @keep, else low. */
int tv_lvds_line_claim(struct tv_lvds_line *line, bool keep)
{
	if (!line->supply && !line->gpio)
		return 0;

	trace_tv_lvds_edge(line->dev, line->name, line->on, true);

	if (line->on && !keep)
		return tv_lvds_line_set(line, false);

	return tv_lvds_line_drive(line, line->on);
}

/* Does nothing if the line is at that level or is not wired. A failure leaves @line->on alone. */
int tv_lvds_line_set(struct tv_lvds_line *line, bool on)
{
	int ret;

	if (!line->supply && !line->gpio)
		return 0;

	/* A failed attempt to switch on can leave the supply held behind an open GPIO. */
	if (line->on == on && (on || !line->supplied))
		return 0;

	ret = tv_lvds_line_drive(line, on);
	if (!ret)
		tv_lvds_line_mark(line, on);

	return ret;
}

/* Records an edge, which need not be of this driver's making. */
void tv_lvds_line_mark(struct tv_lvds_line *line, bool on)
{
	tv_lvds_trace(line->dev, line->name, on);
	line->on = on;
	line->changed = ktime_get_boottime();
}

/* Return: what is left of @ms since the last edge, rounded up; not positive once it has passed. */
s64 tv_lvds_line_us_left(const struct tv_lvds_line *line, unsigned int ms)
{
	ktime_t deadline = ktime_add_ms(line->changed, ms);

	return ktime_us_delta(ktime_add_ns(deadline, NSEC_PER_USEC - 1), ktime_get_boottime());
}

void tv_lvds_line_wait(const struct tv_lvds_line *line, unsigned int ms)
{
	tv_lvds_sleep(tv_lvds_line_us_left(line, ms));
}
