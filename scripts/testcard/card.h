/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CARD_H
#define CARD_H

#include "kms.h"

bool card_fits(int width, int height);
void card_draw(struct image *image);

#endif
