# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034 # the scripts that follow use the variables
# What a script on the virtual board can call. The host sets SIZE before this.

BOARD=/sys/kernel/debug/board
BACKLIGHT=/sys/class/backlight/panel
PANEL=/sys/devices/platform/panel
DRIVERS=/sys/bus/platform/drivers
TRACING=/sys/kernel/tracing

mount -t proc proc /proc
mount -t sysfs sysfs /sys
mount -t debugfs debugfs /sys/kernel/debug
mount -t tracefs tracefs $TRACING
echo 0 >/sys/power/sync_on_suspend
mkfifo /dev/modetest

# note KEY COMMAND...: hands the command's output to the host.
note() {
	key=$1
	shift
	"$@" 2>&1 | sed "s/^/@$key /"
}

# Lets deferred probes run.
settle() {
	sleep 0.05
}

mark() {
	echo "$1" >$BOARD/mark
}

# start HZ: begins a mode set. modetest keeps the mode until it reads a line.
start() {
	[ -n "${connector:-}" ] ||
		connector=$(modetest -M board -c | awk '$3 == "connected" { print $1 }')
	modetest -M board -F plain -s "$connector:$SIZE-$1" <>/dev/modetest >/dev/null &
	modetest=$!
}

on() {
	start "$1"
	cat $BOARD/display/shown
}

off() {
	echo 1<>/dev/modetest
	wait "$modetest"
}

dim() {
	echo "$1" >$BACKLIGHT/brightness
}

# sleep_for SECONDS: suspends to RAM.
sleep_for() {
	echo "+$1" >/sys/class/rtc/rtc0/wakealarm
	echo mem >/sys/power/state
}

# fail NTH BURST: makes calls to the board's chips fail. "fail 0 0" mends them.
fail() {
	echo 0 >$BOARD/failing
	echo "$2" >$BOARD/fail_burst
	echo "$1" >$BOARD/fail_nth
}

probe() {
	echo panel >/sys/bus/platform/drivers_probe
}

release() {
	echo 1 >$BOARD/release
}

supply_users() {
	awk '$1 == "vcc" || $1 == "vbl" { users += $2 } END { print users }' \
		/sys/kernel/debug/regulator/regulator_summary
}

# An object has to be five seconds old, and unreferenced in two scans.
leaks() {
	sleep 6
	echo scan >/sys/kernel/debug/kmemleak
	echo scan >/sys/kernel/debug/kmemleak
	cat /sys/kernel/debug/kmemleak
}
