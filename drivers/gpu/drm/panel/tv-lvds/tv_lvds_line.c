// SPDX-License-Identifier: GPL-2.0-only
/* Rails and pins that remember their last edge, so that waits can overlap. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/regulator/consumer.h>

#include <video/display_timing.h>

#include "tv_lvds_line.h"

#define CREATE_TRACE_POINTS
#include "tv_lvds_trace.h"

void tv_lvds_trace(struct device *dev, const char *signal, u32 value)
{
	trace_tv_lvds_edge(dev, signal, value, false);
}

/* The boot loader may have switched the line a moment ago, so time counts from now. */
void tv_lvds_line_init(struct tv_lvds_line *line, struct device *dev, const char *name)
{
	line->dev = dev;
	line->name = name;
	line->changed = ktime_get_boottime();
	line->on = true;
	line->asked = -1;
}

/* Gets an optional GPIO and reads its level, without driving it. */
int tv_lvds_line_get_gpio(struct tv_lvds_line *line, const char *id)
{
	int ret;

	line->gpio = devm_gpiod_get_optional(line->dev, id, GPIOD_ASIS);
	if (!line->gpio)
		return 0;

	ret = PTR_ERR_OR_ZERO(line->gpio) ?: gpiod_get_direction(line->gpio);
	line->floating = ret > 0;

	/* A chip that cannot tell the direction is taken at its level. */
	if (ret >= 0 || ret == -ENOTSUPP)
		ret = gpiod_get_value_cansleep(line->gpio);
	if (ret < 0)
		return dev_err_probe(line->dev, ret, "cannot get %s-gpios\n", id);

	line->on &= ret;

	return 0;
}

static void tv_lvds_line_put_parent(void *parent)
{
	regulator_put(parent);
}

/* A fixed regulator reads as enabled whatever its input does, so the inputs are asked too. */
static int tv_lvds_line_get_parents(struct tv_lvds_line *line, const char *id)
{
	struct device *consumer = get_device(line->dev);
	struct regulator *parent;
	char name[32];
	int i, ret = 0;

	snprintf(name, sizeof(name), "%s-supply", id);

	for (i = 0; i < TV_LVDS_MAX_PARENTS && !ret; i++) {
		struct device_node *node = of_parse_phandle(consumer->of_node,
							    i ? "vin-supply" : name, 0);
		struct platform_device *child = NULL;

		if (of_find_property(node, "vin-supply", NULL))
			child = of_find_device_by_node(node);
		of_node_put(node);
		if (!child)
			break;

		put_device(consumer);
		consumer = &child->dev;
		parent = regulator_get_optional(consumer, "vin");
		ret = PTR_ERR_OR_ZERO(parent) ?:
		      devm_add_action_or_reset(line->dev, tv_lvds_line_put_parent, parent);
		if (!ret)
			line->parents[i] = parent;
	}

	put_device(consumer);

	return ret == -ENODEV ? 0 : ret;
}

