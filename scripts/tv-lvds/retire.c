// SPDX-License-Identifier: GPL-2.0-only
/* Disables what the panel displaces, and nothing that is still of use. */

#include "check.h"
#include "overlay.h"

static bool is_retired(const struct device_node *node)
{
	for (; node; node = node->parent)
		if (!node_is_okay(node) && prop_find(node, "status")->changed)
			return true;

	return false;
}

static void retire(struct device_node *node, const char *why)
{
	if (!node_is_enabled(node) || node == root)
		return;

	prop_set_string(node, "status", "disabled");
	note("%s is disabled: %s.", node_path(node), why);
}

static void unlink_endpoint(struct device_node *endpoint)
{
	prop_set_u32(endpoint, "remote-endpoint", 0)->comment = "No longer linked";
}

/* A converter's own panel or connector goes with it. */
static void retire_sink(struct device_node *device, const struct host *host)
{
	if (node_is_within(host->channel, device))
		return;

	retire(device, "the panel takes its place");

	for (u32 id = 1; id < 4; id++) {
		struct device_node *next = graph_device(graph_remote(graph_endpoint(device, id)));

		if (next && !graph_port(next, 1) &&
		    (strstr(next->full_name, "panel") || strstr(next->full_name, "connector")))
			retire(next, "nothing feeds it now");
	}
}

static void clear_port(const struct host *host, struct device_node *channel, u32 id)
{
	struct device_node *port = graph_port(channel, id), *endpoint, *remote;

	for_each_child(port, endpoint) {
		remote = graph_remote(endpoint);
		if (!remote)
			continue;

		retire_sink(graph_device(remote), host);
		if (graph_remote(remote) == endpoint)
			unlink_endpoint(remote);
		unlink_endpoint(endpoint);
	}
}

struct device_node *displaced_panel(const struct host *host)
{
	return graph_device(graph_remote(graph_endpoint(host->channel, host->type->outputs[0])));
}

void retire_outputs(const struct host *host, unsigned int links)
{
	struct device_node *route = rockchip_logo_route(host->node), *rival = host_rival(host);
	bool both = links == 2 || prop_find(host->node, "fsl,dual-channel");
	struct device_node *other;

	for (int i = 0; i < 2 && host->type->outputs[i]; i++)
		clear_port(host, host->channel, host->type->outputs[i]);

	/* A channel that was only dormant with its parent must not wake with it. */
	for_each_child(host->node, other) {
		if (other == host->channel || !node_is_named(other, "lvds-channel") ||
		    !node_is_okay(other) || (!both && node_is_enabled(host->node)))
			continue;

		clear_port(host, other, host->type->outputs[0]);
		prop_set_string(other, "status", "disabled");
	}

	if (rival) {
		retire_sink(rival, host);
		for_each_child(rival, other)
			if (node_is_named(other, "panel"))
				prop_set_string(other, "status", "disabled");
	}

	if (route) {
		prop_set_string(route, "status", "disabled");
		note("The boot logo on LVDS is off: its handover can crash Rockchip's kernel.");
	}
}

static bool lights_a_panel(const struct device_node *backlight)
{
	for_each_node(node)
		if (prop_target(node, "backlight") == backlight && node_is_enabled(node))
			return true;

	return false;
}

static bool fed_only_the_retired(const struct device_node *supply)
{
	if (!node_is(supply, "regulator-fixed") || prop_find(supply, "regulator-always-on") ||
	    !supply->phandle || rail_user(supply, NULL))
		return false;

	for_each_node(node)
		for_each_property(node, property)
			if (prop_name_ends(property, "-supply") &&
			    prop_cell(property, 0) == supply->phandle && is_retired(node))
				return true;

	return false;
}

static void retire_holders(struct device_node *panel)
{
	const struct claim *all = claims_list();

	for (const struct claim *ours = all; ours; ours = ours->next) {
		for (const struct claim *other = all; other; other = other->next) {
			if (!claims_collide(ours, other) || !claim_is_panels(ours, panel) ||
			    other->user->added)
				continue;

			if ((node_is(other->user, "*-backlight") && !lights_a_panel(other->user)) ||
			    fed_only_the_retired(other->user))
				retire(other->user, text("no panel uses it, and it held %s",
							 claim_name(ours)));
		}
	}
}

/* Backlights that are left with no panel, and the old panel's rails on the new one's pins. */
void retire_leftovers(struct device_node *panel)
{
	for_each_node(node) {
		struct device_node *backlight = prop_target(node, "backlight");

		if (backlight && is_retired(node) && !lights_a_panel(backlight))
			retire(backlight, "its panel has gone");
	}

	/* A backlight that goes in the first pass can leave its supply for the second. */
	retire_holders(panel);
	retire_holders(panel);
}
