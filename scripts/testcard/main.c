// SPDX-License-Identifier: GPL-2.0-only
/* Shows a card that names the fault on an LVDS link. */

#include <err.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "card.h"

static const char usage[] =
	"usage: tv-lvds-testcard                     show the card until Ctrl-C\n"
	"       tv-lvds-testcard --ppm WIDTHxHEIGHT  write it to standard output\n";

static void check_size(const struct image *image)
{
	if (!card_fits(image->width, image->height))
		errx(1, "no card for %dx%d: there are 1920x1080 and 1366x768", image->width,
		     image->height);
}

static int write_card(const char *size)
{
	struct image image;
	char rest;

	if (sscanf(size, "%dx%d%c", &image.width, &image.height, &rest) != 2)
		errx(2, "'%s' is not a size: write it as 1366x768", size);

	check_size(&image);
	image.stride = image.width;
	image.pixels = calloc(image.width * image.height, sizeof(*image.pixels));
	if (!image.pixels)
		err(1, "cannot draw the card");

	card_draw(&image);
	image_write_ppm(&image, stdout);
	free(image.pixels);

	return 0;
}

static int show_card(void)
{
	drmModeConnector *connector;
	struct image image;
	struct kms kms;

	kms_open_lvds(&kms);
	connector = drmModeGetConnector(kms.fd, kms.connector);
	if (!connector || !connector->count_modes)
		errx(1, "the host refuses every mode: set clock-frequency to one it can make");

	image.width = connector->modes[0].hdisplay;
	image.height = connector->modes[0].vdisplay;
	check_size(&image);
	kms_add_framebuffer(&kms, &image);
	card_draw(&image);

	if (kms_set_mode(&kms, &connector->modes[0]))
		err(1, errno == EACCES ? "another program owns the display; stop it first" :
					 "cannot set the mode");

	fprintf(stderr, "Showing the %dx%d card. Ctrl-C ends it.\n", image.width, image.height);

	return pause();
}

int main(int argc, char **argv)
{
	bool help = argc == 2 && !strcmp(argv[1], "--help");

	if (argc == 1)
		return show_card();
	if (argc == 3 && !strcmp(argv[1], "--ppm"))
		return write_card(argv[2]);

	fputs(usage, help ? stdout : stderr);

	return help ? 0 : 2;
}
