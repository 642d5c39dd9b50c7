"""An option that a call does not know is an error, before anything is sent."""

import inspect
from collections.abc import Callable
from typing import Any

import pytest

import suffixd

_INDEX: Any = suffixd.Client("127.0.0.1:1").index("docs")
_WITH_KEYWORDS = [
    name
    for name, method in inspect.getmembers(suffixd.Index, inspect.isfunction)
    if not name.startswith("_")
    and any(each.kind is each.VAR_KEYWORD for each in inspect.signature(method).parameters.values())
]
_ARGUMENTS = {"count": ["a"], "count_each": [["a"]], "locate": ["a"], "factorize": ["a"]}


@pytest.mark.parametrize("name", _WITH_KEYWORDS)
def test_where_outside_a_filter_is_refused(name: str) -> None:
    required = {"by": "lang"} if name in ("mine", "groups") else {}
    with pytest.raises(TypeError, match="where"):
        getattr(_INDEX, name)(*_ARGUMENTS.get(name, []), where={"lang": "en"}, **required)


@pytest.mark.parametrize(
    "call",
    [
        lambda: _INDEX.count("a", filter={"where": {"lang": "en"}}),
        lambda: _INDEX.create({"layout": "fast"}),
        lambda: _INDEX.write([], create={"layout": "fast"}),
    ],
)
def test_a_dict_does_not_pass_for_a_record(call: Callable[[], object]) -> None:
    with pytest.raises(TypeError):
        call()
