// SPDX-License-Identifier: GPL-2.0-only
/* "overlay": adds the rails and the panel to a board's tree, and links them to its transmitter. */

#include "arguments.h"
#include "check.h"
#include "files.h"
#include "modes.h"
#include "overlay.h"
#include "tv_lvds_duty.h"

#define OPEN_CELL_PWM_HZ	200

/* The LED panels want VBL to take 20 ms or more to rise. */
#define VBL_RISE_US		25000

static const struct {
	enum option_id option;
	const char *property;
	u8 pin;
} wires[] = {
	{ OPT_FORMAT, "format-select-gpios", TV_LVDS_PIN_FORMAT },
	{ OPT_OVERDRIVE, "overdrive-select-gpios", TV_LVDS_PIN_OVERDRIVE },
	{ OPT_ROTATE, "rotate-gpios", TV_LVDS_PIN_ROTATE },
	{ OPT_BLON, "backlight-enable-gpios" },
	{ OPT_FAULT, "backlight-fault-gpios", TV_LVDS_PIN_FAULT },
	{ OPT_DIMMING_SELECT, "dimming-select-gpios", TV_LVDS_PIN_DIMMING },
};

/* Starts every new name: "tv", or "tv2" and so on in a tree that has one already. */
static const char *stem;

static void choose_stem(void)
{
	const struct device_node *symbols = node_child(root, "__symbols__");

	stem = "tv";
	for (int n = 2; node_child(root, text("panel-%s", stem)) ||
	     node_child(root, text("regulator-%s-vcc", stem)) ||
	     node_child(root, text("regulator-%s-vbl", stem)) ||
	     prop_find(symbols, text("%s_vcc", stem)); n++)
		stem = text("tv%d", n);
}

static void check_options(const struct of_device_id *id)
{
	const struct tv_lvds_desc *desc = id->data;

	if (!options[OPT_OUTPUT])
		refuse("no output: add -o with a name that ends in .dtb, .dtbo or .dtso");
	if (!options[OPT_VCC])
		refuse("VCC has to be switched: add --vcc NODE:LINE, with the pin of its switch");

	for (size_t i = 0; i < ARRAY_SIZE(wires); i++)
		if (options[wires[i].option] && wires[i].pin & ~desc->pins)
			refuse("--%s: %s has no such pin; leave it out",
			       option_name(wires[i].option), model_name(id));

	if (options[OPT_DIMMING_SELECT] && !options[OPT_PWM])
		refuse("--dimming-select chooses the PWM input: add --pwm");
	if ((options[OPT_VBL] || options[OPT_FAULT]) && !options[OPT_PWM] && !options[OPT_BLON])
		refuse("nothing would light the backlight: add --blon, --pwm or both");
}

static void set_gpio(struct device_node *node, const char *name, struct pin pin)
{
	u32 cells[] = { node_refer(pin.provider, NULL), pin.line, pin.inverted };

	node_enable(pin.provider);
	prop_set_cells(node, name, cells, ARRAY_SIZE(cells), BIT(0));
}

static struct device_node *add_rail(enum option_id option, u32 mv)
{
	const char *name = option_name(option);
	struct device_node *rail = node_add(root, text("regulator-%s-%s", stem, name));
	struct pin pin = parse_pin(option);

	prop_set_string(rail, "compatible", "regulator-fixed");
	prop_set_string(rail, "regulator-name", text("%s-%s", stem, name));
	if (mv) {
		prop_set_u32(rail, "regulator-min-microvolt", mv * 1000);
		prop_set_u32(rail, "regulator-max-microvolt", mv * 1000);
	}
	set_gpio(rail, "gpio", pin);
	prop_set_flag(rail, "enable-active-high", !pin.inverted);
	if (option == OPT_VBL)
		prop_set_u32(rail, "startup-delay-us", VBL_RISE_US)->comment =
			"The time that the rail takes to rise";
	node_refer(rail, text("%s_%s", stem, name));

	return rail;
}

static void set_pwm(struct device_node *panel, const struct tv_lvds_converter *converter)
{
	struct pin pin = parse_pin(OPT_PWM);
	u32 hz = converter->pwm_hz.typ ?: OPEN_CELL_PWM_HZ;
	u32 cells[] = { node_refer(pin.provider, NULL), pin.line, NSEC_PER_SEC / hz, pin.inverted };

	node_enable(pin.provider);
	prop_set_cells(panel, "pwms", cells, 1 + prop_u32(pin.provider, "#pwm-cells", 0), BIT(0));
}

static void set_pinctrl(struct device_node *panel)
{
	struct device_node *group = parse_node(OPT_PINCTRL);

	if (!group->parent || !group->parent->parent || prop_find(group, "compatible"))
		refuse("--pinctrl: %s is not a pin group: name one inside the pin controller",
		       node_path(group));

	prop_set_string(panel, "pinctrl-names", "default");
	prop_set_target(panel, "pinctrl-0", group);
}

/* Where the board's wiring fixes the mapping, its old panel says what that is. */
static const char *choose_mapping(const struct tv_lvds_desc *desc, const struct host *host)
{
	const struct device_node *old = displaced_panel(host);

	if (options[OPT_MAPPING])
		return options[OPT_MAPPING];

	if (host->type->wired_mapping && drm_of_lvds_get_data_mapping(old) > 0)
		return prop_string(old, "data-mapping");

	return desc->jeida_when_open ? "jeida-24" : "vesa-24";
}

