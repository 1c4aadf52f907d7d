"""The offline bundle, and the lowest versions."""

import shutil
import subprocess
import sys
import tomllib
import zipfile
from importlib.metadata import version

import pytest
from packaging.requirements import Requirement

from app.core.networks import pretrained
from scripts import bundle, lowest

NEEDS = {
    "millmark": ["store[fast]", "zones; sys_platform == 'win32'", "driver; extra == 'mysql'"],
    "store": ["speed; extra == 'fast'", "tools; extra == 'dev'", "old; python_version < '3.12'"],
    "speed": ["store"],
}


def wheel(folder, name):
    path, info = folder / f"{name}-1.0-py3-none-any.whl", f"{name}-1.0.dist-info"
    needs = "".join(f"Requires-Dist: {one}\n" for one in NEEDS.get(name, ()))
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr(
            f"{info}/METADATA", f"Metadata-Version: 2.1\nName: {name}\nVersion: 1.0\n{needs}"
        )
        archive.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n")
        archive.writestr(f"{info}/RECORD", "")
    return path


@pytest.mark.parametrize(
    ("system", "python", "first", "besides"),
    [
        ("Linux", "3.11", "millmark", {"old"}),
        ("Windows", "3.12", "millmark[mysql]", {"zones", "driver"}),
    ],
)
def test_a_bundle_holds_what_its_own_system_needs(tmp_path, system, python, first, besides):
    def download(wanted):
        for one in wanted:
            wheel(tmp_path, one.name)

    wheel(tmp_path, "millmark")
    bundle.gather(Requirement(first), tmp_path, bundle.Target(system, python), download)
    names = {path.name.partition("-")[0] for path in tmp_path.iterdir()}
    assert names == {"millmark", "store", "speed", *besides}


def test_a_bundle_installs_unless_a_wheel_was_changed(tmp_path):
    wheels = [wheel(tmp_path, name) for name in ("millmark", "store")]
    shutil.unpack_archive(bundle.pack(wheels, bundle.Target("Linux", "3.11"), tmp_path), tmp_path)
    folder = tmp_path / "millmark"
    options = "--dry-run --isolated --no-deps --ignore-installed --no-index -f wheels"
    install = [sys.executable, "-m", "pip", "install", *options.split(), "-r", "requirements.txt"]
    assert (folder / "run.py").exists() and (folder / "docs" / "install.md").exists()
    assert subprocess.run(install, cwd=folder, capture_output=True).returncode == 0
    with zipfile.ZipFile(folder / "wheels" / wheels[1].name, "a") as archive:
        archive.writestr("more.py", "")
    assert b"DO NOT MATCH" in subprocess.run(install, cwd=folder, capture_output=True).stderr


def test_every_library_has_a_lower_bound():
    project = tomllib.loads((lowest.ROOT / "pyproject.toml").read_text())["project"]
    assert len(lowest.at_lowest(project["dependencies"])) == len(project["dependencies"])
    assert lowest.at_lowest(["a[b]>=1.2,<2; os_name == 'nt'"]) == ['a[b]==1.2; os_name == "nt"']
    with pytest.raises(ValueError, match="a has no lower bound"):
        lowest.at_lowest(["a<2"])


def test_only_the_release_with_the_named_weights_is_allowed():
    project = tomllib.loads((lowest.ROOT / "pyproject.toml").read_text())["project"]
    pretrained.require(pretrained.NAMED)
    pin = f"rapidocr=={version('rapidocr')}"
    assert pin in project["dependencies"] and lowest.at_lowest([pin]) == [pin]
