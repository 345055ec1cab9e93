#!/bin/sh
# Try every HEA in one member, and print those that pass. `csm select` does the same faster.
member="$(dirname "$0")/inputs/rolled-beam.yaml"

csm sections HEA | while read -r section; do
    if csm check "$member" --set "section=$section" > /dev/null; then
        echo "$section"
    fi
done