static void set_clock(struct device_node *panel, const struct tv_lvds_desc *desc,
		      const struct host *host)
{
	u32 hz = host->type->own_clock ? host->type->own_clock(host, desc->video.links) : 0;

	if (options[OPT_CLOCK])
		prop_set_u32(panel, "clock-frequency", parse_number(OPT_CLOCK));
	else if (hz && modes_exist(&desc->video, hz))
		prop_set_u32(panel, "clock-frequency", hz)->comment =
			"The board feeds the transmitter this fixed clock.";
}

static struct device_node *add_panel(const struct of_device_id *id, const struct host *host)
{
	const struct tv_lvds_desc *desc = id->data;
	struct device_node *vcc = add_rail(OPT_VCC, desc->vcc_mv.typ), *vbl = NULL, *panel;

	if (options[OPT_VBL])
		vbl = add_rail(OPT_VBL, desc->converter.vbl_mv.typ);

	panel = node_add(root, text("panel-%s", stem));
	prop_set_string(panel, "compatible", id->compatible);
	if (options[OPT_PINCTRL])
		set_pinctrl(panel);
	prop_set_target(panel, "power-supply", vcc);
	prop_set_string(panel, "data-mapping", choose_mapping(desc, host));
	set_clock(panel, desc, host);
	if (options[OPT_ROTATION])
		prop_set_u32(panel, "rotation", parse_number(OPT_ROTATION));
	if (options[OPT_PWM])
		set_pwm(panel, &desc->converter);
	if (vbl)
		prop_set_target(panel, "backlight-supply", vbl);

	for (size_t i = 0; i < ARRAY_SIZE(wires); i++)
		if (options[wires[i].option])
			set_gpio(panel, wires[i].property, parse_pin(wires[i].option));

	return panel;
}

static struct device_node *output_endpoint(const struct host *host, u32 id)
{
	struct device_node *port = graph_port(host->channel, id);

	if (!port)
		port = node_add_numbered(node_child(host->channel, "ports") ?: host->channel,
					 "port", id);

	if (port->child)
		return port->child;

	return prop_find(port, "#address-cells") ? node_add_numbered(port, "endpoint", 0) :
						   node_add(port, "endpoint");
}

static void link_port(struct device_node *port, const struct host *host, u32 id, const char *suffix)
{
	struct device_node *input = node_add(port, "endpoint"), *output = output_endpoint(host, id);

	node_refer(input, text("%s_in%s", stem, suffix));
	node_refer(output, text("%s_out%s", stem, suffix));
	prop_set_target(input, "remote-endpoint", output);
	prop_set_target(output, "remote-endpoint", input);
	node_enable(output);
}

/* A board that uses only its second link has its connector there. */
static u32 single_output(const struct host *host)
{
	const u8 *outputs = host->type->outputs;

	return outputs[1] && !host->type->any_order && !displaced_panel(host) &&
	       graph_remote(graph_endpoint(host->channel, outputs[1])) ? outputs[1] : outputs[0];
}

static void link_panel(struct device_node *panel, const struct host *host, unsigned int links)
{
	u32 single = single_output(host);

	retire_outputs(host, links);

	if (links == 1 || !host->type->outputs[1]) {
		link_port(node_add(panel, "port"), host, single, "");
		return;
	}

	for (int i = 0; i < 2; i++) {
		struct device_node *port = node_add_numbered(node_add(panel, "ports"), "port", i);

		prop_set_flag(port, i ? "dual-lvds-even-pixels" : "dual-lvds-odd-pixels", true);
		link_port(port, host, host->type->outputs[i], i ? "_even" : "_odd");
	}
}

int command_overlay(const char *model)
{
	const struct of_device_id *id = parse_model(model);
	const struct tv_lvds_desc *desc = id->data;
	const char *base = options[OPT_BASE] ?: BOOTED_TREE, *title;
	struct tv_lvds_config config = { };
	struct device_node *panel;
	struct host host;
	const void *blob;

	findings = stderr;
	check_options(id);
	save_check_name(options[OPT_OUTPUT], base);
	if (options[OPT_CLOCK])
		modes_require(desc, parse_number(OPT_CLOCK));

	blob = load_tree(base);
	host = host_choose(options[OPT_HOST] ? parse_node(OPT_HOST) : NULL, desc->video.links);
	choose_stem();
	panel = add_panel(id, &host);
	link_panel(panel, &host, desc->video.links);
	retire_leftovers(panel);
	host_visit_needs(&host, node_enable);

	if (check_node(panel, &config)) {
		if (host.type->set)
			host.type->set(&host, &config);
		check_board(panel, &config);
	}
	if (num_faults)
		refuse("%s was not written", options[OPT_OUTPUT]);

	title = text("%s on %s of %s", model_name(id), node_title(host.channel),
		     prop_string_at(root, "model", 0) ?: "the board");
	advise(panel, &config, &host);
	save(options[OPT_OUTPUT], blob, text("%s.", title));

	printf("Wrote %s: %s.\n", options[OPT_OUTPUT], title);
	for (const struct note *n = notes; n; n = n->next)
		printf("- %s\n", n->text);

	return 0;
}
