# Bash completion for coverbound. Every word comes from the program's own help.

_coverbound_commands() {
    "$1" --help | sed -n 's/^  \([a-z][a-z-]*\) .*/\1/p'
}

# A line for each option of a command: its name, and what its value looks like.
_coverbound_options() {
    "$1" help "$2" | sed -n 's/^  \(-., \)\{0,1\}\(--[^ ]* [^ ]*\).*/\2/p'
}

_coverbound_words() {
    local program=$1 current=$2 previous=$3 command=${COMP_WORDS[1]}
    if ((COMP_CWORD == 1)); then
        _coverbound_commands "$program"
        echo help --help --version
    elif [[ $command == help ]]; then
        _coverbound_commands "$program"
        echo keys policies penalties
    elif [[ $previous == --policy || $previous == --penalty ]]; then
        local flag=${previous#--}
        "$program" help "${flag%y}ies" | sed -n 's/^\([a-z][a-z-]*\) .*/\1/p'
        compgen -f -X '!*.csv' -- "$current"
    elif [[ $previous == --set ]]; then
        "$program" help keys | sed -n 's/^\([a-z]*\.[a-z_]*\)\( .*\)\{0,1\}$/\1=/p'
    elif [[ $current == -* ]]; then
        _coverbound_options "$program" "$command" | cut -d ' ' -f 1
    else
        # Small letters are choices, as in text|json|csv. Capitals stand for anything.
        _coverbound_options "$program" "$command" |
            awk -v flag="$previous" '$1 == flag && $2 ~ /^[a-z_|-]+$/ { print $2 }' | tr '|' ' '
    fi
}

_coverbound() {
    local program=${1/#\~\//$HOME/} current=$2 previous=$3 words
    # Bash cuts --format=json into three words.
    if [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    words=$(_coverbound_words "$program" "$current" "$previous" 2>/dev/null)
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
    if [[ ${COMPREPLY[0]-} == *= ]]; then
        compopt -o nospace 2>/dev/null
    fi
}

# Where there is no word to offer, bash offers files.
complete -o default -F _coverbound coverbound
