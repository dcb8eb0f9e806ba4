#!/bin/sh
# Rewrites what follows ` ==> ` on each line of the given .cases files with what GHC shows.
# A failure is written as the text before it, ` _|_ `, and its message.
set -eu
program=$(mktemp --suffix .hs)
trap 'rm -f "$program"' EXIT
for cases in "$@"; do
    {
        echo '{-# LANGUAGE ExtendedDefaultRules #-}'
        echo 'import Control.Exception'
        cat "$(dirname "$0")/scope.hs"
        echo 'failed e = putStr (" _|_ " ++ head (lines (show (e :: SomeException))))'
        echo 'record x = (mapM_ (putChar $!) (show x) `catch` failed) >> putStrLn ""'
        echo 'main = do'
        sed 's/ ==> .*//; s/.*/  record (&)/' "$cases"
    } >"$program"
    runghc -w "$program" >"$cases.shown"
    sed 's/ ==> .*//; s/$/ ==>/' "$cases" | paste -d ' ' - "$cases.shown" >"$cases.new"
    mv "$cases.new" "$cases"
    rm "$cases.shown"
done
