#!/bin/sh
# manual.sh PROGRAM TEMPLATE prints the man page. Its lists come from the program's own help.
set -eu

program=$1
overview=$("$program" --help)
common=$(printf '%s\n' "$overview" | grep '^  -')

escape() {
    sed -e 's/\\/\\e/g' -e 's/-/\\-/g' -e "s/'/\\\\(aq/g"
}

# Two spaces or more part an option from its meaning.
options() {
    escape | sed 's/^  \(.*[^ ]\)   *\(.*\)/.TP\n\\fB\1\\fR\n\\\&\2/'
}

describe_command() {
    help=$("$program" help "$1")
    printf '%s\n' "$help" | escape | sed -n 's/^Usage: coverbound \(.*\)/.SS "\1"/p'
    printf '%s\n' "$help" | escape | sed -n -e 1p -e 's/^  coverbound .*/.PP\nExample: \\fI&\\fR/p' |
        sed 's/\\fI  /\\fI/'
    printf '%s\n' "$help" | grep '^  -' | grep -vxF -e "$common" | options
}

commands() {
    for name in $(printf '%s\n' "$overview" | sed -n 's/^  \([a-z][a-z-]*\) .*/\1/p'); do
        describe_command "$name"
    done
}

keys() {
    "$program" help keys | escape |
        sed -e '/^$/d' -e '2,$s/^\([^ ][^ ]*\)/.TP\n\\fB\1\\fR/' -e 's/^  */\\\&/'
}

# A topic whose names start a line, and whose parameters are indented under them.
names() {
    "$program" help "$1" | escape | sed -e '/^$/d' \
        -e '2,$s/^\([^ ][^ ]*\)  */.TP\n\\fB\1\\fR\n\\\&/' \
        -e 's/^  *\([^ ]*\)  */.br\n\\fI\1\\fR: /'
}

while IFS= read -r line; do
    case $line in
    @OPTIONS@) printf '%s\n' "$common" | options ;;
    @COMMANDS@) commands ;;
    @POLICIES@) names policies ;;
    @PENALTIES@) names penalties ;;
    @KEYS@) keys ;;
    *) printf '%s\n' "$line" ;;
    esac
done <"$2"
