"""ONNX Runtime's telemetry is off. A stand-in takes the library's place, so nothing can be sent."""

import ast
import os
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[1]
VARIABLE = "ORT_DISABLE_TELEMETRY"
LOADERS = {"onnxruntime", "rapidocr", "tf2onnx"}

# It notes what happens to it, and ends the process at the first session.
STAND_IN = f"""
import os, types

def note(what):
    with open(os.environ["NOTES"], "a") as notes:
        print(what, file=notes)

def disable_telemetry_events():
    note("silenced")

def InferenceSession(*_, **__):
    note("session")
    os._exit(0)

SessionOptions = types.SimpleNamespace
note("loaded with " + os.environ.get("{VARIABLE}", "nothing"))
"""
QUANTIZATION = """
from types import SimpleNamespace
from onnxruntime import InferenceSession as quantize_static

CalibrationDataReader, QuantType = object, SimpleNamespace(QUInt8=0, QInt8=1)
"""
QUANTISE = """
from app.training.quantising import quantised
from app import resources
quantised(resources.shipped_model(resources.load_profile("coil")), None)
"""
WINDOW_ON_WINDOWS = """
import signal, sys
sys.platform = "win32"
from app.ui.application import prepare_interpreter
sys.platform = "linux"
prepare_interpreter()
"""
SILENT = ["loaded with 1", "silenced", "session"]


@pytest.fixture
def run(tmp_path):
    """Runs Python without the variable, and gives the stand-in's notes."""
    library, notes = tmp_path / "onnxruntime", tmp_path / "notes"
    library.mkdir()
    (library / "__init__.py").write_text(STAND_IN)
    (library / "quantization.py").write_text(QUANTIZATION)
    (tmp_path / "keras.py").touch()  # these two only save the time that they take to import
    (tmp_path / "tensorflow.py").write_text("raise SystemExit")

    def python(*arguments, stdin=b"", **variables):
        inherited = {name: value for name, value in os.environ.items() if name != VARIABLE}
        own = {"PYTHONPATH": f"{tmp_path}{os.pathsep}{ROOT}", "NOTES": str(notes), **variables}
        command = [sys.executable, *map(str, arguments)]
        subprocess.run(command, cwd=ROOT, env=inherited | own, input=stdin, check=True, timeout=120)
        return notes.read_text().splitlines()

    return python


@pytest.mark.parametrize("variables", [{}, {VARIABLE: "0"}])
def test_the_command(run, camera, variables):
    assert run("main.py", "read", "--profile", "billet", camera.billet(), **variables) == SILENT


def test_the_python_interface(run):
    assert run("-c", "from app.api import Reader; Reader('coil')") == SILENT


def test_a_library_that_the_caller_loaded_is_silenced_before_our_first_session(run):
    notes = run("-c", "import onnxruntime; from app.api import Reader; Reader('coil')")
    assert notes == ["loaded with nothing", "silenced", "session"]


def test_the_window_which_on_windows_loads_the_library_first_of_all(run):
    script = WINDOW_ON_WINDOWS.replace('"linux"', repr(sys.platform))
    assert run("-c", script) == ["loaded with 1"]


def test_a_reading_process(run):
    script = (
        "from app.common.children import Child, ChildError\n"
        "from contextlib import suppress\n"
        "with Child('reading') as child, suppress(ChildError):  # the stand-in ends it\n"
        "    child.call('app.api:Reader', 'coil')"
    )
    assert run("-c", script) == SILENT


def test_the_training_process(run):
    assert run("-m", "app.training.worker") == ["loaded with 1"]


def test_quantising(run):
    assert run("-c", QUANTISE) == SILENT


def test_files_outside_the_package_import_it_before_anything_that_loads_the_library():
    def imported(nodes):
        for node in nodes:
            if isinstance(node, ast.Import):
                yield from (one.name.partition(".")[0] for one in node.names)
            elif isinstance(node, ast.ImportFrom):
                yield (node.module or "").partition(".")[0]

    loading = {}
    for folder in ("benchmarks", "scripts", "tests"):
        for path in (ROOT / folder).rglob("*.py"):
            tree = ast.parse(path.read_bytes())
            if LOADERS.intersection(imported(ast.walk(tree))):
                first = (name for name in imported(tree.body) if name in {"app", *LOADERS})
                loading[path.name] = next(first, None)
    assert set(loading.values()) == {"app"}, loading
