#!/bin/sh
# Copies an installed demo to a folder of the user's own, since a run writes beside its inputs.
set -eu

share=$(dirname "$(dirname "$(readlink -f "$0")")")/share/mesolat

usage() {
    echo "Usage: mesolat-demo NAME [FOLDER]"
    echo
    echo "Copies a case to the new FOLDER (by default NAME), to run and edit there. The names:"
    echo
    for path in "$share/work" "$share"/demo/*/*/; do
        title=$(sed -n '1s/^# *//p' "$path/README.md" "$path/dpdsys.dat" 2>/dev/null || true)
        [ ! -f "$path/CONTROL" ] || title=${title:-$(head -n 1 "$path/CONTROL")}
        printf '  %-21s %s\n' "$(basename "$path")" "$title"
    done
    printf '\nThe manual starts at %s\n' "$share/man/README.md"
}

refuse() {
    printf 'mesolat-demo: %s\n' "$1" >&2
    exit 2
}

case ${1:---help} in
--help) usage && exit ;;
esac
[ $# -le 2 ] || refuse "too many words; give a demo's name and at most one folder"

source=
for path in "$share/work" "$share"/demo/*/*; do
    [ "$(basename "$path")" != "$1" ] || source=$path
done
[ -n "$source" ] || refuse "there is no demo '$1'; mesolat-demo alone lists them"

folder=${2:-$1}
case $folder in
-*) folder=./$folder ;;
esac
[ ! -e "$folder" ] || refuse "'$folder' exists already; name a new folder after '$1'"
mkdir -p "$folder"
cp -R "$source/." "$folder"
chmod -R u+w "$folder"

case $folder in
*[!A-Za-z0-9_./-]*) folder="'$(printf '%s\n' "$folder" | sed "s/'/'\\\\''/g")'" ;;
esac
case ${source#"$share"} in
/demo/api/*) command="cd $folder && make && ./shear" ;;
/demo/dpd/*) command="sdpd $folder" ;;
*) command="slbe $folder" ;;
esac
printf 'Copied. To run it:\n\n    %s\n' "$command"
