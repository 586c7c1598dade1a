// SPDX-License-Identifier: GPL-2.0-only
/* The backlight class device and the converter's sequence: VBL, PWM, BLON, and back. */

#include <linux/backlight.h>
#include <linux/devm-helpers.h>
#include <linux/property.h>

#include "tv_lvds_backlight.h"
#include "tv_lvds_duty.h"

static u32 tv_lvds_backlight_start_duty(struct tv_lvds_backlight *bl)
{
	const struct tv_lvds_converter *converter = &bl->desc->converter;

	return max(tv_lvds_duty_of_level(converter, bl->level),
		   tv_lvds_duty_floor(converter->start_percent));
}

/* Never waits: what the starting converter cannot take yet is left to the work. */
static int tv_lvds_backlight_dim(struct tv_lvds_backlight *bl)
{
	const struct tv_lvds_converter *converter = &bl->desc->converter;
	s64 starting_us = tv_lvds_us_left(bl->blon.changed, converter->start);
	u32 asked = tv_lvds_duty_of_level(converter, bl->level);
	u32 duty = asked;

	if (converter->start && starting_us > 0)
		duty = converter->start_steady ? bl->pwm.duty : tv_lvds_backlight_start_duty(bl);

	if (bl->pwm.device && duty != asked)
		schedule_delayed_work(&bl->start_work, usecs_to_jiffies(starting_us));

	return tv_lvds_pwm_set(&bl->pwm, duty);
}

/* Without BLON, the light changes when the PWM does. */
static void tv_lvds_backlight_mark_light(struct tv_lvds_backlight *bl, bool on)
{
	tv_lvds_line_mark(&bl->blon, on);
	bl->blon.changed = max(bl->blon.changed, bl->pwm.settled);
}

static void tv_lvds_backlight_wait_for_light(struct tv_lvds_backlight *bl)
{
	tv_lvds_line_wait(&bl->vbl, bl->desc->converter.vbl_to_light);
	tv_lvds_line_wait(&bl->blon, bl->desc->converter.dark);
	tv_lvds_line_wait(bl->video, bl->desc->delays.video_to_light);
}

static int tv_lvds_backlight_start(struct tv_lvds_backlight *bl)
{
	const struct tv_lvds_converter *converter = &bl->desc->converter;
	int ret;

	ret = tv_lvds_line_set(&bl->vbl, true) ?: tv_lvds_line_set(&bl->select, true);
	if (ret)
		return ret;

	/* Without BLON, it is the PWM that makes light. */
	if (!bl->blon.gpio)
		tv_lvds_backlight_wait_for_light(bl);

	tv_lvds_line_wait(&bl->vbl, converter->vbl_to_pwm);
	ret = tv_lvds_pwm_set(&bl->pwm, tv_lvds_backlight_start_duty(bl));
	if (ret)
		return ret;

	if (!bl->blon.gpio) {
		tv_lvds_backlight_mark_light(bl, true);
		tv_lvds_wait(bl->pwm.settled, 0);
		return 0;
	}

	tv_lvds_wait(bl->pwm.settled, converter->pwm_to_light);
	tv_lvds_backlight_wait_for_light(bl);

	return tv_lvds_line_set(&bl->blon, true);
}

static int tv_lvds_backlight_stop(struct tv_lvds_backlight *bl)
{
	int ret;

	tv_lvds_fault_watch(&bl->fault, false);
	cancel_delayed_work(&bl->start_work);

	/* Zero duty is out of range for a running converter, so BLON has to go first. */
	ret = tv_lvds_line_set(&bl->blon, false);
	if (!ret && bl->pwm.duty)
		ret = tv_lvds_pwm_set(&bl->pwm, 0);

	if (!ret && !bl->blon.gpio && bl->blon.on)
		tv_lvds_backlight_mark_light(bl, false);

	return ret;
}

