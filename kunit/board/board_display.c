// SPDX-License-Identifier: GPL-2.0-only
/* A display controller with one pipe. Its encoder is the LVDS transmitter, or feeds a bridge. */

#include <linux/completion.h>
#include <linux/debugfs.h>
#include <linux/of.h>
#include <linux/seq_file.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_panel.h>
#include <drm/drm_simple_kms_helper.h>
#include <video/display_timing.h>

#include "board.h"
#include "board_compat.h"

struct board_display {
	struct drm_device drm;
	struct drm_simple_display_pipe pipe;
	struct dentry *debugfs;
	bool careless;
};

static struct board_signal output;
static DECLARE_COMPLETION(shown);

static void board_encoder_enable(struct drm_encoder *encoder)
{
	board_set(&output, 1);
}

static void board_encoder_disable(struct drm_encoder *encoder)
{
	board_set(&output, 0);
}

static void board_encoder_mode_set(struct drm_encoder *encoder, struct drm_display_mode *mode,
				   struct drm_display_mode *adjusted)
{
	board_log("rate", drm_mode_vrefresh(adjusted));
}

static const struct drm_encoder_helper_funcs board_encoder_funcs = {
	.enable = board_encoder_enable,
	.disable = board_encoder_disable,
	.mode_set = board_encoder_mode_set,
};

static void board_commit_tail(struct board_commit *commit)
{
	struct board_display *display = container_of(commit->dev, struct board_display, drm);
	bool active = display->pipe.crtc.state->active;

	reinit_completion(&shown);
	board_log("commit", 1);
	drm_atomic_helper_commit_tail(commit);
	board_log("commit", 0);
	if (active)
		complete_all(&shown);
}

static const struct drm_mode_config_helper_funcs board_config_helpers = {
	.atomic_commit_tail = board_commit_tail,
};

static const struct drm_mode_config_funcs board_config_funcs = {
	.fb_create = drm_gem_fb_create,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

DEFINE_DRM_GEM_FOPS(board_fops);

static const struct drm_driver board_drm_driver = {
	.driver_features = DRIVER_MODESET | DRIVER_GEM | DRIVER_ATOMIC,
	.fops = &board_fops,
	.name = "board",
	.desc = "Virtual board",
	BOARD_DRM_DATE
	DRM_GEM_SHMEM_DRIVER_OPS,
};

/* modetest does not say when its mode set is done. Reading this waits for it. */
static int board_shown_show(struct seq_file *m, void *unused)
{
	return wait_for_completion_interruptible_timeout(&shown, 10 * HZ) > 0 ? 0 : -ETIMEDOUT;
}
DEFINE_SHOW_ATTRIBUTE(board_shown);

/* What the panel tells a host, and user space cannot see. */
static int board_info_show(struct seq_file *m, void *unused)
{
	struct board_display *display = m->private;
	struct device_node *node = of_find_node_by_path("/panel");
	struct drm_panel *panel = of_drm_find_panel(node);
	struct drm_connector_list_iter iter;
	struct drm_connector *connector;
	struct display_timing timings[2];
	int i, count;

	of_node_put(node);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	drm_connector_list_iter_begin(&display->drm, &iter);
	drm_for_each_connector_iter(connector, &iter) {
		const struct drm_display_info *info = &connector->display_info;

		seq_printf(m, "bpc: %u\nbus flags: %#x\n", info->bpc, info->bus_flags);
		for (i = 0; i < info->num_bus_formats; i++)
			seq_printf(m, "bus format: %#x\n", info->bus_formats[i]);
	}
	drm_connector_list_iter_end(&iter);

	seq_printf(m, "orientation: %d\n", panel->funcs->get_orientation(panel));

	count = min_t(int, panel->funcs->get_timings(panel, 0, NULL), ARRAY_SIZE(timings));
	panel->funcs->get_timings(panel, count, timings);
	for (i = 0; i < count; i++)
		seq_printf(m, "timing: %u %u %u\n", timings[i].pixelclock.typ,
			   timings[i].hback_porch.typ, timings[i].vback_porch.typ);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(board_info);

static void board_display_remove(void *data)
{
	struct board_display *display = data;

	debugfs_remove(display->debugfs);
	drm_dev_unplug(&display->drm);
	drm_atomic_helper_shutdown(&display->drm);
}

static int board_display_probe(struct platform_device *pdev)
{
	static const u32 formats[] = { DRM_FORMAT_XRGB8888 };
	struct device *dev = &pdev->dev;
	struct board_display *display;
	struct drm_bridge *bridge;
	struct drm_device *drm;
	int ret;

	bridge = devm_drm_of_get_bridge(dev, dev->of_node, 0, 0);
	if (IS_ERR(bridge))
		return PTR_ERR(bridge);

	if (of_property_read_bool(dev->of_node, "board,resets-at-probe"))
		board_set(&output, 0);

	display = devm_drm_dev_alloc(dev, &board_drm_driver, struct board_display, drm);
	if (IS_ERR(display))
		return PTR_ERR(display);

	display->careless = of_property_read_bool(dev->of_node, "board,careless");
	drm = &display->drm;

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;

	drm->mode_config.max_width = 2048;
	drm->mode_config.max_height = 2048;
	drm->mode_config.funcs = &board_config_funcs;
	drm->mode_config.helper_private = &board_config_helpers;

	ret = drm_simple_display_pipe_init(drm, &display->pipe, NULL, formats, 1, NULL, NULL) ?:
	      drm_bridge_attach(&display->pipe.encoder, bridge, NULL, 0);
	if (ret)
		return ret;

	drm_encoder_helper_add(&display->pipe.encoder, &board_encoder_funcs);
	drm_mode_config_reset(drm);
	platform_set_drvdata(pdev, display);

	ret = drm_dev_register(drm, 0);
	if (ret)
		return ret;

	display->debugfs = debugfs_create_dir("display", board_debugfs);
	debugfs_create_file("shown", 0400, display->debugfs, NULL, &board_shown_fops);
	debugfs_create_file("info", 0400, display->debugfs, display, &board_info_fops);

	return devm_add_action_or_reset(dev, board_display_remove, display);
}

/* Records what the boot loader left, since the controller may probe much later. */
void board_display_init(void)
{
	struct device_node *node = of_find_node_by_path("/display");

	if (!of_property_read_string(node, "board,signal", &output.name))
		board_set(&output, of_property_read_bool(node, "board,boot-on"));
	of_node_put(node);
}

/* A careless controller has no .shutdown and no suspend. */
static void board_display_shutdown(struct platform_device *pdev)
{
	struct board_display *display = platform_get_drvdata(pdev);

	if (!display->careless)
		drm_atomic_helper_shutdown(&display->drm);
}

static int board_display_suspend(struct device *dev)
{
	struct board_display *display = dev_get_drvdata(dev);

	return display->careless ? 0 : drm_mode_config_helper_suspend(&display->drm);
}

static int board_display_resume(struct device *dev)
{
	struct board_display *display = dev_get_drvdata(dev);

	return display->careless ? 0 : drm_mode_config_helper_resume(&display->drm);
}

static DEFINE_SIMPLE_DEV_PM_OPS(board_display_pm, board_display_suspend, board_display_resume);

static const struct of_device_id board_display_match[] = {
	{ .compatible = "board,display" },
	{ }
};

struct platform_driver board_display_driver = {
	.probe = board_display_probe,
	.shutdown = board_display_shutdown,
	.driver = {
		.name = "board-display",
		.of_match_table = board_display_match,
		.pm = &board_display_pm,
	},
};
