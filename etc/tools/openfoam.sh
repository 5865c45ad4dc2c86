# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck shell=bash
#
# Which OpenFOAM is in use, and the environment that its package lacks.

# Prints its arguments as one line of error, and fails.
ielm_fail()
{
    echo "$*" >&2
    return 1
}

[ "$(uname -s)" = Linux ] || ielm_fail "ielmFoam builds on Linux only: on" \
    "$(uname -s), use a Linux container or virtual machine." || return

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

# The environment that is made for conda-forge's OpenFOAM.
ielm_conda_dir()
{
    echo "$(dirname "$(ielm_cache_dir)")/conda-2412"
}

# True if $1 is a conda environment with an OpenFOAM.
ielm_is_conda()
{
    compgen -G "$1/conda-meta/openfoam-[0-9]*.json" > /dev/null
}

# Prints the program that installs from conda-forge, if there is one.
ielm_conda_program()
{
    type -P "${MAMBA_EXE:-}" micromamba mamba "${CONDA_EXE:-}" conda |
        sed -n 1p || true
}

# True if the os-release file $1 is of a Linux whose package is known to fail
# checkDigest.
ielm_package_is_broken()
{
    grep -qsE '^(UBUNTU|VERSION)_CODENAME="?noble' "$1"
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

# Prints the newest release from openfoam.com that is in one of its usual places.
ielm_unloaded()
{
    local tree release
    for tree in /usr/lib/openfoam/openfoam* /opt/{openfoam,OpenFOAM-v}* \
        {/opt,~}/OpenFOAM/OpenFOAM-v*; do
        if [ -f "$tree/etc/bashrc" ] && [ -d "$tree/platforms" ] &&
            release=$(ielm_release "$tree" 2> /dev/null); then
            echo "$release $tree"
        fi
    done | sort -n | sed -n '$s/^[0-9]* //p'
}

# Prints which OpenFOAM to use: loaded, debian, conda, or the folder of one.
# What has served before goes on serving.
ielm_choice()
{
    if ielm_foam_loaded; then
        echo loaded
    elif [ -n "${IELM_OPENFOAM:-}" ]; then
        [[ $IELM_OPENFOAM =~ ^(debian|conda)$ ]] || ielm_fail "IELM_OPENFOAM" \
            "is '$IELM_OPENFOAM': give debian or conda, or unset it." || return
        echo "$IELM_OPENFOAM"
    elif [ -f "$(ielm_conda_dir)/default" ]; then
        echo conda
    elif [ -d "$(ielm_cache_dir)" ]; then
        echo debian
    elif ielm_is_conda "$(ielm_conda_dir)"; then
        echo conda
    else
        ielm_unloaded | grep . || echo debian
    fi
}

# Prints the release (1912, 2506) of the tree $1, and refuses any that is not
# openfoam.com's v1912 or later.
ielm_release()
{
    local api
    api=$(sed -nE 's/^(api|WM_VERSION *= *OPENFOAM)=([0-9]{4})$/\2/p' \
        "$1/META-INFO/api-info" "$1/wmake/rules/General/general" 2> /dev/null |
        sed -n 1p) || true
    [ "${api:-0}" -ge 1912 ] || ielm_fail "ielmFoam needs OpenFOAM v1912 or" \
        "later from openfoam.com, which $1 is not." || return
    echo "$api"
}

# Names the loaded OpenFOAM closely enough to tell whether binaries fit it.
ielm_abi()
{
    local place=
    ! ielm_is_conda "$WM_PROJECT_DIR" || place=" in $WM_PROJECT_DIR"
    echo "v$(ielm_release "$WM_PROJECT_DIR") $WM_OPTIONS$place"
}

# True if the interpreter $1 has the modules named after it.
ielm_python_has()
{
    "$1" -c 'import importlib.util as u, sys
sys.exit(not all(map(u.find_spec, sys.argv[1:])))' "${@:2}" 2> /dev/null
}

# Prints the Python to use, if there is one: the best equipped. Debian's modules
# belong to its own interpreter, which need not be on top.
ielm_python()
{
    local last python
    [ -z "${IELM_PYTHON:-}" ] || { echo "$IELM_PYTHON"; return; }
    for last in pytest numpy; do
        for python in /usr/bin/python3 $(type -P python3); do
            ! ielm_python_has "$python" numpy matplotlib $last ||
                { echo "$python"; return; }
        done
    done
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

# What activating the conda environment $1 sets for OpenFOAM.
ielm_conda_activate()
{
    # shellcheck source=/dev/null
    CONDA_PREFIX=$1 . "$1/etc/conda/activate.d/openfoam_activate.sh"
    unset FOAM_TUTORIALS
    ielm_prepend PATH "$1/bin"
}

# What that leaves out.
ielm_conda_environment()
{
    local compilers=("$WM_PROJECT_DIR"/bin/*-conda-linux-gnu-g++)
    export GXX=${compilers[0]} MPI_ARCH_PATH=$WM_PROJECT_DIR
    export FOAM_TUTORIALS=${FOAM_TUTORIALS:-$WM_PROJECT_DIR/tutorials}

    # Its places for a user's programs are OpenFOAM's own, in which ours would
    # hide those of every other checkout or installation.
    if [[ $FOAM_USER_LIBBIN == "$FOAM_LIBBIN" ||
        $FOAM_USER_LIBBIN == */.build/conda/lib ]]; then
        export FOAM_USER_APPBIN=$IELM_ROOT/.build/conda/bin
        export FOAM_USER_LIBBIN=$IELM_ROOT/.build/conda/lib
    fi
}
