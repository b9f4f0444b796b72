# shellcheck shell=sh
# The part of ./jce that only a checkout needs. It builds $root if that was never built or its sources have changed,
# and sets $build to the folder of jce.jar.
#
# Each build is copied to target/launcher/<checksum of the sources>, so that Maven never rewrites a jar under a
# running jce or under its class-data archive.

state=$root/target/launcher

# Runs find over all that goes into a build. Folders count, since that is how a deleted file shows.
sources() {
    find "$root/pom.xml" "$root/.mvn" "$root"/estimator-*/pom.xml "$root"/estimator-*/src/main "$@"
}

checksum() {
    sources -type f -exec cksum {} + | LC_ALL=C sort | cksum | sed 's/[^0-9].*//'
}

# Sets $build to the last build, and succeeds if no source was touched since.
is_current() {
    [ -f "$state/current" ] && IFS= read -r build <"$state/current" &&
        [ "${build%/*}" = "$state" ] && [ -f "$build/jce.jar" ] && [ -z "$(sources -newer "$state/current")" ]
}

# Lets one launcher build at a time. The lock is a link to its holder's process id. Call this in a subshell.
lock() {
    waiting=
    until ln -s "$$" "$state/lock" 2>/dev/null; do
        if holder=$(readlink "$state/lock"); then
            if kill -0 "$holder" 2>/dev/null; then
                [ -n "$waiting" ] || say "waiting for the build in process $holder"
                waiting=yes
                sleep 1
            elif [ "$(readlink "$state/lock")" = "$holder" ]; then
                rm -f "$state/lock" || return 1
            fi
        elif [ -e "$state/lock" ] || ! touch "$state/probe" 2>/dev/null; then
            return 1
        fi
    done
    trap 'rm -rf "$state/lock" "$state/work"' EXIT
    trap 'exit 130' HUP INT TERM
    rm -rf "$state/work" "$state/probe" && mkdir "$state/work"
}

compile() {
    command -v mvn >/dev/null || fail "jce has to be built, and mvn is not on the PATH. Install Maven 3.8 or later."
    say "building, which happens once for each change to the sources"
    if ! (cd "$root" && mvn -B -q -Dquick -Dmaven.test.skip -Dstyle.color=never package) >"$state/build.log" 2>&1; then
        sed -e "s/$(printf '\033')\[[0-9;]*m//g" -e '/\[Help 1\]/,$d' -e 30q "$state/build.log" >&2
        fail "the build failed. It needs a JDK, version 17 or later. Maven's whole output is in $state/build.log"
    fi
    # If the sources were edited meanwhile, this build must not pass for that of either version.
    [ "$build" = "$state/build-$(checksum)" ] || build=$build-edited
    mkdir "$state/work/build" &&
        cp -R "$root/estimator-cli/target/lib" "$state/work/build/lib" &&
        cp "$root/estimator-cli/target/jce.jar" "$state/work/build/jce.jar" &&
        rm -rf "$build" && mv "$state/work/build" "$build" || fail "cannot copy the build to $build"
}

update() (
    mkdir -p "$state" 2>/dev/null && lock || fail "jce has to be built, and cannot write to $state"
    is_current && exit
    previous=${build:-}
    # The stamp is made first, so that an edit during the build counts as newer.
    : >"$state/work/start"
    build=$state/build-$(checksum)
    if [ ! -f "$build/jce.jar" ]; then
        compile
        for old in "$state"/build-*; do
            [ "$old" = "$build" ] || [ "$old" = "$previous" ] || rm -rf "$old"
        done
    fi
    printf '%s\n' "$build" >"$state/work/current" && touch -r "$state/work/start" "$state/work/current" &&
        mv "$state/work/current" "$state/current"
)

if ! is_current; then
    update </dev/null >&2 || exit
    IFS= read -r build <"$state/current"
fi
