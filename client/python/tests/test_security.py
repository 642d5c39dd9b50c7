"""What needs no server. The conformance suite has the rest."""

import grpc
import pytest

import suffixd


@pytest.mark.parametrize("client", [suffixd.Client, suffixd.AsyncClient])
@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"ca": "missing.pem"}, "cannot read the CA in missing.pem"),
        ({"ca": "junk.pem"}, "junk.pem holds no certificate"),
        ({"certificate": "junk.pem"}, "give both"),
        ({"key": "junk.pem"}, "give both"),
        ({"certificate": "junk.pem", "key": "missing.pem"}, "cannot read the key in missing.pem"),
        ({"certificate": "junk.pem", "key": "junk.pem"}, "belong together"),
        ({"certificate": "junk.pem", "key": "-----BEGIN secret"}, "not its content"),
        ({"tls": True, "credentials": grpc.ssl_channel_credentials()}, "not both"),
        ({"token": " \n"}, "suffixd token create"),
        ({"token": "secret\nmore"}, "suffixd token create"),
        ({"token": "secreté"}, "suffixd token create"),
        ({"token": "secret", "metadata": [("authorization", "secret")]}, "leave that out"),
    ],
)
def test_bad_options_are_refused_with_their_cause(client, options, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "junk.pem").write_text("secret")
    with pytest.raises(ValueError, match=cause) as raised:
        client(**options)
    assert "secret" not in str(raised.value)


def test_a_token_is_in_no_repr():
    with suffixd.Client(token="secret") as client:
        index = client.index("a")
        assert "secret" not in repr([client, vars(client), index, index.tree()])
