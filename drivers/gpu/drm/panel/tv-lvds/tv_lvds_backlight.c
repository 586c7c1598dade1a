// SPDX-License-Identifier: GPL-2.0-only
/* The backlight class device and the converter's sequence: VBL, PWM, BLON, and back. */

#include <linux/backlight.h>
#include <linux/devm-helpers.h>
#include <linux/math64.h>
#include <linux/property.h>
#include <linux/pwm.h>

#include "tv_lvds_backlight.h"
#include "tv_lvds_compat.h"
#include "tv_lvds_duty.h"

static int tv_lvds_backlight_set_duty(struct tv_lvds_backlight *bl, u32 duty)
{
	int ret, tries = TV_LVDS_TRIES;
	struct pwm_state state;

	if (!bl->pwm)
		return 0;

	/* It stays enabled at zero duty, since a disabled PWM may idle high. */
	pwm_init_state(bl->pwm, &state);
	state.period = bl->period_ns;
	state.duty_cycle = DIV_ROUND_UP_ULL(state.period * duty, TV_LVDS_FULL_DUTY);
	state.enabled = true;

	do {
		ret = pwm_apply_might_sleep(bl->pwm, &state);
	} while (ret && --tries);

	if (ret) {
		dev_err(bl->dev, "cannot set pwms to %llu of %u ns: %pe\n", state.duty_cycle,
			bl->period_ns, ERR_PTR(ret));
		return ret;
	}

	bl->duty = duty;
	tv_lvds_trace(bl->dev, "period", bl->period_ns);
	tv_lvds_trace(bl->dev, "pwm", duty);

	return 0;
}

static u32 tv_lvds_backlight_start_duty(struct tv_lvds_backlight *bl)
{
	const struct tv_lvds_converter *converter = &bl->desc->converter;

	return max(tv_lvds_duty_of_level(converter, bl->level),
		   converter->start_percent * TV_LVDS_PERCENT);
}

/* Never waits: what the starting converter cannot take yet is left to the work. */
static int tv_lvds_backlight_dim(struct tv_lvds_backlight *bl)
{
	const struct tv_lvds_converter *converter = &bl->desc->converter;
	s64 starting_us = tv_lvds_line_us_left(&bl->blon, converter->start);
	u32 asked = tv_lvds_duty_of_level(converter, bl->level);
	u32 duty = asked;

	if (starting_us > 0)
		duty = converter->start_steady ? bl->duty : tv_lvds_backlight_start_duty(bl);

	if (bl->pwm && duty != asked)
		schedule_delayed_work(&bl->start_work, usecs_to_jiffies(starting_us));

	return tv_lvds_backlight_set_duty(bl, duty);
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
	ret = tv_lvds_backlight_set_duty(bl, tv_lvds_backlight_start_duty(bl));
	if (ret)
		return ret;

	if (!bl->blon.gpio) {
		tv_lvds_line_mark(&bl->blon, true);
		return 0;
	}

	tv_lvds_sleep(converter->pwm_to_light * USEC_PER_MSEC);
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
	if (!ret && bl->duty)
		ret = tv_lvds_backlight_set_duty(bl, 0);

	if (!ret && !bl->blon.gpio && bl->blon.on)
		tv_lvds_line_mark(&bl->blon, false);

	return ret;
}

static int tv_lvds_backlight_update(struct tv_lvds_backlight *bl)
{
	int ret;

	lockdep_assert_held(&bl->lock);

	if (!bl->video || !bl->level)
		return tv_lvds_backlight_stop(bl);

	if (!bl->blon.on) {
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

	if (bl->pwm)
		bl->period_ns = tv_lvds_period(converter, bl->pwm->args.period, frame_hz);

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
		tv_lvds_backlight_set_duty(bl, 0);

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
		tv_lvds_line_set(&bl->vbl, false);
	}

	mutex_unlock(&bl->lock);
}

/*
 * Some PWM drivers refuse to suspend while enabled. From zero duty, a PWM that
 * stops low or freezes stays low, unless it is inverted; BLON covers the rest.
 */
