// SPDX-License-Identifier: GPL-2.0-only
/*
 * One PWM with the faults of several. It rounds down like pwm-sun4i, queues a
 * new duty like pwm-imx27, and cannot be read back, like pwm-tiehrpwm. Disabled,
 * its pin is low at once: behind an inverter, that is full brightness.
 */

#include <linux/delay.h>
#include <linux/math64.h>
#include <linux/of.h>
#include <linux/pm.h>
#include <linux/pwm.h>
#include <linux/workqueue.h>

#include "board.h"
#include "board_compat.h"

static struct board_signal period = { "period" };
static struct board_signal duty = { "pwm" };
static struct pwm_state hardware;
static bool inverter;
static u32 step_ns = 1;
static u32 latch_periods;

/* The states that are yet to reach the pin, oldest first. The board has one CPU. */
static struct {
	struct pwm_state state;
	ktime_t due;
} queue[16];
static unsigned int queued;

static void board_pwm_record(void)
{
	u64 high = 0, length = hardware.enabled ? hardware.period : 1;

	if (hardware.enabled) {
		board_set(&period, length);
		high = hardware.polarity ? length - hardware.duty_cycle : hardware.duty_cycle;
	}

	board_set(&duty, div64_u64((inverter ? length - high : high) * BOARD_FULL_DUTY, length));
}

static void board_pwm_latch(struct work_struct *work)
{
	while (queued) {
		s64 us = ktime_us_delta(queue[0].due, ktime_get());

		if (us > 0) {
			usleep_range(us, us + 1);
			continue;
		}

		hardware = queue[0].state;
		memmove(queue, queue + 1, --queued * sizeof(*queue));
		board_pwm_record();
	}
}

static DECLARE_WORK(latch_work, board_pwm_latch);

static void board_pwm_queue(const struct pwm_state *state)
{
	u64 length = queued ? queue[queued - 1].state.period : hardware.period;

	if (queued == ARRAY_SIZE(queue))
		queued--;

	queue[queued].state = *state;
	queue[queued++].due = (div64_u64(ktime_get(), length) + latch_periods) * length;
	queue_work(system_highpri_wq, &latch_work);
}

static int board_pwm_request(struct pwm_chip *chip, struct pwm_device *pwm)
{
	board_pwm_record();

	return board_fault();
}

static int board_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			   const struct pwm_state *state)
{
	struct pwm_state rounded = *state;
	int ret = board_fault();

	if (ret)
		return ret;

	rounded.period = div_u64(state->period, step_ns) * step_ns;
	rounded.duty_cycle = div_u64(state->duty_cycle, step_ns) * step_ns;
	if (state->enabled && !rounded.period)
		return -ERANGE;

	if (latch_periods && state->enabled && hardware.enabled) {
		board_pwm_queue(&rounded);
	} else {
		queued = 0;
		hardware = rounded;
		board_pwm_record();
	}

	return 0;
}

static int board_pwm_get_state(struct pwm_chip *chip, struct pwm_device *pwm,
			       struct pwm_state *state)
{
	*state = hardware;

	return 0;
}

static const struct pwm_ops board_pwm_ops = {
	.request = board_pwm_request,
	.apply = board_pwm_apply,
};

static const struct pwm_ops board_pwm_readable_ops = {
	.request = board_pwm_request,
	.apply = board_pwm_apply,
	.get_state = board_pwm_get_state,
};

static int board_pwm_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct pwm_chip *chip = board_pwmchip_alloc(dev);
	u32 boot[3];

	if (IS_ERR(chip))
		return PTR_ERR(chip);

	inverter = of_property_read_bool(dev->of_node, "board,inverter");
	of_property_read_u32(dev->of_node, "board,step-ns", &step_ns);
	of_property_read_u32(dev->of_node, "board,latch-periods", &latch_periods);

	if (!of_property_read_u32_array(dev->of_node, "board,boot-state", boot, 3))
		hardware = (struct pwm_state){
			.period = boot[0],
			.duty_cycle = boot[1],
			.polarity = boot[2],
			.enabled = true,
		};

	chip->ops = of_property_read_bool(dev->of_node, "board,readable") ?
		    &board_pwm_readable_ops : &board_pwm_ops;

	return devm_pwmchip_add(dev, chip);
}

/* As pwm-stm32 and pwm-imx-tpm do. */
static int board_pwm_suspend(struct device *dev)
{
	bool strict = of_property_read_bool(dev->of_node, "board,no-suspend-while-enabled");

	flush_work(&latch_work);

	return strict && hardware.enabled ? -EBUSY : 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(board_pwm_pm, board_pwm_suspend, NULL);

static const struct of_device_id board_pwm_match[] = {
	{ .compatible = "board,pwm" },
	{ }
};

struct platform_driver board_pwm_driver = {
	.probe = board_pwm_probe,
	.driver = {
		.name = "board-pwm",
		.of_match_table = board_pwm_match,
		.pm = &board_pwm_pm,
	},
};
