# The Debian packages that the project needs, and how to get them. Sourced by ./run and .ci/run.
# shellcheck shell=bash disable=SC2034

build_packages=(g++ cmake ninja-build ccache pkgconf qt6-base-dev qt6-svg-dev qt6-qpa-plugins libgl-dev libgmp-dev
    libmpfr-dev libssl-dev libb2-dev zlib1g-dev liblz4-dev libzstd-dev liblzma-dev fonts-dejavu-core
    fonts-droid-fallback)
test_packages=(python3 python3-cbor2 python3-cryptography python3-numpy qt6-l10n-tools)
bench_packages=(jq libcbor-dev python3)
lint_packages=(clang-format-19 clang-tidy-19 "${bench_packages[@]}")
fuzz_packages=(clang-19 libclang-rt-19-dev llvm-19)
packaging_packages=(dpkg-dev file desktop-file-utils)

# KSyntaxHighlighting for Qt 6 is packaged from Debian 13 on.
debian_release=$(cut -d. -f1 /etc/debian_version 2>/dev/null || true)
if [[ $debian_release =~ ^[0-9]+$ ]] && ((debian_release >= 13)); then
    build_packages+=(libkf6syntaxhighlighting-dev)
fi

# Installs those of the named packages that are missing. Without apt, it lists them and lets the build try.
need_packages() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian. If a step fails, install what matches these Debian packages: $*" >&2
        return
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "These packages are missing, and there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}" >&2
    # One unreachable package list should not stop us: the install says so if it matters.
    "${as_root[@]}" apt-get update -qq >&2 || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}
