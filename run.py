"""Sets Millmark up in .venv and starts it. Needs only Python 3.11 or later.

python run.py demo             open the window on demo data
python run.py test [ARGS]      run the tests; ARGS go to pytest
python run.py lowest [ARGS]    run tests on the lowest library versions that are allowed
python run.py bundle SYSTEM    build an offline bundle for linux or windows
python run.py installer        build the Windows installer
python run.py wine             try that installer under Wine
python run.py [ARGS]           anything else goes to the millmark command
"""

from __future__ import annotations

import ctypes
import hashlib
import importlib.util
import os
import platform
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
PINS = ROOT / "requirements.txt"
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = VENV / "set-up-from.txt"
WHEELS = ROOT / "wheels"  # only in an offline bundle
MADE_FOR = WHEELS / "made-for.txt"

SCRIPTS = {
    "bundle": "bundle",
    "lowest": "lowest",
    "installer": "windows.installer",
    "wine": "windows.wine",
}
WINDOWS_PATH_LIMIT = 259
LONGEST_WHEEL_PATH = 163  # in TensorFlow
VISUAL_CPP = "msvcp140.dll", "msvcp140_1.dll"
LONG_PATHS_ADVICE = (
    "Move this folder to a short place such as C:\\Millmark, or have an administrator turn on "
    "'Enable Win32 long paths' in the group policy. Then run this again."
)

# What Qt links to, and the Debian or Ubuntu package that holds it.
QT_LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libX11.so.6": "libx11-6",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libfreetype.so.6": "libfreetype6",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libxkbcommon.so.0": "libxkbcommon0",
    "libzstd.so.1": "libzstd1",
}
X11_LIBRARIES = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-render.so.0": "libxcb-render0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-shm.so.0": "libxcb-shm0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-util.so.1": "libxcb-util1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}
FONT_FOLDERS = ("/usr/share/fonts", "/usr/local/share/fonts", "~/.local/share/fonts", "~/.fonts")


class SetUpError(Exception):
    pass


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        raise SetUpError(f"Millmark needs Python 3.11 or later, not {platform.python_version()}.")
    if sys.platform == "linux" and needs_qt(arguments):
        provide_qt_libraries()
    if arguments[:1] and arguments[0] in ("test", *SCRIPTS) and MADE_FOR.exists():
        raise SetUpError(f"'{arguments[0]}' needs a checkout of Millmark, not an offline bundle.")
    if sys.platform == "win32":
        require_visual_cpp()
    if not is_set_up():
        set_up()
    if arguments[:1] and arguments[0] in SCRIPTS:
        command = [str(PYTHON), "-m", f"scripts.{SCRIPTS[arguments[0]]}", *arguments[1:]]
        return wait_for(command, None, dict(os.environ))
    if arguments[:1] == ["test"]:
        environment = {"QT_QPA_PLATFORM": "offscreen", **os.environ}
        # Or each of the tests' many child processes would compile its libraries again.
        environment.pop("PYTHONDONTWRITEBYTECODE", None)
        # A later --numprocesses overrides this one.
        pytest = [str(PYTHON), "-m", "pytest", "--numprocesses", "2", "--dist", "worksteal"]
        return wait_for([*pytest, *arguments[1:]], ROOT, environment)
    return wait_for([str(PYTHON), str(ROOT / "main.py"), *arguments], None, dict(os.environ))


def wait_for(command: list[str], folder: Path | None, environment: dict[str, str]) -> int:
    with subprocess.Popen(command, cwd=folder, env=environment) as child:
        while True:
            try:
                return child.wait()
            except KeyboardInterrupt:
                continue  # The child got the same Ctrl+C and is finishing what it has begun.


def needs_qt(arguments: list[str]) -> bool:
    return not arguments or arguments[0].split("=")[0] in (
        "demo",
        "test",
        "lowest",
        "installer",
        "wine",
        "--db",
    )


def provide_qt_libraries() -> None:
    missing = missing_for_qt()
    if missing and apt_install(list(missing.values())):
        missing = missing_for_qt()
    if not missing:
        return
    message = (
        f"The window needs {', '.join(missing)}. On Debian or Ubuntu:\n"
        f"    sudo apt-get install {' '.join(missing.values())}"
    )
    if missing.keys() & QT_LIBRARIES.keys():
        raise SetUpError(message)
    say(message)  # Wayland and the tests can do without the rest.


def missing_for_qt() -> dict[str, str]:
    libraries = {**QT_LIBRARIES, **X11_LIBRARIES}
    missing = {name: package for name, package in libraries.items() if not loads(name)}
    if not any(any(Path(folder).expanduser().rglob("*.[ot]t[fc]")) for folder in FONT_FOLDERS):
        missing["a font"] = "fonts-dejavu-core"
    return missing


def loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def apt_install(packages: list[str]) -> bool:
    """Only for root: nobody's system is changed through sudo without their typing it."""
    if sys.platform != "linux" or os.geteuid() != 0 or not shutil.which("apt-get"):
        return False
    say(f"Installing system packages: {' '.join(packages)}")
    environment = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
    subprocess.call(["apt-get", "update", "-qq"], stdout=sys.stderr)
    install = ["apt-get", "install", "-qq", "--yes", "--no-install-recommends", *packages]
    return subprocess.call(install, env=environment, stdout=sys.stderr) == 0


def require_visual_cpp() -> None:
    if missing := [name for name in VISUAL_CPP if not loads(name)]:
        raise SetUpError(
            f"Millmark needs Microsoft's Visual C++ runtime, and {missing[0]} is missing. Install "
            "the 'Visual C++ Redistributable' for x64 (vc_redist.x64.exe), then run this again."
        )


def long_paths_are_allowed() -> bool:
    if sys.platform != "win32":
        return True
    import winreg

    try:
        place = r"SYSTEM\CurrentControlSet\Control\FileSystem"
        with winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, place) as key:
            return bool(winreg.QueryValueEx(key, "LongPathsEnabled")[0])
    except OSError:
        return False


def require_room_for_paths() -> None:
    """Or pip would fail minutes later, saying that a file does not exist."""
    longest = len(str(VENV / "Lib" / "site-packages")) + 1 + LONGEST_WHEEL_PATH
    if longest > WINDOWS_PATH_LIMIT and not long_paths_are_allowed():
        raise SetUpError(
            f"One of TensorFlow's files would get a path of {longest} characters here, and Windows "
            f"allows {WINDOWS_PATH_LIMIT}. {LONG_PATHS_ADVICE}"
        )


def require_bundles_python() -> None:
    wanted = MADE_FOR.read_text().strip()
    found = f"Python {sys.version_info[0]}.{sys.version_info[1]} on {platform.system()}"
    if found != wanted:
        raise SetUpError(f"This bundle is for {wanted}, and this is {found}.")


def fingerprint() -> str:
    """Everything that .venv depends on. It holds absolute paths, so a moved folder counts."""
    place = f"{ROOT} {sys.version_info[:2]} {platform.machine()}"
    return hashlib.sha256(os.fsencode(place) + PINS.read_text("utf-8").encode()).hexdigest()


def is_set_up() -> bool:
    return PYTHON.exists() and STAMP.exists() and STAMP.read_text() == fingerprint()


def set_up() -> None:
    """The stamp goes first and comes last, so an interrupted set-up starts again."""
    require_room_for_paths()
    if MADE_FOR.exists():
        require_bundles_python()
    say(f"Setting up {VENV}. This is done once, and takes a few minutes and about 2.5 GB.")
    STAMP.unlink(missing_ok=True)
    if not importlib.util.find_spec("ensurepip") and not apt_install(["python3-venv"]):
        raise SetUpError("This Python lacks its venv module: sudo apt-get install python3-venv")
    if subprocess.call([sys.executable, "-m", "venv", "--clear", str(VENV)], stdout=sys.stderr):
        raise SetUpError(f"Cannot make {VENV}. Check that it is writable and not in use.")
    pinned = "--only-binary", ":all:", "--no-compile", "--requirement", str(PINS)
    if MADE_FOR.exists():
        pip_install("--isolated", "--no-index", "--find-links", str(WHEELS), *pinned)
    else:
        pip_install(*pinned)
        pip_install("--no-build-isolation", "--editable", str(ROOT))
    STAMP.write_text(fingerprint())


def pip_install(*arguments: str) -> None:
    command = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check", "--no-deps"]
    pip = subprocess.run(
        [*command, *arguments], stdout=sys.stderr, stderr=subprocess.PIPE, errors="replace"
    )
    if pip.returncode:
        raise SetUpError(f"{pip.stderr}\n{explain(pip.stderr)}")


def explain(pip_errors: str) -> str:
    if re.search("Long Path support|WinError 206", pip_errors):
        return f"A path became too long for Windows. {LONG_PATHS_ADVICE}"
    if MADE_FOR.exists():
        return "Set-up failed. Check the free disk space, and that the bundle was copied whole."
    lacking = re.search(r"No matching distribution found for ([^\s;]+)", pip_errors)
    # pip says the same of a package that it could not look up.
    if not lacking or re.search("Retrying|Could not fetch URL", pip_errors):
        return "Set-up failed. Check the network and free disk space, then run this again."
    return (
        f"{lacking[1]} has no wheel for Python {platform.python_version()} on "
        f"{platform.system()} {platform.machine()}. TensorFlow and its companions follow new "
        "Pythons late: run this with 64-bit Python 3.11, 3.12 or 3.13. "
        "docs/install.md lists the supported systems."
    )


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except (SetUpError, OSError) as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit("Interrupted. Run the same command again to finish setting up.")