static int tv_lvds_backlight_update(struct tv_lvds_backlight *bl)
{
	int ret;

	lockdep_assert_held(&bl->lock);

	if (!bl->video || !bl->level)
		return tv_lvds_backlight_stop(bl);

	if (bl->hands_off)
		return 0;

	/* With neither BLON nor a reading, it may have been dark all along. */
	if (!bl->blon.on || (bl->pwm.unknown && !bl->blon.gpio)) {
		ret = tv_lvds_backlight_start(bl);
		if (ret) {
			tv_lvds_backlight_stop(bl);
			return ret;
		}
	}

	tv_lvds_fault_watch(&bl->fault, true);

	return tv_lvds_backlight_dim(bl);
}

static void tv_lvds_backlight_start_work(struct work_struct *work)
{
	struct tv_lvds_backlight *bl = container_of(work, typeof(*bl), start_work.work);

	mutex_lock(&bl->lock);
	if (bl->video && bl->level && bl->blon.on)
		tv_lvds_backlight_dim(bl);
	mutex_unlock(&bl->lock);
}

static int tv_lvds_backlight_update_status(struct backlight_device *device)
{
	struct tv_lvds_backlight *bl = bl_get_data(device);
	int ret;

	/* Blanking comes through DRM. fbdev's own flag would outlast another client's mode set. */
	mutex_lock(&bl->lock);
	bl->level = device->props.power ? 0 : device->props.brightness;
	if (bl->blon.gpio)
		bl->hands_off = false;
	ret = tv_lvds_backlight_update(bl);
	mutex_unlock(&bl->lock);

	return ret;
}

static const struct backlight_ops tv_lvds_backlight_ops = {
	.update_status = tv_lvds_backlight_update_status,
};

void tv_lvds_backlight_prepare(struct tv_lvds_backlight *bl, unsigned int frame_hz)
{
	const struct tv_lvds_converter *converter = &bl->desc->converter;

	mutex_lock(&bl->lock);

	tv_lvds_pwm_follow(&bl->pwm, converter, frame_hz);

	/* Pins that were found lit may so far be held by a pull alone. */
	if (bl->video) {
		tv_lvds_line_set(&bl->select, bl->select.on);
		tv_lvds_line_set(&bl->blon, bl->blon.on);
	}

	/* A converter that is slower than the picture gets a head start; enable tries again. */
	if (bl->level && !bl->blon.on &&
	    converter->vbl_to_light >= bl->desc->delays.video_to_light)
		tv_lvds_line_set(&bl->vbl, true);

	mutex_unlock(&bl->lock);
}

/* Returns lit, unless the brightness is zero or an error was logged. */
void tv_lvds_backlight_enable(struct tv_lvds_backlight *bl, const struct tv_lvds_line *video)
{
	mutex_lock(&bl->lock);

	/* A stop that failed has to be finished, or the start would be skipped. */
	if (bl->video || !tv_lvds_backlight_stop(bl)) {
		bl->video = video;
		bl->hands_off = false;
		tv_lvds_backlight_update(bl);
	}

	mutex_unlock(&bl->lock);
}

/* Returns once the video may stop, if there was any. */
void tv_lvds_backlight_disable(struct tv_lvds_backlight *bl)
{
	bool had_video;

	mutex_lock(&bl->lock);

	had_video = bl->video;
	bl->video = NULL;

	/* With BLON stuck on, an illegal duty is the lesser evil. */
	if (tv_lvds_backlight_stop(bl))
		tv_lvds_pwm_set(&bl->pwm, 0);

	if (had_video)
		tv_lvds_line_wait(&bl->blon, bl->desc->delays.dark_to_video_off);

	mutex_unlock(&bl->lock);
}

void tv_lvds_backlight_unprepare(struct tv_lvds_backlight *bl)
{
	mutex_lock(&bl->lock);

	tv_lvds_line_set(&bl->select, false);

	if (bl->vbl.supply && bl->vbl.on) {
		tv_lvds_line_wait(&bl->blon, bl->desc->converter.dark_to_vbl_off);
		tv_lvds_wait(bl->pwm.settled, 0);
		tv_lvds_line_set(&bl->vbl, false);
	}

	mutex_unlock(&bl->lock);
}

/* Some PWM drivers refuse to suspend while enabled. BLON covers one that stops high. */
void tv_lvds_backlight_halt(struct tv_lvds_backlight *bl)
{
	tv_lvds_backlight_unprepare(bl);

	mutex_lock(&bl->lock);
	if (bl->blon.gpio)
		tv_lvds_pwm_park(&bl->pwm);
	mutex_unlock(&bl->lock);
}

