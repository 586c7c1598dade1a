// SPDX-License-Identifier: GPL-2.0-only
/* A PMIC output: unlike regulator-fixed it is adjustable, and every call can fail. */

#include <linux/of.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>
#include <linux/regulator/of_regulator.h>

#include "board.h"

#define BOARD_STEP_UV	100000

struct board_regulator {
	struct board_signal rail;
	struct board_signal millivolts;
};

static int board_regulator_switch(struct regulator_dev *rdev, bool on)
{
	struct board_regulator *regulator = rdev_get_drvdata(rdev);
	int ret = board_fault();

	if (!ret)
		board_set(&regulator->rail, on);

	return ret;
}

static int board_regulator_enable(struct regulator_dev *rdev)
{
	return board_regulator_switch(rdev, true);
}

static int board_regulator_disable(struct regulator_dev *rdev)
{
	return board_regulator_switch(rdev, false);
}

static int board_regulator_is_enabled(struct regulator_dev *rdev)
{
	struct board_regulator *regulator = rdev_get_drvdata(rdev);

	return board_fault() ?: regulator->rail.value;
}

static int board_regulator_get_sel(struct regulator_dev *rdev)
{
	struct board_regulator *regulator = rdev_get_drvdata(rdev);

	return board_fault() ?: regulator->millivolts.value * 1000 / BOARD_STEP_UV;
}

static int board_regulator_set_sel(struct regulator_dev *rdev, unsigned int selector)
{
	struct board_regulator *regulator = rdev_get_drvdata(rdev);
	int ret = board_fault();

	if (!ret)
		board_set(&regulator->millivolts, selector * BOARD_STEP_UV / 1000);

	return ret;
}

static const struct regulator_ops board_regulator_ops = {
	.enable = board_regulator_enable,
	.disable = board_regulator_disable,
	.is_enabled = board_regulator_is_enabled,
	.get_voltage_sel = board_regulator_get_sel,
	.set_voltage_sel = board_regulator_set_sel,
	.list_voltage = regulator_list_voltage_linear,
};

static const struct regulator_desc board_regulator_desc = {
	.name = "board",
	.type = REGULATOR_VOLTAGE,
	.ops = &board_regulator_ops,
	.uV_step = BOARD_STEP_UV,
	.n_voltages = 301,
};

static int board_regulator_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct regulator_config config = { .dev = dev, .of_node = dev->of_node };
	struct board_regulator *regulator;
	u32 mv = 0;

	regulator = devm_kzalloc(dev, sizeof(*regulator), GFP_KERNEL);
	config.init_data = of_get_regulator_init_data(dev, dev->of_node, &board_regulator_desc);
	if (!regulator || !config.init_data)
		return -ENOMEM;

	regulator->rail.name = config.init_data->constraints.name;
	regulator->millivolts.name = devm_kasprintf(dev, GFP_KERNEL, "%s_mv", regulator->rail.name);
	if (!regulator->millivolts.name)
		return -ENOMEM;

	of_property_read_u32(dev->of_node, "board,boot-millivolt", &mv);
	board_set(&regulator->millivolts, mv);
	board_set(&regulator->rail, config.init_data->constraints.boot_on);
	config.driver_data = regulator;

	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, &board_regulator_desc, &config));
}

static const struct of_device_id board_regulator_match[] = {
	{ .compatible = "board,regulator" },
	{ }
};

struct platform_driver board_regulator_driver = {
	.probe = board_regulator_probe,
	.driver = {
		.name = "board-regulator",
		.of_match_table = board_regulator_match,
	},
};
