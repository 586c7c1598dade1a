/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TV_LVDS_PROP_H
#define TV_LVDS_PROP_H

#include <linux/device.h>
#include <linux/of.h>

static inline bool tv_lvds_prop_has(struct device *dev, const char *name)
{
	return of_find_property(dev->of_node, name, NULL);
}

/* Leaves @value alone if the property is absent. */
static inline int tv_lvds_prop_u32(struct device *dev, const char *name, u32 *value)
{
	int size;

	if (!of_find_property(dev->of_node, name, &size))
		return 0;

	if (size != sizeof(*value))
		return dev_err_probe(dev, -EINVAL, "%s is not one number: write it as <123>\n",
				     name);

	return of_property_read_u32(dev->of_node, name, value);
}

#endif
