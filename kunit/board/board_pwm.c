// SPDX-License-Identifier: GPL-2.0-only
/* One PWM. Disabled, its pin is low: behind an inverter, that is full brightness. */

#include <linux/math64.h>
#include <linux/of.h>
#include <linux/pm.h>
#include <linux/pwm.h>

#include "board.h"
#include "board_compat.h"

static struct board_signal period = { "period" };
static struct board_signal duty = { "pwm" };
static struct pwm_state hardware;
static bool inverter;

static void board_pwm_record(void)
{
	u64 high = 0, length = hardware.enabled ? hardware.period : 1;

	if (hardware.enabled) {
		board_set(&period, length);
		high = hardware.polarity ? length - hardware.duty_cycle : hardware.duty_cycle;
	}

	board_set(&duty, div64_u64((inverter ? length - high : high) * BOARD_FULL_DUTY, length));
}

static int board_pwm_request(struct pwm_chip *chip, struct pwm_device *pwm)
{
	board_pwm_record();

	return board_fault();
}

static int board_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			   const struct pwm_state *state)
{
	int ret = board_fault();

	if (!ret) {
		hardware = *state;
		board_pwm_record();
	}

	return ret;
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

	if (!of_property_read_u32_array(dev->of_node, "board,boot-state", boot, 3))
		hardware = (struct pwm_state){
			.period = boot[0],
			.duty_cycle = boot[1],
			.polarity = boot[2],
			.enabled = true,
		};

	chip->ops = &board_pwm_ops;

	return devm_pwmchip_add(dev, chip);
}

/* As pwm-stm32 and pwm-imx-tpm do. */
static int board_pwm_suspend(struct device *dev)
{
	bool strict = of_property_read_bool(dev->of_node, "board,no-suspend-while-enabled");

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
