#compdef cbor-inspector cbor-inspector-cli
# It reads the programs' --help, so it cannot fall behind.

local program=$words[1] previous=$words[CURRENT-1]
if [[ $PREFIX == --*=* ]]; then
    previous=${PREFIX%%=*}
    compset -P 1 '*='
fi
if [[ $program == *-cli && $CURRENT -eq 2 ]]; then
    compadd -- $($program --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\).*/\1/p')
elif [[ $previous == --(from|framing|to|format|algorithm|encoding|dialect) ]]; then
    compadd -- $(${program%-cli}-cli --help | sed -n "s/^  $previous [A-Z]* *\(may repeat: \)\{0,1\}//p" | tr -d ,)
elif [[ $PREFIX == -* ]]; then
    compadd -- $($program ${${(M)program:#*-cli}:+$words[2]} --help 2>/dev/null | grep -oE -e '^  (-., )?--?[a-z-]+' | sed 's/.* //')
else
    _files
fi
