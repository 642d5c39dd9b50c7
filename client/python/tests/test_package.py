import subprocess
import sys
from pathlib import Path

import suffixd
from suffixd.v1.errors_pb2 import ErrorReason

ROOT = Path(__file__).parent.parent
EXAMPLE = ROOT / "examples/tokens.py"
OUTPUT = (ROOT / "examples/tokens.out").read_text()


def test_the_example_prints_its_answers():
    assert subprocess.check_output([sys.executable, EXAMPLE], text=True) == OUTPUT


def test_the_readme_shows_the_example_and_its_answers():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert f"```python\n{EXAMPLE.read_text()}```" in readme
    assert f"```text\n{OUTPUT}```" in readme


def test_every_reason_has_its_own_error():
    for name in ErrorReason.keys()[1:]:
        reason = name.removeprefix("ERROR_REASON_")
        assert suffixd.SuffixdError.for_reason(reason).reason == reason


def test_both_clients_have_the_same_methods():
    for name in ("Client", "Index", "Tree", "Node"):
        pair = getattr(suffixd, name), getattr(suffixd, f"Async{name}")
        blocking, asynchronous = ({m for m in dir(kind) if m[0] != "_"} for kind in pair)
        assert blocking == asynchronous
