// SPDX-License-Identifier: GPL-2.0-only
/* Mode arithmetic: pure, integer, and safe on 32 bits. Totals are never zero. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/math64.h>

#include "tv_lvds_compat.h"
#include "tv_lvds_timing.h"

const char *const tv_lvds_limit_names[TV_LVDS_NUM_LIMITS] = {
	[TV_LVDS_CLOCK] = "clock (kHz)",
	[TV_LVDS_HTOTAL] = "horizontal total",
	[TV_LVDS_VTOTAL] = "vertical total",
	[TV_LVDS_LINE_RATE] = "line rate (Hz)",
	[TV_LVDS_FRAME_RATE] = "frame rate (mHz)",
};

static u32 tv_lvds_frame_size(const struct tv_lvds_totals *totals)
{
	return (u32)totals->htotal * totals->vtotal;
}

/* The distance from a frame rate, times the frame size so that it stays exact. */
static u64 tv_lvds_rate_error(const struct tv_lvds_totals *totals, const struct tv_lvds_rate *rate)
{
	s64 error = mul_u32_u32(totals->clock_khz, 1000) -
		    mul_u32_u32(tv_lvds_frame_size(totals), rate->hz.typ);

	return abs(error);
}

/* Return: the panel's frame rate that is nearest to that of @totals. */
const struct tv_lvds_rate *tv_lvds_timing_rate(const struct tv_lvds_video *video,
					       const struct tv_lvds_totals *totals)
{
	const struct tv_lvds_rate *first = &video->rates[0], *second = &video->rates[1];

	if (second->hz.typ &&
	    tv_lvds_rate_error(totals, second) < tv_lvds_rate_error(totals, first))
		return second;

	return first;
}
EXPORT_SYMBOL_IF_KUNIT(tv_lvds_timing_rate);

static void tv_lvds_measure(struct tv_lvds_figure *figure, u64 dividend, u32 divisor,
			    const struct timing_entry *window, u32 scale)
{
	u32 remainder;
	u64 value = div_u64_rem(dividend, divisor, &remainder);

	figure->min = window->min * scale;
	figure->max = window->max * scale;

	/* Rounding must not bring a figure that is just outside back in. */
	if (remainder && value == figure->max)
		value++;

	figure->value = min_t(u64, value, U32_MAX);
}

/* Return: a bit for each &enum tv_lvds_limit that is broken; @figures has the details. */
unsigned long tv_lvds_timing_check(const struct tv_lvds_video *video,
				   const struct tv_lvds_totals *totals,
				   struct tv_lvds_figure figures[TV_LVDS_NUM_LIMITS])
{
	const struct tv_lvds_rate *rate = tv_lvds_timing_rate(video, totals);
	u64 clock_hz = mul_u32_u32(totals->clock_khz, 1000);
	unsigned long broken = 0;
	unsigned int i;

	tv_lvds_measure(&figures[TV_LVDS_CLOCK], clock_hz, 1000, &video->clock_khz, video->links);
	tv_lvds_measure(&figures[TV_LVDS_HTOTAL], totals->htotal, 1, &video->htotal, video->links);
	tv_lvds_measure(&figures[TV_LVDS_VTOTAL], totals->vtotal, 1, &rate->vtotal, 1);
	tv_lvds_measure(&figures[TV_LVDS_LINE_RATE], clock_hz, totals->htotal, &video->line_hz, 1);
	tv_lvds_measure(&figures[TV_LVDS_FRAME_RATE], clock_hz * 1000, tv_lvds_frame_size(totals),
			&rate->hz, 1000);

	for (i = 0; i < TV_LVDS_NUM_LIMITS; i++) {
		const struct tv_lvds_figure *figure = &figures[i];

		if (figure->max && (figure->value < figure->min || figure->value > figure->max))
			broken |= BIT(i);
	}

	return broken;
}
EXPORT_SYMBOL_IF_KUNIT(tv_lvds_timing_check);

static u32 tv_lvds_distance_from_typical(const struct tv_lvds_video *video,
					 const struct tv_lvds_rate *rate,
					 const struct tv_lvds_totals *totals)
{
	int h = totals->htotal / video->links - video->htotal.typ;
	int v = totals->vtotal - rate->vtotal.typ;

	return h * h + v * v;
}

static bool tv_lvds_fits_better(const struct tv_lvds_video *video, const struct tv_lvds_rate *rate,
				const struct tv_lvds_totals *a, const struct tv_lvds_totals *b)
{
	u64 error_a = tv_lvds_rate_error(a, rate) * tv_lvds_frame_size(b);
	u64 error_b = tv_lvds_rate_error(b, rate) * tv_lvds_frame_size(a);

	if (error_a != error_b)
		return error_a < error_b;

	return tv_lvds_distance_from_typical(video, rate, a) <
	       tv_lvds_distance_from_typical(video, rate, b);
}

