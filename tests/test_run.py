import platform
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

import run

PINS = [Requirement(line) for line in run.PINS.read_text().splitlines() if line[0] != "#"]


@pytest.fixture
def project(tmp_path, monkeypatch):
    """run.py in an empty project, with a real environment but no pip. Gives pip's calls."""
    for name in ("PINS", "VENV", "PYTHON", "STAMP", "WHEELS", "MADE_FOR", "ROOT"):
        monkeypatch.setattr(run, name, tmp_path / getattr(run, name).relative_to(run.ROOT))
    run.PINS.write_text("six==1.17.0\n")
    (tmp_path / "main.py").write_text("import sys; print(sys.prefix, sys.argv[1:]); sys.exit(3)")
    installs = []
    call = subprocess.call
    monkeypatch.setattr(subprocess, "call", lambda command, **_: call([*command, "--without-pip"]))
    monkeypatch.setattr(run, "pip_install", lambda *arguments: installs.append(arguments))
    return installs


@pytest.fixture
def lacking(monkeypatch):
    """The libraries that this machine seems not to have, and may not install."""
    names = set()
    monkeypatch.setattr(run, "loads", lambda name: name not in names)
    monkeypatch.setattr(run, "apt_install", lambda packages: False)
    return names


def test_arguments_and_the_exit_code_pass_through_the_environment(project, capfd):
    assert run.main(["read", "a b.png"]) == 3
    assert capfd.readouterr().out.strip() == f"{run.VENV} ['read', 'a b.png']"


def test_the_environment_is_remade_only_when_the_pins_change(project):
    run.main(["read"])
    leftover = run.VENV / "old-package"
    leftover.touch()
    project.clear()
    run.main(["read"])
    assert leftover.exists() and not project
    run.PINS.write_text("six==1.16.0\n")
    run.main(["read"])
    assert not leftover.exists() and str(run.PINS) in project[0]


def test_an_interrupted_set_up_starts_again(project, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(run, "pip_install", interrupt)
        run.main(["read"])
    assert run.PYTHON.exists() and not run.is_set_up()
    assert run.main(["read"]) == 3
    assert project and run.is_set_up()


def test_a_missing_wheel_is_told_from_a_missing_network():
    no_wheel = "ERROR: No matching distribution found for tensorflow-cpu==2.22.0\n"
    assert "tensorflow-cpu==2.22.0 has no wheel for Python" in run.explain(no_wheel)
    assert "network" in run.explain(f"WARNING: Retrying (Retry(total=0))\n{no_wheel}")


def test_an_old_python_is_refused(monkeypatch):
    with monkeypatch.context() as patch, pytest.raises(run.SetUpError, match=r"3\.11 or later"):
        patch.setattr(sys, "version_info", (3, 10, 4))
        run.main(["demo"])


def test_missing_qt_libraries_are_named_with_their_packages(lacking):
    lacking |= {"libEGL.so.1", "libxcb-cursor.so.0"}
    with pytest.raises(run.SetUpError, match="apt-get install libegl1 libxcb-cursor0"):
        run.provide_qt_libraries()


def test_missing_x11_libraries_and_fonts_only_warn(lacking, monkeypatch, tmp_path, capsys):
    lacking.add("libxcb-cursor.so.0")
    monkeypatch.setattr(run, "FONT_FOLDERS", [str(tmp_path)])
    run.provide_qt_libraries()
    assert "libxcb-cursor0 fonts-dejavu-core" in capsys.readouterr().err


def test_libraries_are_installed_where_that_is_allowed(lacking, monkeypatch):
    def install(packages):
        lacking.difference_update(n for n, held in run.QT_LIBRARIES.items() if held in packages)
        return True

    lacking.add("libEGL.so.1")
    monkeypatch.setattr(run, "apt_install", install)
    run.provide_qt_libraries()
    assert not lacking


def test_the_pins_satisfy_the_project_and_name_no_host():
    project = tomllib.loads(Path(run.ROOT, "pyproject.toml").read_text())["project"]
    versions = {pin.name: re.fullmatch(r"==([\w.]+)", str(pin.specifier))[1] for pin in PINS}
    for wanted in map(
        Requirement, project["dependencies"] + project["optional-dependencies"]["dev"]
    ):
        assert versions[wanted.name] in wanted.specifier, wanted
    assert "://" not in run.PINS.read_text()


def test_the_only_opencv_is_the_headless_one():
    assert [pin.name for pin in PINS if "opencv" in pin.name] == ["opencv-python-headless"]


def test_windows_limit_on_paths_is_explained_before_anything_is_installed(project, monkeypatch):
    monkeypatch.setattr(run, "long_paths_are_allowed", lambda: False)
    monkeypatch.setattr(run, "VENV", Path("v" * 77))
    run.require_room_for_paths()
    monkeypatch.setattr(run, "VENV", Path("v" * 78))
    with pytest.raises(run.SetUpError, match=r"260 characters.*Move this folder"):
        run.set_up()
    assert not project
    assert "too long for Windows" in run.explain("ERROR: [WinError 206] The filename or extension")


def test_a_missing_visual_cpp_runtime_is_explained(lacking):
    run.require_visual_cpp()
    lacking.add("msvcp140_1.dll")
    with pytest.raises(run.SetUpError, match=r"msvcp140_1\.dll is missing.*Redistributable"):
        run.require_visual_cpp()


def test_a_bundle_installs_with_no_index_and_only_on_its_own_python(project):
    run.WHEELS.mkdir()
    run.MADE_FOR.write_text("Python 3.7 on Windows")
    with pytest.raises(run.SetUpError, match=r"This bundle is for Python 3\.7 on Windows"):
        run.main(["read"])
    run.MADE_FOR.write_text(f"Python 3.{sys.version_info[1]} on {platform.system()}")
    assert run.main(["read"]) == 3
    (install,) = project
    assert "--no-index" in install and str(run.WHEELS) in install