/* Takes over a converter that was found lit as it is, and any other dark. */
int tv_lvds_backlight_claim(struct tv_lvds_backlight *bl)
{
	int ret;

	mutex_lock(&bl->lock);

	ret = tv_lvds_line_claim(&bl->vbl, true) ?:
	      tv_lvds_line_claim(&bl->blon, bl->video) ?:
	      tv_lvds_line_claim(&bl->select, bl->video);

	/* A PWM that fails here is logged and tried again at the next step. */
	if (!ret)
		tv_lvds_backlight_update(bl);

	mutex_unlock(&bl->lock);

	return ret;
}

static int tv_lvds_backlight_register(struct tv_lvds_backlight *bl)
{
	struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_NON_LINEAR,
		.max_brightness = bl->pwm.device ? TV_LVDS_MAX_LEVEL : 1,
		.brightness = bl->pwm.device ? bl->level : !!bl->level,
	};

	return PTR_ERR_OR_ZERO(devm_backlight_device_register(bl->dev, dev_name(bl->dev), bl->dev,
							      bl, &tv_lvds_backlight_ops, &props));
}

/* A pull can hold every pin high. It takes a driven pin or a running PWM to show intent. */
static bool tv_lvds_backlight_was_lit(struct tv_lvds_backlight *bl, const struct tv_lvds_line *vcc)
{
	if (!bl->vbl.on || !bl->blon.on || (bl->pwm.device && !bl->pwm.duty))
		return false;

	return bl->pwm.running || !(bl->blon.gpio ? bl->blon.floating : vcc->floating);
}

/*
 * Gets the pins, reads the state that the boot loader left, and changes nothing.
 * @video is NULL if the panel cannot be showing a picture. If it can, and the
 * converter is running, @bl->video is set on return.
 */
int tv_lvds_backlight_add(struct tv_lvds_backlight *bl, const struct tv_lvds_line *vcc,
			  const struct tv_lvds_line *video)
{
	const struct tv_lvds_converter *converter = &bl->desc->converter;
	int ret;

	ret = tv_lvds_line_get_gpio(&bl->select, "dimming-select") ?:
	      tv_lvds_line_get_gpio(&bl->blon, "backlight-enable");
	if (ret)
		return ret;

	if (bl->pwm.device && !bl->blon.gpio)
		bl->blon.on = bl->pwm.running || bl->pwm.unknown;

	if (video && tv_lvds_backlight_was_lit(bl, vcc)) {
		bl->video = video;
		bl->blon.changed = ktime_sub_ms(bl->blon.changed, converter->start);
		bl->hands_off = bl->pwm.unknown;
		if (bl->pwm.device && !bl->pwm.unknown)
			bl->level = tv_lvds_duty_to_level(converter, bl->pwm.duty);
		else if (!bl->level)
			bl->level = 1;
	}

	if (bl->hands_off && !device_property_present(bl->dev, "default-brightness"))
		dev_warn(bl->dev,
			 "pwms cannot be read: set default-brightness to the boot loader's level\n");

	return bl->pwm.device || bl->blon.gpio ? tv_lvds_backlight_register(bl) : 0;
}

/* Gets all but the output pins. @level is for a converter that is not found lit. */
int tv_lvds_backlight_init(struct tv_lvds_backlight *bl, struct device *dev,
			   const struct tv_lvds_desc *desc, unsigned int level)
{
	bl->dev = dev;
	bl->desc = desc;
	bl->level = level;
	mutex_init(&bl->lock);
	tv_lvds_line_init(&bl->vbl, dev, "vbl");
	tv_lvds_line_init(&bl->select, dev, "sel");
	tv_lvds_line_init(&bl->blon, dev, "blon");

	return tv_lvds_line_get_supply(&bl->vbl, "backlight", &desc->converter.vbl_mv) ?:
	       tv_lvds_fault_init(&bl->fault, dev) ?:
	       tv_lvds_pwm_get(&bl->pwm, dev, &desc->converter) ?:
	       devm_delayed_work_autocancel(dev, &bl->start_work, tv_lvds_backlight_start_work);
}
