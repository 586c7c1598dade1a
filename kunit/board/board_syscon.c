// SPDX-License-Identifier: GPL-2.0-only
/* Memory-mapped registers for the kernel's syscon driver, and so for fsl-ldb. */

#include <linux/ioport.h>
#include <linux/logic_iomem.h>

#include "board.h"

#define SYSCON_BASE	0x32ec0000
#define SYSCON_SIZE	0x200

static u32 registers[SYSCON_SIZE / sizeof(u32)];

static unsigned long board_syscon_read(void *priv, unsigned int offset, int size)
{
	return registers[offset / sizeof(u32)];
}

static void board_syscon_write(void *priv, unsigned int offset, int size, unsigned long value)
{
	char name[16];

	registers[offset / sizeof(u32)] = value;
	snprintf(name, sizeof(name), "syscon_%x", offset);
	board_log(name, value);
}

static const struct logic_iomem_ops board_syscon_ops = {
	.read = board_syscon_read,
	.write = board_syscon_write,
};

static long board_syscon_map(unsigned long offset, size_t size,
			     const struct logic_iomem_ops **ops, void **priv)
{
	*ops = &board_syscon_ops;

	return offset;
}

int board_syscon_init(void)
{
	static const struct logic_iomem_region_ops region_ops = { .map = board_syscon_map };
	static struct resource region = {
		.name = "board-syscon",
		.start = SYSCON_BASE,
		.end = SYSCON_BASE + SYSCON_SIZE - 1,
		.flags = IORESOURCE_MEM,
	};

	return logic_iomem_add_region(&region, &region_ops);
}
