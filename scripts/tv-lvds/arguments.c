// SPDX-License-Identifier: GPL-2.0-only
/* Turns what was typed into a panel, a number, a node or a pin. */

#include <ctype.h>

#include "arguments.h"

#define for_each_model(id) \
	for (const struct of_device_id *id = tv_lvds_of_match; id->compatible; id++) \
		if (!tv_lvds_is_generic(id->data))

static const char *without_vendor(const char *name)
{
	return strchr(name, ',') ? strchr(name, ',') + 1 : name;
}

const char *model_name(const struct of_device_id *id)
{
	char *name = text("%s", without_vendor(id->compatible));

	for (char *c = name; *c; c++)
		*c = toupper(*c);

	return name;
}

const char *model_list(void)
{
	const char *list = "";

	for_each_model(id)
		list = text("%s%s%s", list, *list ? ", " : "", model_name(id));

	return list;
}

/* Return: the panel that @name is, or is another revision of. */
const struct of_device_id *model_resembling(const char *name)
{
	name = without_vendor(name);

	for_each_model(id) {
		const char *model = without_vendor(id->compatible);
		size_t length = strcspn(model, "-");

		if (strcspn(name, "-") == length && !strncasecmp(name, model, length))
			return id;
	}

	return NULL;
}

const struct of_device_id *parse_model(const char *name)
{
	const struct of_device_id *id = model_resembling(name);

	if (!id)
		refuse("unknown panel '%s': use one of %s; the manual's device-tree page has the way for any other",
		       name, model_list());

	if (strchr(without_vendor(name), '-') && strcasecmp(without_vendor(name), model_name(id)))
		refuse("only the limits of %s are known: compare its datasheet with that of %s, and if they agree, name %s",
		       model_name(id), name, model_name(id));

	return id;
}

static bool to_number(const char *digits, u32 *number)
{
	unsigned long long value = strtoull(digits, NULL, 10);

	*number = value;

	return *digits && !digits[strspn(digits, "0123456789")] && value <= U32_MAX;
}

u32 parse_number(enum option_id id)
{
	u32 number;

	if (!to_number(options[id], &number))
		refuse("--%s %s: give a whole number of %s", option_name(id), options[id],
		       id == OPT_CLOCK ? "Hz, such as 74250000" : "degrees");

	return number;
}

static struct device_node *by_unique_name(const char *name)
{
	struct device_node *found = NULL;

	for_each_node(node) {
		if (node == root || strcmp(node->full_name, name))
			continue;
		if (found)
			return NULL;
		found = node;
	}

	return found;
}

static struct device_node *by_alias(const char *name)
{
	struct device_node *node = node_by_path(prop_string(node_child(root, "aliases"), name));
	static const struct device_node *named;
	u32 number;

	if (node != named && node_is(node, "fsl,imx*-gpio") && strstarts(name, "gpio") &&
	    to_number(name + 4, &number)) {
		named = node;
		note("%s is an alias, and those count from 0: it is %s, which NXP calls GPIO%u. Check that this is the bank that you wired.",
		     name, node->full_name, number + 1);
	}

	return node;
}

static struct device_node *find_node(const char *name)
{
	name += *name == '&';

	return node_by_path(name) ?:
	       node_by_path(prop_string(node_child(root, "__symbols__"), name)) ?:
	       by_alias(name) ?: by_unique_name(name);
}

static const char *no_such_node(enum option_id id, const char *name)
{
	return text("--%s: the tree has no label, alias or path '%s'%s", option_name(id), name,
		    node_child(root, "__symbols__") ? "" : " (it was built without labels)");
}

struct device_node *parse_node(enum option_id id)
{
	struct device_node *node = find_node(options[id]);

	if (!node)
		refuse("%s: give the node's path", no_such_node(id, options[id]));

	return node;
}

static bool provides(const struct device_node *node, bool pwm)
{
	return pwm ? prop_find(node, "#pwm-cells") : prop_find(node, "gpio-controller");
}

static __noreturn void list_providers(const char *cause, bool pwm)
{
	const char *list = "";

	for_each_node(node)
		if (provides(node, pwm))
			list = text("%s\n  %s", list, node_title(node));

	refuse("%s: %s%s", cause, *list ? "use one of" : "the tree has none", list);
}

/* NODE:LINE[:low] for a GPIO, and NODE[:CHANNEL][:inverted] for the PWM */
struct pin parse_pin(enum option_id id)
{
	char *rest = text("%s", options[id]), *name = strsep(&rest, ":");
	bool pwm = id == OPT_PWM, has_line = false;
	struct pin pin = { find_node(name) };
	u32 cells = prop_u32(pin.provider, pwm ? "#pwm-cells" : "#gpio-cells", 0);

	if (rest && isdigit((u8)*rest)) {
		has_line = to_number(strsep(&rest, ":"), &pin.line);
		if (!has_line)
			rest = "";
	}

	pin.inverted = rest;
	if ((!pwm && !has_line) || (rest && strcmp(rest, pwm ? "inverted" : "low")))
		refuse("--%s %s: write it as %s", option_name(id), options[id],
		       pwm ? "NODE[:CHANNEL][:inverted]" : "NODE:LINE or NODE:LINE:low");

	if (!pin.provider)
		list_providers(no_such_node(id, name), pwm);
	if (!provides(pin.provider, pwm))
		list_providers(text("--%s: %s is not a %s controller", option_name(id), name,
				    pwm ? "PWM" : "GPIO"), pwm);

	if (cells != 2 && !(pwm && cells == 3))
		refuse("--%s: %s takes %u cells, whose meaning is unknown here: use another controller, or start from template.dtso",
		       option_name(id), name, cells);
	if (pwm && pin.inverted && cells == 2)
		refuse("--pwm: %s has no cell for polarity: set its #pwm-cells to 3 in the board's tree, or wire it without an inverter",
		       name);

	return pin;
}
