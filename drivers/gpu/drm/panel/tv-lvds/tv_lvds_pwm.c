// SPDX-License-Identifier: GPL-2.0-only
/* The dimming input: what the boot loader left on it, and when a new duty reaches the pin. */

#include <linux/device.h>
#include <linux/math64.h>
#include <linux/property.h>
#include <linux/pwm.h>

#include "tv_lvds_compat.h"
#include "tv_lvds_duty.h"
#include "tv_lvds_line.h"
#include "tv_lvds_pwm.h"

/* No PWM says when it takes a new duty. The slowest, i.MX's, queues it behind three others. */
#define TV_LVDS_LATCH_PERIODS	4

int tv_lvds_pwm_set(struct tv_lvds_pwm *pwm, u32 duty)
{
	int ret, tries = TV_LVDS_TRIES;
	struct pwm_state state;
	u64 latch_ns;

	if (!pwm->device)
		return 0;

	pwm_get_state(pwm->device, &state);
	latch_ns = TV_LVDS_LATCH_PERIODS * max_t(u64, state.enabled ? state.period : 0,
						 pwm->period_ns);

	/* It stays enabled at zero duty, since a disabled PWM may idle high. */
	pwm_init_state(pwm->device, &state);
	state.period = pwm->period_ns;
	state.duty_cycle = DIV_ROUND_UP_ULL(state.period * duty, TV_LVDS_FULL_DUTY);
	state.enabled = true;

	do {
		ret = pwm_apply_might_sleep(pwm->device, &state);
	} while (ret && --tries);

	if (ret) {
		dev_err(pwm->dev, "cannot set pwms to %llu of %u ns: %pe\n", state.duty_cycle,
			pwm->period_ns, ERR_PTR(ret));
		return ret;
	}

	pwm->duty = duty;
	pwm->unknown = false;
	pwm->settled = ktime_add_ns(ktime_get_boottime(), latch_ns);
	tv_lvds_trace(pwm->dev, "period", pwm->period_ns);
	tv_lvds_trace(pwm->dev, "pwm", duty);

	return 0;
}

/* Chooses the period that the next duty is set with. */
void tv_lvds_pwm_follow(struct tv_lvds_pwm *pwm, const struct tv_lvds_converter *converter,
			unsigned int frame_hz)
{
	if (pwm->device)
		pwm->period_ns = tv_lvds_period(converter, pwm->device->args.period, frame_hz);
}

/* From zero duty, a PWM that stops low or freezes stays low, unless it is inverted. */
void tv_lvds_pwm_park(struct tv_lvds_pwm *pwm)
{
	if (!pwm->device || pwm->duty || pwm->device->args.polarity != PWM_POLARITY_NORMAL)
		return;

	tv_lvds_wait(pwm->settled, 0);
	pwm_disable(pwm->device);
}

static void tv_lvds_pwm_read(struct tv_lvds_pwm *pwm)
{
	struct pwm_state found;

	pwm_get_state(pwm->device, &found);
	pwm->unknown = !found.period && !pwm->device->chip->ops->get_state;

	/* Boot loaders often tie the pin high and leave the PWM itself off. */
	pwm->duty = TV_LVDS_FULL_DUTY;
	if (!found.enabled || !found.period)
		return;

	pwm->duty = div64_u64(found.duty_cycle * TV_LVDS_FULL_DUTY, found.period);
	if (found.polarity != pwm->device->args.polarity)
		pwm->duty = TV_LVDS_FULL_DUTY - pwm->duty;
	pwm->running = pwm->duty;
}

/* Gets the PWM, if there is one, and reads it without changing it. */
int tv_lvds_pwm_get(struct tv_lvds_pwm *pwm, struct device *dev,
		    const struct tv_lvds_converter *converter)
{
	u32 asked_ns;

	if (!device_property_present(dev, "pwms"))
		return 0;

	pwm->dev = dev;
	pwm->device = devm_pwm_get(dev, NULL);
	if (IS_ERR(pwm->device))
		return dev_err_probe(dev, PTR_ERR(pwm->device), "cannot get pwms\n");

	tv_lvds_pwm_follow(pwm, converter, 60);
	if (!pwm->period_ns)
		return dev_err_probe(dev, -EINVAL,
				     "pwms period is 0: give the converter's, in ns\n");

	asked_ns = pwm->device->args.period;
	if (!tv_lvds_period_is_legal(converter, asked_ns))
		dev_warn(dev, "pwms period of %u ns is not %u-%u Hz: using %u ns\n", asked_ns,
			 converter->pwm_hz.min, converter->pwm_hz.max, pwm->period_ns);

	tv_lvds_pwm_read(pwm);

	return 0;
}
