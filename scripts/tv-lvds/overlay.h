/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef OVERLAY_H
#define OVERLAY_H

#include "host.h"

void retire_outputs(const struct host *host, unsigned int links);
void retire_leftovers(struct device_node *panel);
struct device_node *displaced_panel(const struct host *host);

void advise(struct device_node *panel, const struct tv_lvds_config *config,
	    const struct host *host);

#endif
