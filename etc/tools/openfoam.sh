# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck shell=bash
#
# Which OpenFOAM is in use, and the environment that Debian's package lacks.

# Prints its arguments as one line of error, and fails.
ielm_fail()
{
    echo "$*" >&2
    return 1
}

# True in a copy made by "Allwmake -prefix", or by the Debian package.
ielm_installed()
{
    [ -f "$IELM_ROOT/etc/installed" ]
}

# The folder that completes Debian's package with headers, wmake and scripts.
ielm_cache_dir()
{
    local home=~
    echo "${XDG_CACHE_HOME:-$home/.cache}/ielmFoam/openfoam-1912"
}

# True if the user has loaded an OpenFOAM. Neither our own environment counts,
# nor the folder of Debian's package, which cannot build anything.
ielm_foam_loaded()
{
    case ${WM_PROJECT_DIR:-} in
        "" | /usr/share/openfoam | /usr/share/openfoam/) return 1 ;;
        "${IELM_DEBIAN_DIR:-}") return 1 ;;
    esac
}

# Prints the release (1912, 2506) of the tree $1, and refuses any that is not
# openfoam.com's v1912 or later.
ielm_release()
{
    local api
    api=$(sed -n 's/^api=\([0-9]\{4\}\)$/\1/p' "$1/META-INFO/api-info" \
        2>/dev/null) || true
    [ "${api:-0}" -ge 1912 ] || ielm_fail "ielmFoam needs OpenFOAM v1912 or" \
        "later from openfoam.com, which $1 is not." || return
    echo "$api"
}

# Names the loaded OpenFOAM closely enough to tell whether binaries fit it.
ielm_abi()
{
    echo "v$(ielm_release "$WM_PROJECT_DIR") $WM_OPTIONS"
}

# Puts $2 first in the colon-separated list named $1, once.
ielm_prepend()
{
    local rest=":${!1:-}:"
    rest=${rest//":$2:"/:}
    rest=${rest#:}
    rest=${rest%:}
    export "$1=$2${rest:+:$rest}"
}

# The settings that Debian's OpenFOAM was built with, for the tree $1.
ielm_debian_environment()
{
    export IELM_DEBIAN_DIR=$1
    export WM_PROJECT=OpenFOAM WM_PROJECT_VERSION=v1912 FOAM_API=1912
    export WM_PROJECT_DIR=$1 WM_DIR=$1/wmake
    export WM_ARCH=linux64 WM_COMPILER=Gcc WM_COMPILER_LIB_ARCH=64
    export WM_PRECISION_OPTION=DP WM_LABEL_SIZE=32 WM_LABEL_OPTION=Int32
    export WM_COMPILE_OPTION=Opt
    export WM_MPLIB=SYSTEMOPENMPI FOAM_MPI=openmpi-system

    # No other OpenFOAM uses this name, so their objects never mix with ours.
    export WM_OPTIONS=debian

    export FOAM_APP=$1/applications FOAM_SRC=$1/src FOAM_ETC=$1/etc
    export FOAM_SOLVERS=$FOAM_APP/solvers FOAM_UTILITIES=$FOAM_APP/utilities
    export FOAM_TUTORIALS=$1/tutorials
    export FOAM_APPBIN=/usr/bin FOAM_LIBBIN=/usr/lib
    export FOAM_USER_APPBIN=$IELM_ROOT/.build/$WM_OPTIONS/bin
    export FOAM_USER_LIBBIN=$IELM_ROOT/.build/$WM_OPTIONS/lib

    ielm_prepend PATH "$WM_DIR"
    ielm_prepend PATH "$WM_PROJECT_DIR/bin"
}
