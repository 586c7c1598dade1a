// SPDX-License-Identifier: GPL-2.0-only
/* A 100 kHz I2C bus with the registers of an SN65DSI8x bridge and a PCA9554 expander. */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/of.h>

#include "board.h"

#define BYTE_US			90

#define PCA9554_ADDRESS		0x20
#define PCA9554_INPUT		0
#define PCA9554_OUTPUT		1
#define PCA9554_DIRECTION	3

#define SN65_ADDRESS		0x2c
#define SN65_PLL_STATUS		0x0a
#define SN65_PLL_ENABLE		0x0d
#define SN65_ERRORS		0xe5

/* After reset all pins are inputs, which the board pulls low, and the latch is high. */
static u8 pca9554[256] = { [PCA9554_OUTPUT] = 0xff, [PCA9554_DIRECTION] = 0xff };
static u8 sn65[256];

static struct board_signal pca9554_pins[8];

static void board_pca9554_update(void)
{
	unsigned int i;

	pca9554[PCA9554_INPUT] = pca9554[PCA9554_OUTPUT] & ~pca9554[PCA9554_DIRECTION];

	for (i = 0; i < ARRAY_SIZE(pca9554_pins) && pca9554_pins[i].name; i++)
		board_set(&pca9554_pins[i], !!(pca9554[PCA9554_INPUT] & BIT(i)));
}

static void board_sn65_update(u8 reg)
{
	char name[16];

	snprintf(name, sizeof(name), "sn65_%02x", reg);
	board_log(name, sn65[reg]);

	sn65[SN65_ERRORS] = 0;
	sn65[SN65_PLL_STATUS] &= ~BIT(7);
	sn65[SN65_PLL_STATUS] |= sn65[SN65_PLL_ENABLE] << 7;
}

static int board_i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct i2c_msg *msg;
	u8 reg = 0;
	int i;

	for (msg = msgs; msg < msgs + count; msg++) {
		u8 *regs = msg->addr == SN65_ADDRESS ? sn65 : pca9554;
		unsigned long us = (msg->len + 1) * BYTE_US;

		if (msg->addr != SN65_ADDRESS && msg->addr != PCA9554_ADDRESS)
			return -ENXIO;

		usleep_range(us, us + 1);

		for (i = 0; i < msg->len; i++) {
			if (msg->flags & I2C_M_RD) {
				msg->buf[i] = regs[reg++];
			} else if (!i) {
				reg = msg->buf[0];
			} else {
				regs[reg] = msg->buf[i];
				if (regs == sn65)
					board_sn65_update(reg);
				else
					board_pca9554_update();
				reg++;
			}
		}
	}

	return count;
}

static u32 board_i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm board_i2c_algorithm = {
	.master_xfer = board_i2c_xfer,
	.functionality = board_i2c_functionality,
};

static int board_i2c_probe(struct platform_device *pdev)
{
	static struct i2c_adapter adapter = { .name = "board", .algo = &board_i2c_algorithm };
	unsigned int i;

	adapter.dev.parent = &pdev->dev;
	adapter.dev.of_node = pdev->dev.of_node;

	for (i = 0; i < ARRAY_SIZE(pca9554_pins); i++)
		of_property_read_string_index(pdev->dev.of_node, "board,expander-signals", i,
					      &pca9554_pins[i].name);
	board_pca9554_update();

	return devm_i2c_add_adapter(&pdev->dev, &adapter);
}

static const struct of_device_id board_i2c_match[] = {
	{ .compatible = "board,i2c" },
	{ }
};

struct platform_driver board_i2c_driver = {
	.probe = board_i2c_probe,
	.driver = {
		.name = "board-i2c",
		.of_match_table = board_i2c_match,
	},
};
