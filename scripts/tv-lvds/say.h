/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SAY_H
#define SAY_H

struct device_node;

enum { EXIT_FAULT = 1, EXIT_UNREADABLE = 2 };

/* Advice that is kept until there is a result for it to go with. */
struct note {
	struct note *next;
	const char *text;
};

extern struct note *notes;
extern unsigned int num_faults, num_warnings;
extern FILE *findings;

void *allocate(size_t size);
__printf(1, 2) char *text(const char *format, ...);
__printf(2, 3) __noreturn void die(int status, const char *format, ...);
__printf(2, 3) void fault(const struct device_node *node, const char *format, ...);
__printf(2, 3) void warning(const struct device_node *node, const char *format, ...);
__printf(1, 2) void note(const char *format, ...);

#define refuse(...) die(EXIT_FAULT, __VA_ARGS__)

#endif