/* How far inside its windows a mode is to stay. Each includes the ones before. */
enum tv_lvds_room {
	TV_LVDS_LEGAL,
	TV_LVDS_WIDENED,	/* if a host takes a width of whole eights out of the blanking */
	TV_LVDS_CLEAR,		/* by a hundredth of each window, as no clock is exact */
};

static u32 tv_lvds_clearance(u32 min, u32 max, enum tv_lvds_room room)
{
	return room == TV_LVDS_CLEAR ? DIV_ROUND_UP(max - min, 100) : 0;
}

static bool tv_lvds_has_room(const struct tv_lvds_video *video, const struct tv_lvds_totals *totals,
			     enum tv_lvds_room room)
{
	u32 widening = room >= TV_LVDS_WIDENED ? round_up(video->hactive, 8) - video->hactive : 0;
	struct tv_lvds_figure figures[TV_LVDS_NUM_LIMITS];
	const struct tv_lvds_figure *f;

	if (tv_lvds_timing_check(video, totals, figures))
		return false;

	/* The clock is the board's choice. */
	for (f = &figures[TV_LVDS_HTOTAL]; f < &figures[TV_LVDS_NUM_LIMITS]; f++) {
		u32 clear = tv_lvds_clearance(f->min, f->max, room);
		u32 lowest = f->min + clear + (f == &figures[TV_LVDS_HTOTAL] ? widening : 0);

		if (f->max && (f->value < lowest || f->value > f->max - clear))
			return false;
	}

	return true;
}

/* For each line length, only the two frame heights either side of the ideal one can win. */
static int tv_lvds_fit(const struct tv_lvds_video *video, const struct tv_lvds_rate *rate,
		       u32 clock_khz, enum tv_lvds_room room, struct tv_lvds_totals *best)
{
	u32 clear = tv_lvds_clearance(rate->vtotal.min, rate->vtotal.max, room);
	int ret = -ERANGE;
	u32 h, v;

	for (h = round_up(video->htotal.min * video->links, 2);
	     h <= video->htotal.max * video->links; h += 2) {
		u32 ideal = div_u64(mul_u32_u32(clock_khz, 1000), rate->hz.typ * h);
		u32 first = min(max(ideal, rate->vtotal.min + clear), rate->vtotal.max - clear);

		for (v = first; v <= first + 1; v++) {
			struct tv_lvds_totals totals = { clock_khz, h, v };

			if ((ret || tv_lvds_fits_better(video, rate, &totals, best)) &&
			    tv_lvds_timing_rate(video, &totals) == rate &&
			    tv_lvds_has_room(video, &totals, room)) {
				*best = totals;
				ret = 0;
			}
		}
	}

	return ret;
}

/*
 * Finds the totals that come nearest to @rate at a clock, among those with the
 * most room that the clock allows.
 *
 * Return: 0, or -ERANGE if none are legal.
 */
int tv_lvds_timing_fit(const struct tv_lvds_video *video, const struct tv_lvds_rate *rate,
		       u32 clock_khz, struct tv_lvds_totals *best)
{
	int room, ret = -ERANGE;

	for (room = TV_LVDS_CLEAR; room >= TV_LVDS_LEGAL && ret; room--)
		ret = tv_lvds_fit(video, rate, clock_khz, room, best);

	return ret;
}
EXPORT_SYMBOL_IF_KUNIT(tv_lvds_timing_fit);

static struct timing_entry tv_lvds_exactly(u32 value)
{
	return (struct timing_entry){ value, value, value };
}

/*
 * The panels ignore porches, but bridges hold them in 8 bits, halve them for
 * two links and want a minimum of each. Even thirds suit them all.
 */
void tv_lvds_timing_split(const struct tv_lvds_video *video, const struct tv_lvds_totals *totals,
			  struct display_timing *timing)
{
	u32 hblank = totals->htotal - video->hactive;
	u32 vblank = totals->vtotal - video->vactive;
	u32 hthird = round_down(hblank / 3, 2);
	u32 vthird = vblank / 3;

	timing->pixelclock = tv_lvds_exactly(totals->clock_khz * 1000);
	timing->hactive = tv_lvds_exactly(video->hactive);
	timing->hfront_porch = tv_lvds_exactly(hthird);
	timing->hsync_len = tv_lvds_exactly(hthird);
	timing->hback_porch = tv_lvds_exactly(hblank - 2 * hthird);
	timing->vactive = tv_lvds_exactly(video->vactive);
	timing->vfront_porch = tv_lvds_exactly(vthird);
	timing->vsync_len = tv_lvds_exactly(vthird);
	timing->vback_porch = tv_lvds_exactly(vblank - 2 * vthird);
	timing->flags = DISPLAY_FLAGS_HSYNC_HIGH | DISPLAY_FLAGS_VSYNC_HIGH | DISPLAY_FLAGS_DE_HIGH;
}
EXPORT_SYMBOL_IF_KUNIT(tv_lvds_timing_split);
