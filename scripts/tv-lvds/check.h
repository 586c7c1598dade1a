/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CHECK_H
#define CHECK_H

#include "claims.h"
#include "tv_lvds_of.h"

bool check_node(struct device_node *panel, struct tv_lvds_config *config);
void check_board(struct device_node *panel, const struct tv_lvds_config *config);

void check_link(struct device_node *panel, const struct tv_lvds_config *config);
void check_rails(struct device_node *panel, const struct tv_lvds_desc *desc);

struct device_node *rail_switch(struct device_node *supply);
struct device_node *rail_user(const struct device_node *supply, const struct device_node *except);
bool claim_is_panels(const struct claim *claim, struct device_node *panel);

#endif
