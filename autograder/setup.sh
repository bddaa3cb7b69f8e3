#!/bin/sh
# Gradescope runs this once, as root, to make the image: it builds hoarfrost from the tarball beside it.
set -eu
cd "$(dirname "$0")"
mkdir -p hoarfrost
tar -xzf hoarfrost.tar.gz -C hoarfrost --strip-components=1
hoarfrost/setup
