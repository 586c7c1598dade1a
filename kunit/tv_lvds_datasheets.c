// SPDX-License-Identifier: GPL-2.0-only

#include "tv_lvds_datasheets.h"
#include "tv_lvds_test_compat.h"

const struct sheet *tv_lvds_sheet_find(const char *compatible)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(tv_lvds_sheets); i++)
		if (!strcmp(tv_lvds_sheets[i].compatible, compatible))
			return &tv_lvds_sheets[i];

	return NULL;
}

const struct tv_lvds_desc *tv_lvds_sheet_desc(struct kunit *test, const struct sheet *sheet)
{
	const struct of_device_id *id = tv_lvds_of_match;

	while (id->data && strcmp(id->compatible, sheet->compatible))
		id++;

	KUNIT_ASSERT_NOT_NULL(test, id->data);

	return id->data;
}

IMPORT_KUNIT_EXPORTS();
MODULE_DESCRIPTION("KUnit tests for panel-tv-lvds");
MODULE_LICENSE("GPL");
