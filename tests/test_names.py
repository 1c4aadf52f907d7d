"""A class name has one meaning, and a package's `__init__.py` holds no logic."""

import ast
from collections import defaultdict
from pathlib import Path

APP = Path(__file__).parents[1] / "app"


def statements_of(path):
    module = ast.parse(path.read_text("utf-8"))
    return module.body[1:] if ast.get_docstring(module) else module.body


def is_import_or_export(statement):
    if isinstance(statement, ast.Assign):
        return [ast.unparse(target) for target in statement.targets] == ["__all__"]
    return isinstance(statement, ast.Import | ast.ImportFrom)


def test_no_package_holds_logic_in_its_init():
    logic = [
        f"{path.relative_to(APP)}:{statement.lineno}"
        for path in APP.rglob("__init__.py")
        if path.parent != APP  # it sets the environment before any library loads
        for statement in statements_of(path)
        if not is_import_or_export(statement)
    ]
    assert logic == []


def test_no_public_class_name_has_two_meanings():
    homes = defaultdict(list)
    for path in APP.rglob("*.py"):
        for statement in statements_of(path):
            if isinstance(statement, ast.ClassDef) and not statement.name.startswith("_"):
                homes[statement.name].append(path.relative_to(APP).as_posix())
    homes["Reader"].remove("api.py")  # the published name for the core's reader
    twice = {name: paths for name, paths in homes.items() if len(paths) > 1}
    assert twice == {}
