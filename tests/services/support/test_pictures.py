import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from app import resources
from app.core.reader import Reader
from app.services.cases import evidence
from app.services.support.pictures import Album, encode, open_album
from app.simulation.pieces import Fault, render_coil
from app.storage.blobs import digest


@given(st.lists(st.tuples(st.integers(0, 2), st.sampled_from([None, 0, 0.1, 1])), min_size=1))
def test_an_album_gives_back_every_pixel(wanted):
    album, added = Album(), {}
    for seed, drawn_on in wanted:
        rng = np.random.default_rng(seed)
        picture = rng.integers(0, 256, (9, 7), np.uint8)
        if drawn_on is not None:
            picture = np.dstack([picture] * 3)
            picture[rng.random((9, 7)) < drawn_on] = 255, 0, 40
        added[album.add(picture)] = picture
    opened = open_album(album.pack())
    assert opened.keys() == added.keys()
    assert all(np.array_equal(opened[name], picture) for name, picture in added.items())


def test_a_case_keeps_its_stages_in_half_the_room_of_plain_files():
    profile = resources.load_profile("coil")
    rgb = render_coil("G512345", np.random.default_rng(0), Fault.ABSENT)
    reader = Reader(profile, resources.shipped_model(profile))
    (finding,) = reader.inspect(rgb, ["G512345"], keep_stages=True)
    kept = evidence.keep(finding, rgb, 1)
    restored = evidence.restore(kept.columns, {digest(one): one for one in kept.pictures}.get)
    before, after = (
        [stage.pixels for attempt in one.attempts for stage in attempt.stages if stage.pixels.size]
        for one in (finding, restored)
    )
    assert len(before) == len(after) > 10 and all(map(np.array_equal, before, after))
    plain = {encode(pixels, ".png") for pixels in before}
    assert sum(map(len, kept.pictures)) < sum(map(len, plain)) / 2
