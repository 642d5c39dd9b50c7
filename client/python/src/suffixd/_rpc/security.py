"""A client's credentials, and the certificate authorities that it trusts."""

from __future__ import annotations

import os
import re
import ssl
from pathlib import Path
from typing import TypeAlias

import grpc

from suffixd._rpc.transport import Metadata

File: TypeAlias = str | os.PathLike[str]


def tls(ca: File | None, certificate: File | None, key: File | None) -> grpc.ChannelCredentials:
    """Checks the files with `ssl`, since gRPC would only log their faults when it connects."""
    roots = _system_roots() if ca is None else _authorities(ca)
    if certificate is None and key is None:
        return grpc.ssl_channel_credentials(roots)
    if certificate is None or key is None:
        raise ValueError("a client certificate goes with its key; give both certificate and key")
    chain, secret = _read(certificate, "certificate"), _read(key, "key")
    try:
        # With no password given, OpenSSL would ask for one on the terminal.
        ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT).load_cert_chain(certificate, key, lambda: b"")
    except ssl.SSLError as error:
        raise ValueError(
            f"cannot use the certificate in {certificate} with the key in {key} ({error}); "
            "give PEM files that belong together, and a key with no password"
        ) from None
    return grpc.ssl_channel_credentials(roots, secret, chain)


def with_token(metadata: Metadata, token: str) -> Metadata:
    """Adds a header, since gRPC's own call credentials work only with TLS."""
    if not isinstance(token, str):
        raise TypeError(f"the token must be a str, not {type(token).__name__}")
    if not re.fullmatch(r"[!-~]+", token.strip()):
        raise ValueError(
            "the token is empty or has characters that none has; "
            "give what 'suffixd token create' printed"
        )
    if any(name.lower() == "authorization" for name, _ in metadata):
        raise ValueError("the token is sent as 'authorization'; leave that out of the metadata")
    return (*metadata, ("authorization", f"Bearer {token.strip()}"))


def _authorities(ca: File) -> bytes:
    roots = _read(ca, "CA")
    try:
        ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT).load_verify_locations(ca)
    except ssl.SSLError:
        raise ValueError(f"{ca} holds no certificate of a CA; give a PEM file") from None
    return roots


def _system_roots() -> bytes | None:
    """Falls back to gRPC's bundled authorities only if Python finds none."""
    roots = ssl.create_default_context().get_ca_certs(binary_form=True)
    return "".join(map(ssl.DER_cert_to_PEM_cert, roots)).encode() or None


def _read(file: File, what: str) -> bytes:
    if "-----BEGIN" in os.fsdecode(file):
        raise ValueError(f"the {what} must be the path of a PEM file, not its content")
    try:
        return Path(file).read_bytes()
    except OSError as error:
        raise ValueError(
            f"cannot read the {what} in {file} ({error.strerror}); give a PEM file that can be read"
        ) from error
