#!/bin/sh
# Prints the given linker flags, with the libraries that those need in a static link.
# GLPK has no pkg-config file, and its needs differ between systems, so its shared form is asked.
set -eu

path_of() {
    ${CC:-cc} -print-file-name="$1"
}

needs_of() {
    ldd "$(path_of "lib$1.so")" 2>/dev/null | sed -n 's/^[[:space:]]*lib\([^ ]*\)\.so.* => .*/\1/p'
}

expand() {
    for flag in "$@"; do
        echo "$flag"
        for name in $(needs_of "${flag#-l}"); do
            if [ "$name" != c ] && [ -f "$(path_of "lib$name.a")" ]; then
                echo "-l$name"
            fi
        done
    done
}

# A library must follow all that use it, so of several mentions the last stays.
expand "$@" | tac | awk '!seen[$0]++' | tac | paste -s -d ' '
