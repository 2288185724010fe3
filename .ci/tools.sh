# Installs what a step needs, unless it is there already. Steps source this from the repository's root.

# debian PACKAGE...
debian() {
    dpkg -s "$@" >/dev/null 2>&1 && return
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# pypi PACKAGE..., into an environment under target/ that `python3` then means.
pypi() {
    [[ -x target/python/bin/pip ]] || python3 -m venv target/python
    PATH=$PWD/target/python/bin:$PATH
    python3 -m pip install --quiet --disable-pip-version-check "$@"
}
