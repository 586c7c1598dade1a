// SPDX-License-Identifier: GPL-2.0-only
/* "check": all that the driver would say of each panel, and then what it cannot see. */

#include "arguments.h"
#include "check.h"
#include "commands.h"
#include "files.h"
#include "tv_lvds_duty.h"

/* Return: the entry for its first compatible that the driver knows. */
static const struct of_device_id *match(const struct device_node *node)
{
	const char *compatible;

	for (int i = 0; i < 16 && (compatible = prop_string_at(node, "compatible", i)); i++)
		for (const struct of_device_id *id = tv_lvds_of_match; id->compatible; id++)
			if (!strcasecmp(compatible, id->compatible))
				return id;

	return NULL;
}

/* Runs the driver's own checks. Return: whether they let it probe, and so filled @config. */
bool check_node(struct device_node *panel, struct tv_lvds_config *config)
{
	struct device device = { panel };

	return !tv_lvds_of_read(&device, match(panel)->data, config);
}

bool claim_is_panels(const struct claim *claim, struct device_node *panel)
{
	return claim->user == panel || claim->user == prop_target(panel, "backlight") ||
	       claim->user == rail_switch(prop_target(panel, "power-supply")) ||
	       claim->user == rail_switch(prop_target(panel, "backlight-supply"));
}

static void check_claim(const struct claim *claim, const struct claim *all,
			struct device_node *panel)
{
	const char *what = text("%s is %s", claim->property, claim_name(claim));
	struct device_node *user;
	bool earlier = true;

	if (!node_is_enabled(claim->provider))
		fault(claim->user, "%s, which is disabled: set its status = \"okay\"", what);

	if (claim->line >= claim_limit(claim))
		fault(claim->user, "%s, which has only %u: count from 0", what, claim_limit(claim));

	for (const struct claim *other = all; other; other = other->next) {
		earlier &= other != claim;
		if (claims_collide(claim, other) && !(earlier && claim_is_panels(other, panel))) {
			fault(claim->user,
			      "%s, which is also in use as %s of %s: choose another, or disable that node",
			      what, other->property, node_path(other->user));
			return;
		}
	}

	if (!claim->pwm && pad_state(claim, &user) == PAD_TAKEN)
		fault(claim->user,
		      "%s, whose pad is in use for another function by %s: choose another, or take it out of that node's pin group",
		      what, node_path(user));
}

static void check_pins(struct device_node *panel)
{
	const struct claim *all = claims_list(), *claim;

	for (claim = all; claim; claim = claim->next)
		if (claim_is_panels(claim, panel))
			check_claim(claim, all, panel);

	for_each_property(panel, property) {
		if (!prop_name_ends(property, "-gpios") && strcmp(property->name, "pwms"))
			continue;

		for (claim = all; claim && claim->property != property->name;)
			claim = claim->next;
		while (claim && claim->user != panel)
			claim = claim->next;
		if (!claim || claim->property != property->name)
			fault(panel, "%s is not understood: give a controller, and all the cells that it takes",
			      property->name);
	}
}

static void check_light(struct device_node *panel, const struct tv_lvds_converter *converter)
{
	const struct property *pwms = prop_find(panel, "pwms");
	u32 period = prop_cell(pwms, 2);

	if (prop_find(panel, "backlight") && !node_is_enabled(prop_target(panel, "backlight")))
		fault(panel, "backlight is missing or disabled, so the panel never probes: enable it");

	if (!pwms && !prop_find(panel, "backlight") && !prop_find(panel, "backlight-enable-gpios"))
		warning(panel,
			"nothing switches the backlight, so it is not sequenced: wire BLON and the PWM");

	if (prop_cells(pwms) < 3 || tv_lvds_period_is_legal(converter, period))
		return;

	if (converter->pwm_hz.max)
		warning(panel, "pwms period of %u ns is not %u-%u Hz: the driver will use %u ns",
			period, converter->pwm_hz.min, converter->pwm_hz.max,
			tv_lvds_period(converter, period, 60));
	else
		fault(panel, "pwms period is 0: give the converter's, in ns");
}

/* The driver only warns of this, since it lights whatever was typed. */
static void check_timing(struct device_node *panel, const struct tv_lvds_config *config)
{
	struct tv_lvds_figure figures[TV_LVDS_NUM_LIMITS];
	struct tv_lvds_totals totals;
	struct videomode vm;

	videomode_from_timing(config->timings, &vm);
	totals.clock_khz = vm.pixelclock / 1000;
	totals.htotal = vm.hactive + vm.hfront_porch + vm.hsync_len + vm.hback_porch;
	totals.vtotal = vm.vactive + vm.vfront_porch + vm.vsync_len + vm.vback_porch;

	if (tv_lvds_timing_check(&config->desc.video, &totals, figures))
		fault(panel, "panel-timing breaks the datasheet's limits: replace it by clock-frequency");
}

/* @config is NULL if the driver would refuse the node. */
void check_board(struct device_node *panel, const struct tv_lvds_config *config)
{
	const struct tv_lvds_desc *desc = match(panel)->data;

	check_rails(panel, desc);
	check_pins(panel);
	check_light(panel, &desc->converter);

	if (config) {
		check_timing(panel, config);
		check_link(panel, config);
	}
}

static void check_unbound(const struct device_node *node)
{
	const char *compatible = prop_string(node, "compatible");
	const struct of_device_id *id = model_resembling(compatible);

	if (id)
		fault(node,
		      "the driver does not bind to \"%s\": if the datasheets agree, add \"%s\" after it",
		      compatible, id->compatible);
}

int command_check(const char *path)
{
	struct device_node *disabled = NULL;
	unsigned int panels = 0;

	findings = stdout;
	load_tree(path ?: LIVE_TREE);

	for_each_node(node) {
		struct tv_lvds_config config = { };

		if (!match(node)) {
			if (node_is_enabled(node))
				check_unbound(node);
		} else if (!node_is_enabled(node)) {
			disabled = node;
		} else {
			check_board(node, check_node(node, &config) ? &config : NULL);
			panels++;
		}
	}

	if (!panels && disabled)
		fault(disabled, "the panel is disabled: set status = \"okay\"");
	else if (!panels && !num_faults)
		fault(root, "the tree has none of this driver's panels: add one with tv-lvds overlay");

	printf("Checked %u panel%s: %u error%s, %u warning%s\n", panels, &"s"[panels == 1],
	       num_faults, &"s"[num_faults == 1], num_warnings, &"s"[num_warnings == 1]);

	return num_faults ? EXIT_FAULT : 0;
}
