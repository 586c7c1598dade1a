// SPDX-License-Identifier: GPL-2.0-only
/* The panel's sequence: VCC, option pins, video, light, and back. Any step may come twice. */

#include <linux/backlight.h>

#include "tv_lvds_compat.h"
#include "tv_lvds_power.h"

static void tv_lvds_power_light(struct tv_lvds_power *power)
{
	if (power->state != TV_LVDS_ENABLED || power->halted)
		return;

	tv_lvds_backlight_enable(&power->backlight, &power->video);

	if (backlight_enable(power->external))
		dev_err(power->vcc.dev, "cannot switch backlight on\n");
}

static void tv_lvds_power_darken(struct tv_lvds_power *power)
{
	if (power->state == TV_LVDS_RELEASED)
		return;

	if (backlight_disable(power->external))
		dev_err(power->vcc.dev, "cannot switch backlight off\n");

	tv_lvds_backlight_disable(&power->backlight);
}

static int tv_lvds_power_cut_vcc(struct tv_lvds_power *power)
{
	unsigned int i;

	for (i = 0; i < TV_LVDS_NUM_PINS; i++)
		tv_lvds_line_set(&power->pins[i], false);

	if (power->vcc.on)
		tv_lvds_line_wait(&power->video, power->desc->delays.video_off_to_vcc_off);

	return tv_lvds_line_set(&power->vcc, false);
}

static void tv_lvds_power_down(struct tv_lvds_power *power)
{
	if (power->state == TV_LVDS_RELEASED)
		return;

	tv_lvds_power_darken(power);

	if (power->state != TV_LVDS_OFF)
		tv_lvds_line_mark(&power->video, false);

	power->state = TV_LVDS_OFF;
	tv_lvds_power_cut_vcc(power);
	tv_lvds_backlight_unprepare(&power->backlight);
}

static int tv_lvds_power_up(struct tv_lvds_power *power)
{
	const struct tv_lvds_delays *delays = &power->desc->delays;
	int ret;

	/* Finishes a power-down that failed. */
	ret = tv_lvds_power_cut_vcc(power);
	if (ret)
		return ret;

	if (!power->vcc.on)
		tv_lvds_line_wait(&power->vcc, delays->vcc_off);

	ret = tv_lvds_line_set(&power->vcc, true);
	if (ret)
		return ret;

	/* A regulator need not describe its ramp, so assume the slowest. */
	tv_lvds_line_wait(&power->vcc, delays->vcc_rise);

	return 0;
}

static int tv_lvds_power_set_pins(struct tv_lvds_power *power,
				  const struct tv_lvds_options *options)
{
	const struct tv_lvds_desc *desc = power->desc;
	const bool high[TV_LVDS_NUM_PINS] = {
		[TV_LVDS_FORMAT] = options->jeida == desc->jeida_when_high,
		[TV_LVDS_OVERDRIVE] = options->frame_hz == desc->overdrive_high_hz,
		[TV_LVDS_ROTATE] = options->upside_down,
	};
	unsigned int i;
	int ret = 0;

	for (i = 0; i < TV_LVDS_NUM_PINS && !ret; i++)
		ret = tv_lvds_line_set(&power->pins[i], high[i]);

	return ret;
}

int tv_lvds_power_prepare(struct tv_lvds_power *power, const struct tv_lvds_options *options)
{
	int ret = 0;

	mutex_lock(&power->lock);

	if (power->state == TV_LVDS_RELEASED) {
		mutex_unlock(&power->lock);
		return -ENODEV;
	}

	if (power->state == TV_LVDS_STALE)
		tv_lvds_power_down(power);

	tv_lvds_trace(power->vcc.dev, "rate", options->frame_hz);
	tv_lvds_backlight_prepare(&power->backlight, options->frame_hz);

	/* A switch that was found closed may so far be held by a pull alone. */
	if (power->state == TV_LVDS_OFF)
		ret = tv_lvds_power_up(power);
	else
		tv_lvds_line_set(&power->vcc, true);

	/*
	 * LVDS starts whatever prepare returns, and a failure is never unprepared.
	 * So a bad pin is reported by enable, and VCC stays up until LVDS stops.
	 */
	if (ret)
		tv_lvds_power_down(power);
	else if (tv_lvds_power_set_pins(power, options))
		power->state = TV_LVDS_POWERED;
	else if (power->state != TV_LVDS_ENABLED)
		power->state = TV_LVDS_PREPARED;

	mutex_unlock(&power->lock);

	return ret;
}
EXPORT_SYMBOL_IF_KUNIT(tv_lvds_power_prepare);

int tv_lvds_power_enable(struct tv_lvds_power *power)
{
	int ret = 0;

	mutex_lock(&power->lock);

	if (power->state == TV_LVDS_PREPARED) {
		power->state = TV_LVDS_ENABLED;
		tv_lvds_line_mark(&power->video, true);
		tv_lvds_power_light(power);
	} else if (power->state != TV_LVDS_ENABLED) {
		tv_lvds_power_darken(power);
		ret = -EIO;
	}

	mutex_unlock(&power->lock);

	return ret;
}
EXPORT_SYMBOL_IF_KUNIT(tv_lvds_power_enable);

