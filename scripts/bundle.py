"""Builds a ZIP file that installs Millmark on a computer with no network.

python run.py bundle linux|windows [--python 3.12] [--extra mysql] [--out FOLDER]
"""

from __future__ import annotations

import argparse
import hashlib
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from email import message_from_bytes
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name, parse_wheel_filename

from app.common.files import whole_file

ROOT = Path(__file__).resolve().parents[1]
BESIDE_THE_WHEELS = "run.py", "main.py", "README.md", "LICENSE", "NOTICE.md"
DRIVERS = "mysql", "oracle", "sqlserver"
_OLDEST_GLIBC, _NEWEST_GLIBC = 5, 34


@dataclass(frozen=True)
class Target:
    system: str  # Linux or Windows, on x86-64
    python: str

    def takes(self, wanted: Requirement, extra: str = "") -> bool:
        """pip would judge a requirement's condition by the computer that it runs on."""
        windows = self.system == "Windows"
        facts = {
            "os_name": "nt" if windows else "posix",
            "sys_platform": "win32" if windows else "linux",
            "platform_system": self.system,
            "platform_machine": "AMD64" if windows else "x86_64",
            "python_version": self.python,
            "python_full_version": f"{self.python}.0",
            "extra": extra,
        }
        return wanted.marker is None or wanted.marker.evaluate(facts)

    @property
    def pip_options(self) -> list[str]:
        glibcs = [f"_2_{minor}" for minor in range(_NEWEST_GLIBC, _OLDEST_GLIBC - 1, -1)]
        linux = [f"manylinux{one}_x86_64" for one in (*glibcs, "2014")]
        platforms = ["win_amd64"] if self.system == "Windows" else linux
        return [f"--python-version={self.python}", *(f"--platform={one}" for one in platforms)]


def gather(
    first: Requirement,
    folder: Path,
    target: Target,
    download: Callable[[list[Requirement]], None],
    without: Collection[str] = (),
) -> dict[str, Path]:
    """The wheels that `first`, which is in the folder, needs on the target. It downloads those."""
    waiting, followed = [first], set[tuple[str, str]]()
    while waiting:
        if absent := [one for one in waiting if canonicalize_name(one.name) not in _wheels(folder)]:
            download(absent)
        parts = {(canonicalize_name(one.name), x) for one in waiting for x in ("", *one.extras)}
        wheels = _wheels(folder)
        waiting = [
            needed
            for name, extra in sorted(parts - followed)
            for needed in _requirements_of(wheels[name])
            if target.takes(needed, extra) and needed.name not in without
        ]
        followed |= parts
    return {name: wheels[name] for name, _ in followed}


def fetch(
    target: Target, extras: Sequence[str], folder: Path, without: Collection[str] = ()
) -> dict[str, Path]:
    """Millmark's wheel and those that it needs, in their pinned versions."""
    lines = (ROOT / "requirements.txt").read_text("utf-8").splitlines()
    pins = [Requirement(line) for line in lines if line and not line.startswith("#")]
    pinned = {canonicalize_name(one.name): one.specifier for one in pins if target.takes(one)}

    def download(wanted: list[Requirement]) -> None:
        names = {canonicalize_name(one.name): one.specifier for one in wanted}
        versions = [f"{name}{pinned.get(name, allowed)}" for name, allowed in names.items()]
        pip("download", "--only-binary=:all:", "--dest", folder, *target.pip_options, *versions)

    if "millmark" not in _wheels(folder):
        pip("wheel", "--no-build-isolation", "--wheel-dir", folder, ROOT)
    return gather(Requirement(f"millmark[{','.join(extras)}]"), folder, target, download, without)


def build(target: Target, extras: Sequence[str], out: Path) -> Path:
    with tempfile.TemporaryDirectory() as spare:
        return pack(fetch(target, extras, Path(spare)).values(), target, out)


def pack(wheels: Iterable[Path], target: Target, out: Path) -> Path:
    versions = {wheel: parse_wheel_filename(wheel.name)[:2] for wheel in sorted(wheels)}
    own = dict[str, object](versions.values())["millmark"]
    path = out / f"millmark-{own}-{target.system.lower()}-python{target.python}.zip"
    out.mkdir(parents=True, exist_ok=True)
    pins = ""
    with whole_file(path) as file, zipfile.ZipFile(file, "w", strict_timestamps=False) as archive:
        for wheel, (name, version) in versions.items():
            archive.write(wheel, f"millmark/wheels/{wheel.name}")
            digest = hashlib.sha256(wheel.read_bytes()).hexdigest()
            pins += f"{name}=={version} --hash=sha256:{digest}\n"
        archive.writestr("millmark/requirements.txt", pins)
        made_for = f"Python {target.python} on {target.system}\n"
        archive.writestr("millmark/wheels/made-for.txt", made_for)
        for one in (*map(ROOT.joinpath, BESIDE_THE_WHEELS), *sorted(ROOT.glob("docs/**/*.*"))):
            archive.write(one, "millmark" / one.relative_to(ROOT))
    return path


def _wheels(folder: Path) -> Mapping[str, Path]:
    return {parse_wheel_filename(path.name)[0]: path for path in folder.glob("*.whl")}


def _requirements_of(wheel: Path) -> list[Requirement]:
    with zipfile.ZipFile(wheel) as archive:
        name = min((one for one in archive.namelist() if one.endswith("-info/METADATA")), key=len)
        listed = message_from_bytes(archive.read(name)).get_all("Requires-Dist", [])
    return list(map(Requirement, listed))


def pip(command: str, *arguments: str | Path) -> None:
    options = "--no-deps", "--quiet", "--disable-pip-version-check"
    if subprocess.call([sys.executable, "-m", "pip", command, *options, *arguments]):
        sys.exit("Nothing was built. Check the network, and the version given as --python.")


def main() -> None:
    parser = argparse.ArgumentParser("python run.py bundle", description=__doc__.splitlines()[0])
    parser.add_argument("system", choices=["linux", "windows"])
    own = f"3.{sys.version_info[1]}"
    parser.add_argument("--python", default=own, help=f"the version there (default: {own})")
    parser.add_argument("--extra", action="append", default=[], choices=DRIVERS)
    parser.add_argument("--out", type=Path, default=Path("dist"), help="default: dist")
    options = parser.parse_args()
    python = ".".join(options.python.split(".")[:2])
    print(build(Target(options.system.title(), python), options.extra, options.out))


if __name__ == "__main__":
    main()
