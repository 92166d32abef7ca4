# Completion for cbor-inspector and cbor-inspector-cli. It reads their --help, so it cannot fall behind.

_cbor_inspector() {
    local program=$1 word=$2 previous=$3 help words=
    # In --to=json, the shell takes the equals sign for a word.
    if [[ ${COMP_WORDS[COMP_CWORD]} == = ]]; then
        word=
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    if [[ $program == *-cli && $COMP_CWORD -eq 1 ]]; then
        words=$("$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\).*/\1/p')
    elif [[ $previous =~ ^--(from|framing|to|format|algorithm|encoding|dialect)$ ]]; then
        words=$("${program%-cli}-cli" --help | sed -n "s/^  $previous [A-Z]* *\(may repeat: \)\{0,1\}//p" | tr -d ,)
    elif [[ $previous == --profile ]]; then
        words="$("${program%-cli}-cli" profiles 2>/dev/null | cut -d ' ' -f 1) none"
    elif [[ $word == -* ]]; then
        if [[ $program == *-cli ]]; then
            help=$("$program" "${COMP_WORDS[1]}" --help)
        else
            help=$("$program" --help 2>/dev/null)
        fi
        words=$(grep -oE -e '^  (-., )?--?[a-z-]+' <<<"$help" | sed 's/.* //')
    fi
    # With no words of our own, the shell completes file names.
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -o default -F _cbor_inspector cbor-inspector cbor-inspector-cli
