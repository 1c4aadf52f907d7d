"""A package's `__init__.py` holds no logic."""

import ast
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