void tv_lvds_power_disable(struct tv_lvds_power *power)
{
	mutex_lock(&power->lock);

	if (power->state == TV_LVDS_ENABLED)
		power->state = TV_LVDS_PREPARED;

	tv_lvds_power_darken(power);

	mutex_unlock(&power->lock);
}
EXPORT_SYMBOL_IF_KUNIT(tv_lvds_power_disable);

void tv_lvds_power_unprepare(struct tv_lvds_power *power)
{
	mutex_lock(&power->lock);
	tv_lvds_power_down(power);
	mutex_unlock(&power->lock);
}
EXPORT_SYMBOL_IF_KUNIT(tv_lvds_power_unprepare);

/*
 * The host may disable the panel before this, after it, or never. Only the host
 * can stop LVDS, which must not run into an unpowered panel, so VCC is left to it.
 */
void tv_lvds_power_halt(struct tv_lvds_power *power)
{
	mutex_lock(&power->lock);
	power->halted = true;
	tv_lvds_power_darken(power);
	tv_lvds_backlight_halt(&power->backlight);
	mutex_unlock(&power->lock);
}

void tv_lvds_power_resume(struct tv_lvds_power *power)
{
	mutex_lock(&power->lock);
	power->halted = false;
	tv_lvds_power_light(power);
	mutex_unlock(&power->lock);
}

/* The transmitter's driver has probed, so any video that it was going to stop has stopped. */
void tv_lvds_power_sync(struct tv_lvds_power *power)
{
	mutex_lock(&power->lock);
	if (power->state == TV_LVDS_STALE)
		tv_lvds_power_down(power);
	mutex_unlock(&power->lock);
}

/*
 * Keeps a panel that was found lit as it is, and powers any other down in order.
 * If @video_stops, it may not have yet: the light goes now, and VCC once it has.
 * From here on, even after an error, it takes tv_lvds_power_release() to let go.
 */
int tv_lvds_power_claim(struct tv_lvds_power *power, bool video_stops)
{
	unsigned int i;
	int ret;

	mutex_lock(&power->lock);

	ret = tv_lvds_line_claim(&power->vcc, true);
	for (i = 0; i < TV_LVDS_NUM_PINS && !ret; i++)
		ret = tv_lvds_line_claim(&power->pins[i], power->vcc.on);
	if (!ret)
		ret = tv_lvds_backlight_claim(&power->backlight);

	if (ret || !power->backlight.video) {
		tv_lvds_power_down(power);
	} else if (video_stops) {
		power->state = TV_LVDS_STALE;
		tv_lvds_power_darken(power);
	} else {
		power->state = TV_LVDS_POWERED;
	}

	mutex_unlock(&power->lock);

	return ret;
}
EXPORT_SYMBOL_IF_KUNIT(tv_lvds_power_claim);

/* Powers down for good: no later step touches a supply or a pin. */
void tv_lvds_power_release(struct tv_lvds_power *power)
{
	mutex_lock(&power->lock);
	tv_lvds_power_down(power);
	power->state = TV_LVDS_RELEASED;
	mutex_unlock(&power->lock);
}
EXPORT_SYMBOL_IF_KUNIT(tv_lvds_power_release);

/* Gets every resource and reads the state that the boot loader left; switches nothing. */
int tv_lvds_power_init(struct tv_lvds_power *power, struct device *dev,
		       const struct tv_lvds_desc *desc, unsigned int level)
{
	struct tv_lvds_line *pins = power->pins;
	bool may_be_lit;
	int ret;

	power->desc = desc;
	mutex_init(&power->lock);
	tv_lvds_line_init(&power->vcc, dev, "vcc");
	tv_lvds_line_init(&power->video, dev, "lvds");
	tv_lvds_line_init(&pins[TV_LVDS_FORMAT], dev, "format");
	tv_lvds_line_init(&pins[TV_LVDS_OVERDRIVE], dev, "overdrive");
	tv_lvds_line_init(&pins[TV_LVDS_ROTATE], dev, "rotate");

	power->external = devm_of_find_backlight(dev);
	if (IS_ERR(power->external))
		return dev_err_probe(dev, PTR_ERR(power->external), "cannot get backlight\n");

	/* Some chips let go of a pin when a failed probe frees it, so pins come last. */
	ret = tv_lvds_line_get_supply(&power->vcc, "power", &desc->vcc_mv) ?:
	      tv_lvds_backlight_init(&power->backlight, dev, desc, level) ?:
	      tv_lvds_line_get_gpio(&pins[TV_LVDS_FORMAT], "format-select") ?:
	      tv_lvds_line_get_gpio(&pins[TV_LVDS_OVERDRIVE], "overdrive-select") ?:
	      tv_lvds_line_get_gpio(&pins[TV_LVDS_ROTATE], "rotate") ?:
	      tv_lvds_line_get_gpio(&power->vcc, "enable");
	if (ret)
		return ret;

	may_be_lit = power->vcc.on &&
		     (!power->external || backlight_get_brightness(power->external));

	return tv_lvds_backlight_add(&power->backlight, &power->vcc,
				     may_be_lit ? &power->video : NULL);
}
EXPORT_SYMBOL_IF_KUNIT(tv_lvds_power_init);
