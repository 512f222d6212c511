import pytest

from cnab_conformance.certification.keys import read_public_key, read_signer
from cnab_conformance.errors import ConfigurationError
from tests.certification.keypairs import write_keys


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_key_survives_an_editor(tmp_path, encoding):
    private, public = write_keys(tmp_path)
    original = read_public_key(public)
    for path in (private, public):
        path.write_bytes(("\r\n" + path.read_text().replace("\n", " \r\n\r\n  ")).encode(encoding))
    assert read_signer(private).public_key == read_public_key(public) == original


@pytest.mark.parametrize("form", ["PKCS8", "TraditionalOpenSSL"])
def test_an_encrypted_key_takes_its_password_from_the_environment(tmp_path, monkeypatch, form):
    private, public = write_keys(tmp_path, "p256", b"right", form)
    monkeypatch.delenv("CNAB_CONFORMANCE_KEY_PASSWORD", raising=False)
    with pytest.raises(ConfigurationError, match="put its password in CNAB_CONFORMANCE_KEY_PASSWORD"):
        read_signer(private)
    monkeypatch.setenv("CNAB_CONFORMANCE_KEY_PASSWORD", "wrong")
    with pytest.raises(ConfigurationError, match="cannot be opened"):
        read_signer(private)
    monkeypatch.setenv("CNAB_CONFORMANCE_KEY_PASSWORD", "right")
    assert read_signer(private).public_key == read_public_key(public)


@pytest.mark.parametrize(
    ("read", "name", "cause"),
    [
        (read_signer, "public.pem", "is a public key"),
        (read_public_key, "private.pem", "is a private key"),
        (read_signer, "private.pem", "neither an Ed25519 nor an ECDSA P-256"),
        (read_public_key, "public.pem", "neither an Ed25519 nor an ECDSA P-256"),
        (read_signer, "other.txt", "no PEM private key"),
        (read_public_key, "other.txt", "no PEM public key"),
        (read_signer, "absent.pem", "cannot be read"),
    ],
)
def test_the_wrong_file_is_named(tmp_path, read, name, cause):
    write_keys(tmp_path, "p384")
    (tmp_path / "other.txt").write_text("no key")
    with pytest.raises(ConfigurationError, match=cause):
        read(tmp_path / name)