void tv_lvds_backlight_halt(struct tv_lvds_backlight *bl)
{
	tv_lvds_backlight_unprepare(bl);

	mutex_lock(&bl->lock);
	if (bl->pwm && bl->blon.gpio && !bl->duty && bl->pwm->args.polarity == PWM_POLARITY_NORMAL)
		pwm_disable(bl->pwm);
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

static int tv_lvds_backlight_get_pwm(struct tv_lvds_backlight *bl)
{
	const struct tv_lvds_converter *converter = &bl->desc->converter;
	struct pwm_state found;
	u32 asked_ns;

	bl->pwm = devm_pwm_get(bl->dev, NULL);
	if (IS_ERR(bl->pwm))
		return dev_err_probe(bl->dev, PTR_ERR(bl->pwm), "cannot get pwms\n");

	asked_ns = bl->pwm->args.period;
	bl->period_ns = tv_lvds_period(converter, asked_ns, 60);
	if (!bl->period_ns)
		return dev_err_probe(bl->dev, -EINVAL,
				     "pwms period is 0: give the converter's, in ns\n");

	if (!tv_lvds_period_is_legal(converter, asked_ns))
		dev_warn(bl->dev, "pwms period of %u ns is not %u-%u Hz: using %u ns\n", asked_ns,
			 converter->pwm_hz.min, converter->pwm_hz.max, bl->period_ns);

	/* Boot loaders often tie the pin high and leave the PWM itself off. */
	pwm_get_state(bl->pwm, &found);
	bl->duty = TV_LVDS_FULL_DUTY;
	if (found.enabled && found.period) {
		bl->duty = div64_u64(found.duty_cycle * TV_LVDS_FULL_DUTY, found.period);
		if (found.polarity != bl->pwm->args.polarity)
			bl->duty = TV_LVDS_FULL_DUTY - bl->duty;
	}

	if (!bl->blon.gpio)
		bl->blon.on = found.enabled && bl->duty;

	return 0;
}

static int tv_lvds_backlight_register(struct tv_lvds_backlight *bl)
{
	struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_NON_LINEAR,
		.max_brightness = bl->pwm ? TV_LVDS_MAX_LEVEL : 1,
		.brightness = bl->pwm ? bl->level : 1,
	};

	return PTR_ERR_OR_ZERO(devm_backlight_device_register(bl->dev, dev_name(bl->dev), bl->dev,
							      bl, &tv_lvds_backlight_ops, &props));
}

/*
 * Reads the state that the boot loader left, and changes nothing. @video is NULL
 * if the panel cannot be showing a picture. If it can, and the converter is
 * running, @bl->video is set on return.
 */
int tv_lvds_backlight_init(struct tv_lvds_backlight *bl, struct device *dev,
			   const struct tv_lvds_desc *desc, const struct tv_lvds_line *video)
{
	int ret;

	bl->dev = dev;
	bl->desc = desc;
	bl->level = TV_LVDS_MAX_LEVEL;
	mutex_init(&bl->lock);
	tv_lvds_line_init(&bl->vbl, dev, "vbl");
	tv_lvds_line_init(&bl->select, dev, "sel");
	tv_lvds_line_init(&bl->blon, dev, "blon");

	ret = tv_lvds_line_get_supply(&bl->vbl, "backlight", &desc->converter.vbl_mv) ?:
	      tv_lvds_line_get_gpio(&bl->select, "dimming-select") ?:
	      tv_lvds_line_get_gpio(&bl->blon, "backlight-enable") ?:
	      tv_lvds_fault_init(&bl->fault, dev);
	if (!ret && device_property_present(dev, "pwms"))
		ret = tv_lvds_backlight_get_pwm(bl);
	if (ret)
		return ret;

	if (video && bl->vbl.on && bl->blon.on && (bl->duty || !bl->pwm)) {
		bl->video = video;
		bl->blon.changed = ktime_sub_ms(bl->blon.changed, desc->converter.start);
		if (bl->pwm)
			bl->level = tv_lvds_duty_to_level(&desc->converter, bl->duty);
	}

	ret = devm_delayed_work_autocancel(dev, &bl->start_work, tv_lvds_backlight_start_work);
	if (ret)
		return ret;

	return bl->pwm || bl->blon.gpio ? tv_lvds_backlight_register(bl) : 0;
}
