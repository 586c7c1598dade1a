/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef KMS_H
#define KMS_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <xf86drmMode.h>

/* XRGB8888 pixels; the stride is in pixels. */
struct image {
	__u32 *pixels;
	int width, height, stride;
};

struct kms {
	int fd;
	__u32 connector, crtc, framebuffer;
};

void kms_open_lvds(struct kms *kms);
void kms_add_framebuffer(struct kms *kms, struct image *image);
void kms_map(const struct kms *kms, __u32 handle, struct image *image);
int kms_set_mode(struct kms *kms, drmModeModeInfo *mode);
void image_write_ppm(const struct image *image, FILE *file);

#endif
