#!/bin/sh
# Opens the set-up page. It is found from this file's place, so an install can be moved.
set -eu

page=$(dirname "$(dirname "$(readlink -f "$0")")")/share/mesolat/src/gui/index.html
usage="Usage: mesolat-gui [--path]

Opens Mesolat's set-up page in a browser. --path prints where the page is instead."

case $* in
'' | --path) ;;
--help) echo "$usage" && exit ;;
*) echo "$usage" >&2 && exit 2 ;;
esac

if [ ! -f "$page" ]; then
    printf '%s is missing; install Mesolat again\n' "$page" >&2
    exit 4
elif [ $# -gt 0 ]; then
    printf '%s\n' "$page"
elif [ -z "${DISPLAY:-}${WAYLAND_DISPLAY:-}" ] || ! xdg-open "$page" 2>/dev/null; then
    printf 'Open this file in a browser: %s\n' "$page"
fi
