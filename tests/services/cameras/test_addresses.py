from pathlib import Path
from urllib.parse import quote

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.services.cameras.addresses import CameraAddress
from app.services.support import credentials
from app.services.support.credentials import Credential
from app.services.support.device_urls import split_secret, with_password


@pytest.mark.parametrize(
    "url",
    [
        "rtsp://me@camera/stream?token=main",
        "rtsp://camera/onvif-media/media.amp?token=main",
        "rtsp://camera/stream?token=Profile_1",
        "rtsp://camera/stream?token=MediaProfile000",
        "http://camera/picture?profile_token=main",
    ],
)
def test_a_profiles_token_is_no_password(url):
    assert split_secret(url) == (url, "")
    assert CameraAddress.parse(url, "secret").url == url.replace("me@", "")


@pytest.mark.parametrize(
    ("url", "location", "secret"),
    [
        ("http://camera/a?token=s3_cr3t&b=1", "http://camera/a?token=&b=1", "s3_cr3t"),
        ("http://camera/a?token=main&pwd=s3", "http://camera/a?token=main&pwd=", "s3"),
        ("rtsp://camera/user=me_password=s3_ch=1", "rtsp://camera/user=me_password=_ch=1", "s3"),
        ("http://camera/?profile_token=a&token=s3", "http://camera/?profile_token=a&token=", "s3"),
    ],
)
def test_a_password_in_the_query_is_sent_and_never_shown(url, location, secret):
    assert split_secret(url) == (location, secret)
    assert CameraAddress.parse(url).url == url


@pytest.mark.parametrize(
    ("location", "sent"),
    [
        ("http://camera/a?token=", "http://camera/a?token=saved"),
        ("http://me@camera/onvif?token=&b=1", "http://camera/onvif?token=saved&b=1"),
        ("rtsp://camera/onvif?token=_1", "rtsp://camera/onvif?token=saved_1"),
        ("http://camera/a?pwd=_rest", "http://camera/a?pwd=saved_rest"),
    ],
)
def test_a_feed_that_an_earlier_release_saved_finds_its_password(location, sent):
    credentials.save(Credential.CAMERA_PASSWORD, location, "saved")
    address = CameraAddress.parse(location)
    assert (address.location, address.url) == (location, sent)


@given(
    st.sampled_from(["https://me@camera:8443/a?token=Profile_1", "https://camera:8443/a?token="]),
    st.sampled_from(["/etc/plant ca.pem", r"C:\me@plant\my_pwd=1.cer"]),
    st.text(min_size=1).filter(lambda password: not password.startswith("_")),
)
def test_a_typed_password_and_a_ca_file_come_apart_again(url, ca_file, password):
    location = f"{url}#ca={ca_file}"
    address = CameraAddress.parse(with_password(location, password))
    assert (address.location, address.password) == (location, password)
    assert address.ca_file == Path(ca_file)
    assert address.url.endswith("Profile_1" if "@" in url else quote(password, safe=""))
