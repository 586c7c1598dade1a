/* SPDX-License-Identifier: GPL-2.0-only */
/* As much of the kernel as the driver's table, arithmetic and device tree checks use. */
#ifndef KERNEL_H
#define KERNEL_H

#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <linux/media-bus-format.h>

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef uint64_t u64;
typedef int64_t s64;

#define U16_MAX			UINT16_MAX
#define U32_MAX			UINT32_MAX
#define NSEC_PER_SEC		1000000000U

#define __printf(text, first)	__attribute__((format(printf, text, first)))
#define __noreturn		__attribute__((noreturn))

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define BIT(n)			(1UL << (n))
#define DIV_ROUND_UP(n, d)	(((n) + (d) - 1) / (d))
#define DIV_ROUND_CLOSEST(n, d)	(((n) + (d) / 2) / (d))
#define round_up(n, step)	(DIV_ROUND_UP(n, step) * (step))
#define round_down(n, step)	((n) / (step) * (step))
#define min(a, b)		((a) < (b) ? (a) : (b))
#define max(a, b)		((a) > (b) ? (a) : (b))
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define abs(n)			llabs(n)
#define mul_u32_u32(a, b)	((u64)(a) * (b))
#define div_u64(n, d)		((u64)(n) / (d))
#define div_u64_rem(n, d, rest)	(*(rest) = (n) % (d), (n) / (d))
#define strscpy(to, from, size)	snprintf(to, size, "%s", from)
#define kbasename(name)		(name)

#define for_each_set_bit(bit, mask, size) \
	for ((bit) = 0; (bit) < (size); (bit)++) \
		if (*(mask) & BIT(bit))

#define MODULE_DEVICE_TABLE(...)
#define TV_LVDS_NO_KUNIT_VISIBILITY
#define devm_drm_panel_alloc

#ifndef MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA
#define MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA 0x1026
#endif

#include "graph.h"
#include "say.h"

struct device {
	struct device_node *of_node;
};

struct of_device_id {
	const char *compatible;
	const void *data;
};

struct timing_entry {
	u32 min, typ, max;
};

enum display_flags {
	DISPLAY_FLAGS_HSYNC_HIGH = BIT(0),
	DISPLAY_FLAGS_VSYNC_HIGH = BIT(1),
	DISPLAY_FLAGS_DE_LOW = BIT(2),
	DISPLAY_FLAGS_DE_HIGH = BIT(3),
	DISPLAY_FLAGS_INTERLACED = BIT(4),
	DISPLAY_FLAGS_DOUBLESCAN = BIT(5),
	DISPLAY_FLAGS_DOUBLECLK = BIT(6),
};

struct display_timing {
	struct timing_entry pixelclock;
	struct timing_entry hactive, hfront_porch, hsync_len, hback_porch;
	struct timing_entry vactive, vfront_porch, vsync_len, vback_porch;
	enum display_flags flags;
};

struct videomode {
	u32 pixelclock;
	u32 hactive, hfront_porch, hsync_len, hback_porch;
	u32 vactive, vfront_porch, vsync_len, vback_porch;
	enum display_flags flags;
};

/* The command checks a rotation and the bus flags, and has no use for what they come to. */
enum drm_panel_orientation { DRM_MODE_PANEL_ORIENTATION_NORMAL };
enum { DRM_BUS_FLAG_DATA_MSB_TO_LSB, DRM_BUS_FLAG_DATA_LSB_TO_MSB };
#define drm_bus_flags_from_videomode(vm, flags)	((void)(vm), *(flags) = 0)

#define dev_warn(dev, ...)		warning((dev)->of_node, __VA_ARGS__)
#define dev_err_probe(dev, err, ...)	(fault((dev)->of_node, __VA_ARGS__), (err))

#define for_each_child_of_node		for_each_child
#define of_graph_get_port_by_id		graph_port
#define of_property_read_bool		prop_find
#define of_node_put(node)		((void)(node))

bool strstarts(const char *text, const char *prefix);
int match_string(const char *const *array, size_t count, const char *text);
__printf(3, 4) int scnprintf(char *buffer, size_t size, const char *format, ...);

struct property *of_find_property(const struct device_node *node, const char *name, int *length);
int of_property_read_u32(const struct device_node *node, const char *name, u32 *value);
int of_property_read_string(const struct device_node *node, const char *name, const char **value);
int of_get_display_timing(const struct device_node *parent, const char *name,
			  struct display_timing *timing);
void videomode_from_timing(const struct display_timing *timing, struct videomode *vm);
int drm_of_lvds_get_data_mapping(const struct device_node *node);
int drm_of_get_panel_orientation(const struct device_node *node,
				 enum drm_panel_orientation *orientation);

#endif
