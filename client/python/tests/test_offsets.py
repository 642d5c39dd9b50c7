import pytest

from suffixd import Utf8Offsets


def test_every_character_is_found_by_its_offset():
    text = "a😀bé€" * 300
    offsets = Utf8Offsets(text)
    for index in range(len(text) + 1):
        assert offsets.index(len(text[:index].encode())) == index


@pytest.mark.parametrize("length", [0, 255, 256, 257])
def test_the_end_is_an_offset(length):
    assert Utf8Offsets("a" * length).index(length) == length


@pytest.mark.parametrize(("offset", "cause"), [(2, "inside"), (7, "outside"), (-1, "outside")])
def test_refuses_an_offset_of_no_character(offset, cause):
    with pytest.raises(ValueError, match=cause):
        Utf8Offsets("a😀b").index(offset)
