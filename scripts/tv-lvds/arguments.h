/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ARGUMENTS_H
#define ARGUMENTS_H

#include "commands.h"
#include "tv_lvds_panels.h"

/* A GPIO line or a PWM channel. */
struct pin {
	struct device_node *provider;
	u32 line;
	bool inverted;
};

const char *model_name(const struct of_device_id *id);
const char *model_list(void);
const struct of_device_id *model_resembling(const char *name);
const struct of_device_id *parse_model(const char *name);
u32 parse_number(enum option_id id);
struct device_node *parse_node(enum option_id id);
struct pin parse_pin(enum option_id id);

#endif
