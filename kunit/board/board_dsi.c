// SPDX-License-Identifier: GPL-2.0-only
/* A DSI host that accepts any device, for the SN65DSI8x to attach to. */

#include <linux/of.h>

#include <drm/drm_mipi_dsi.h>

#include "board.h"

static int board_dsi_accept(struct mipi_dsi_host *host, struct mipi_dsi_device *device)
{
	return 0;
}

static const struct mipi_dsi_host_ops board_dsi_ops = {
	.attach = board_dsi_accept,
	.detach = board_dsi_accept,
};

static int board_dsi_probe(struct platform_device *pdev)
{
	static struct mipi_dsi_host host = { .ops = &board_dsi_ops };

	host.dev = &pdev->dev;

	return mipi_dsi_host_register(&host);
}

static const struct of_device_id board_dsi_match[] = {
	{ .compatible = "board,dsi-host" },
	{ }
};

struct platform_driver board_dsi_driver = {
	.probe = board_dsi_probe,
	.driver = {
		.name = "board-dsi",
		.of_match_table = board_dsi_match,
		.suppress_bind_attrs = true,
	},
};
