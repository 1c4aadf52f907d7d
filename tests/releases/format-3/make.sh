#!/bin/sh
# Writes this folder's files with the code of commit 2354fe8. Run it as root on Linux, with the
# project's Python on the PATH. The files are committed and are never made again; a later format
# gets a folder of its own, with copies of these two scripts.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
# In namespaces of its own, so that the stored paths and names are a plant's, not this computer's.
[ "${1:-}" = inside ] || exec unshare --mount --uts "$0" inside
mount -t tmpfs plant /srv
hostname line-pc
mkdir /srv/code
git -C "$here/../../.." archive 2354fe8 | tar -x -C /srv/code
cp "$here/make.py" /srv/code/tests/releases
cd /srv/code
ORT_DISABLE_TELEMETRY=1 QT_QPA_PLATFORM=offscreen TZ=UTC LOGNAME=engineer-1 PYTHONPATH=/srv/code \
    XDG_CONFIG_HOME=/srv/plant/config XDG_DATA_HOME=/srv/user XDG_STATE_HOME=/srv/user \
    PYTHON_KEYRING_BACKEND=keyring.backends.fail.Keyring \
    python -m tests.releases.make "$here"
