# shellcheck shell=bash
# Sourced by the other scripts: installs missing packages and builds.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build_packages=(build-essential cmake flex bison libglpk-dev libgmp-dev libjansson-dev
    libnauty2-dev libltdl-dev zlib1g-dev)
# shellcheck disable=SC2034 # used by the scripts that source this one
lint_packages=(git clang-format clang-tidy flake8 mypy shellcheck python3-matplotlib)
# shellcheck disable=SC2034
test_packages=(libcmocka-dev graphviz time python3-matplotlib python3-pytest python3-pytest-xdist
    python3-scipy)

# Installs those of the Debian packages that are missing. Where it cannot, it names them and goes
# on, because they may have been installed some other way.
require_packages() {
    local package missing=() as_root=()
    if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
        [[ -e $root/build/CMakeCache.txt ]] ||
            echo "This needs your system's equivalents of these Debian packages: $*" >&2
        return 0
    fi
    for package in "$@"; do
        [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || as_root=(sudo)
    echo "Installing ${missing[*]}" >&2
    {
        "${as_root[@]}" apt-get update -qq || true
        "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends "${missing[@]}"
    } >&2 </dev/null || echo "Could not install ${missing[*]}; going on without them." >&2
}

# build DIRECTORY [CMAKE OPTION...]. Silent unless it fails, so that a command's output is its own.
build() {
    local directory=$root/$1 log
    shift
    [[ -e $directory/CMakeCache.txt ]] || echo "Building in $directory" >&2
    if ! log=$(cmake -S "$root" -B "$directory" "$@" 2>&1 </dev/null &&
        cmake --build "$directory" --parallel "$(getconf _NPROCESSORS_ONLN)" 2>&1 </dev/null); then
        echo "$log" >&2
        return 1
    fi
}

# Everything under ASan and UBSan, with clang for the sake of libFuzzer.
build_sanitized() {
    require_packages "${build_packages[@]}" libcmocka-dev clang
    # Where the sanitizers' runtime is a package of its own, its name carries clang's version.
    if [[ ! -e $(clang -print-file-name="libclang_rt.fuzzer-$(uname -m).a") ]]; then
        require_packages "libclang-rt-$(clang -dumpversion | cut -d. -f1)-dev"
    fi
    build build-sanitize -DCMAKE_C_COMPILER=clang -DCMAKE_BUILD_TYPE=Debug -DCGILAO_WERROR=ON \
        -DCGILAO_SANITIZE=ON -DCGILAO_FUZZ=ON -DCGILAO_TESTS=ON
}
