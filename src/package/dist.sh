#!/bin/sh
# The body of `make dist`. The same sources give the same bytes, whoever packs them and when.
set -eu
. src/package/common.sh

source_files() {
    if in_git; then
        git -c core.quotePath=false ls-files
    else
        find Makefile README.md LICENSE .ci include man src tests -name __pycache__ -prune \
            -o ! -type d -print
        find . -maxdepth 1 -type f -name '.*' -printf '%P\n'
        case_files
    fi
}

name=mesolat-$MESOLAT_VERSION
tarball=$MESOLAT_DIST/$name.tar
mkdir -p "$MESOLAT_DIST"
source_files | sort | tar --create --file "$tarball" --format=gnu --owner=0 --group=0 \
    --numeric-owner --mode=u+w,go=rX --mtime="@$(source_time)" --hard-dereference \
    --transform "s,^,$name/,S" --verbatim-files-from --files-from -
gzip -9nf "$tarball"
printf '%s\n' "$tarball.gz"
