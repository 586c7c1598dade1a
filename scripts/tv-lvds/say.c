// SPDX-License-Identifier: GPL-2.0-only
/* Messages, and the memory that lasts until the command exits. */

#include <stdarg.h>

#include "kernel.h"

struct note *notes;
unsigned int num_faults, num_warnings;
FILE *findings;

/* Return: zeroed memory. It is never freed, and a list keeps it from counting as leaked. */
void *allocate(size_t size)
{
	static struct block {
		struct block *next;
		u64 data[];
	} *blocks;
	struct block *block = calloc(1, sizeof(*block) + size);

	if (!block)
		die(EXIT_UNREADABLE, "out of memory");

	block->next = blocks;
	blocks = block;

	return block->data;
}

/* A tree's strings end up in messages, so control characters are taken out. */
static __printf(1, 0) char *format_text(const char *format, va_list arguments)
{
	char buffer[8192], *c;

	vsnprintf(buffer, sizeof(buffer), format, arguments);
	for (c = buffer; *c; c++)
		if ((u8)*c < ' ' && *c != '\n')
			*c = '?';

	if (c > buffer && c[-1] == '\n')
		c--;

	return memcpy(allocate(c - buffer + 1), buffer, c - buffer);
}

#define FORMAT(format) ({			\
	va_list arguments;			\
	char *result;				\
						\
	va_start(arguments, format);		\
	result = format_text(format, arguments); \
	va_end(arguments);			\
	result;					\
})

char *text(const char *format, ...)
{
	return FORMAT(format);
}

void die(int status, const char *format, ...)
{
	fflush(stdout);
	fprintf(stderr, "tv-lvds: %s\n", FORMAT(format));
	exit(status);
}

static void report(const char *kind, const struct device_node *node, const char *message)
{
	if (node)
		fprintf(findings, "%s: %s: %s\n", kind, node_path(node), message);
	else
		fprintf(findings, "%s: %s\n", kind, message);
}

/* For what would harm the panel or leave it dark, and what an edit of the tree can mend. */
void fault(const struct device_node *node, const char *format, ...)
{
	report("error", node, FORMAT(format));
	num_faults++;
}

void warning(const struct device_node *node, const char *format, ...)
{
	report("warning", node, FORMAT(format));
	num_warnings++;
}

void note(const char *format, ...)
{
	struct note **last = &notes;

	while (*last)
		last = &(*last)->next;

	*last = allocate(sizeof(**last));
	(*last)->text = FORMAT(format);
}