/* Return: positive if the supply and all that feeds it are on, 0 if not, or an error. */
static int tv_lvds_line_is_fed(struct tv_lvds_line *line)
{
	int i, ret = regulator_is_enabled(line->supply);

	for (i = 0; i < TV_LVDS_MAX_PARENTS && line->parents[i] && ret > 0; i++)
		ret = regulator_is_enabled(line->parents[i]);

	return ret;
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

	line->supply = supply;
	ret = PTR_ERR_OR_ZERO(supply) ?:
	      tv_lvds_line_get_parents(line, id) ?:
	      tv_lvds_line_is_fed(line);
	if (ret < 0)
		goto err;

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

static int tv_lvds_line_hold(struct tv_lvds_line *line)
{
	int ret;

	if (!line->supply || line->supplied)
		return 0;

	/* Another consumer may have moved a shared rail since probe. */
	ret = line->max_uv ? tv_lvds_line_voltage(line) : 0;
	if (ret < 0)
		return ret;
	if (ret > line->max_uv)
		return -ERANGE;

	ret = regulator_enable(line->supply);
	line->supplied = !ret;

	return ret;
}

/* Unlike gpiod_set_value_cansleep(), setting the direction reports errors on every kernel. */
static int tv_lvds_line_raise(struct tv_lvds_line *line)
{
	return tv_lvds_line_hold(line) ?: line->gpio ? gpiod_direction_output(line->gpio, 1) : 0;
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

static int tv_lvds_line_try(struct tv_lvds_line *line, int (*step)(struct tv_lvds_line *line),
			    const char *level)
{
	int ret, tries = TV_LVDS_TRIES;

	do {
		ret = step(line);
	} while (ret && --tries);

	if (ret)
		dev_err(line->dev, "cannot switch %s %s: %pe\n", line->name, level, ERR_PTR(ret));

	return ret;
}

/* Return: positive if a rail that this driver has let go of is on, 0 if not, or an error. */
static int tv_lvds_line_stays_on(struct tv_lvds_line *line)
{
	int ret = line->gpio ? 0 : tv_lvds_line_is_fed(line);

	if (ret > 0 && !line->shared) {
		line->shared = true;
		dev_warn(line->dev,
			 "%s is always on or shared, so cannot be sequenced: give it its own switch\n",
			 line->name);
	}

	return ret;
}

/* Records a level that no edge of this driver's led to. */
static void tv_lvds_line_found(struct tv_lvds_line *line, bool on)
{
	trace_tv_lvds_edge(line->dev, line->name, on, true);

	if (line->on != on)
		line->changed = ktime_get_boottime();
	line->on = on;
}

/* Takes the line over as it was found if @keep, else low. It never drives a pin high. */
int tv_lvds_line_claim(struct tv_lvds_line *line, bool keep)
{
	if (!line->supply && !line->gpio)
		return 0;

	tv_lvds_line_found(line, line->on);

	if (line->on && keep)
		return tv_lvds_line_try(line, tv_lvds_line_hold, "on");

	return tv_lvds_line_set(line, false);
}

/* Does nothing if the line is at that level or is not wired. A failure leaves @line->on alone. */
int tv_lvds_line_set(struct tv_lvds_line *line, bool on)
{
	int ret;

	if (!line->supply && !line->gpio)
		return 0;

	/* Another consumer may have switched the rail meanwhile. */
	if (!line->asked) {
		ret = tv_lvds_line_stays_on(line);
		if (ret >= 0 && line->on != !!ret)
			tv_lvds_line_found(line, ret);
	}

	if (line->asked == on)
		return 0;

	ret = on ? tv_lvds_line_try(line, tv_lvds_line_raise, "on") :
		   tv_lvds_line_try(line, tv_lvds_line_lower, "off");
	line->asked = ret ? -1 : on;
	if (ret || line->on == on)
		return ret;

	if (!on && tv_lvds_line_stays_on(line) > 0)
		tv_lvds_line_found(line, true);
	else
		tv_lvds_line_mark(line, on);

	return 0;
}

/* Records an edge, which need not be of this driver's making. */
void tv_lvds_line_mark(struct tv_lvds_line *line, bool on)
{
	tv_lvds_trace(line->dev, line->name, on);
	line->on = on;
	line->changed = ktime_get_boottime();
}

/* Return: what is left of @ms since @edge, rounded up; not positive once it has passed. */
s64 tv_lvds_us_left(ktime_t edge, unsigned int ms)
{
	ktime_t deadline = ktime_add_ms(edge, ms);

	return ktime_us_delta(ktime_add_ns(deadline, NSEC_PER_USEC - 1), ktime_get_boottime());
}

/* msleep() and fsleep() may run an eighth over, and some intervals have a maximum. */
void tv_lvds_wait(ktime_t edge, unsigned int ms)
{
	s64 us = tv_lvds_us_left(edge, ms);

	if (us > 0)
		usleep_range(us, us + 100);
}

void tv_lvds_line_wait(const struct tv_lvds_line *line, unsigned int ms)
{
	tv_lvds_wait(line->changed, ms);
}
