from datetime import datetime

import pytest

from app import resources
from app.core.profile import ProfileError, parse_profile

COIL = resources.load_profile("coil")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("bore_radius = 105", "bore_radios = 105", "locator.bore_radios: there is no such key"),
        ("bore_radius = 105", "bore_radius = -1", "locator.bore_radius: "),
        ('kind = "laser-marker"', 'kind = "laser"', "locator.kind: must be one of"),
        ("low_gain = 0.05, ", "", "attempts[2].filter.low_gain: this key is missing"),
        ("[0-9]{5}", "[0-9]+", "id_format: cannot use '+'"),
        ('name = "scan"', 'name = "top-hat"', "attempts: two attempts have the same name"),
        ('name = "coil"', "name = coil", "not valid TOML"),
    ],
)
def test_an_error_names_the_file_and_the_key(old, new, message):
    assert old in COIL.source
    with pytest.raises(ProfileError) as caught:
        parse_profile(COIL.source.replace(old, new), "line-2.toml")
    assert str(caught.value).startswith(f"line-2.toml: {message}")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_profile_reads_as_windows_editors_save_it(tmp_path, encoding):
    path = tmp_path / "mine.toml"
    text = COIL.source.replace('name = "coil"', 'name = "laminação"').replace("\n", "\r\n")
    path.write_bytes(text.encode(encoding))
    assert resources.load_profile(str(path)).name == "laminação"


def test_an_accent_may_be_typed_as_a_mark_of_its_own(tmp_path):
    path = tmp_path / "mine.toml"
    path.write_text(COIL.source.replace('name = "coil"', 'name = "ac\u0327o"'), "utf-8")
    assert resources.load_profile(str(path)).name == "aço"


def test_an_unknown_code_page_matters_only_outside_comments(tmp_path):
    path = tmp_path / "mine.toml"
    path.write_bytes(f"# стан 2\n{COIL.source}".replace("\n", "\r").encode("cp1251"))
    assert resources.load_profile(str(path)).settings == COIL.settings
    path.write_bytes(COIL.source.replace('name = "coil"', 'name = "стан"').encode("cp1251"))
    with pytest.raises(ProfileError, match="line 2 is not UTF-8"):
        resources.load_profile(str(path))


def test_an_unknown_profile_lists_the_built_in_ones():
    with pytest.raises(ProfileError, match=r"coils: not a built-in profile \(any, billet, .*coil"):
        resources.load_profile("coils")


def test_a_camera_file_name_gives_the_id_and_the_time():
    name = "17-09-21-13-45-22-F909003-3-markedup.png"
    assert COIL.id_in_file_name(name) == "F909003"
    assert COIL.time_in_file_name(name) == datetime(2017, 9, 21, 13, 45, 22)
    assert COIL.id_in_file_name("00012.png") is None
    assert COIL.time_in_file_name(name.replace("-09-", "-19-")) is None
