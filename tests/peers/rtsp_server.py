"""GStreamer's RTSP server as a camera. It runs on the system's Python.

Its arguments are PORT, SCENE_FILE, and basic or digest.

The file holds 376 x 680 RGB pixels. While SCENE_FILE.frozen exists, the last frame is repeated,
but its top rows go on changing, as a printed clock would. While SCENE_FILE.lose-frames or
SCENE_FILE.lose-packets exists, those are dropped, and a mark is added to the file for each.
"""

import os
import sys
from pathlib import Path

import gi

gi.require_version("Gst", "1.0")
gi.require_version("GstRtsp", "1.0")
gi.require_version("GstRtspServer", "1.0")
from gi.repository import GLib, Gst, GstRtsp, GstRtspServer  # noqa: E402

PIPELINE = (
    "( appsrc name=eye is-live=true do-timestamp=true format=time"
    " caps=video/x-raw,format=RGB,width=376,height=680,framerate=25/1 ! videoconvert"
    " ! video/x-raw,format=I420 ! {encoder} name=pay0 pt=96 )"
)
H264 = (
    "x264enc tune=zerolatency speed-preset=ultrafast bitrate=4000 key-int-max={} threads=1"
    " ! rtph264pay config-interval=1"
)
ENCODERS = {
    "h264": H264.format(25),
    "h264-rare-keys": H264.format(125),
    "h265": "x265enc tune=zerolatency speed-preset=ultrafast bitrate=2000 key-int-max=25"
    " ! rtph265pay config-interval=1",
    "jpeg": "jpegenc ! rtpjpegpay",
}
TWO_ROWS, NOISY = 376 * 3 * 2, 376 * 3 * 560  # bytes

port, scene, method = sys.argv[1], Path(sys.argv[2]), sys.argv[3]
last = [b""]


def lose(_pad, _probe, what):
    try:
        with Path(f"{scene}.lose-{what}").open("r+") as marks:
            marks.seek(0, os.SEEK_END)
            marks.write("x")
    except FileNotFoundError:
        return Gst.PadProbeReturn.OK
    return Gst.PadProbeReturn.DROP


def feed(_factory, media):
    source, packer = map(media.get_element().get_by_name, ("eye", "pay0"))
    anything = Gst.PadProbeType.BUFFER | Gst.PadProbeType.BUFFER_LIST
    packer.get_static_pad("sink").add_probe(anything, lose, "frames")
    packer.get_static_pad("src").add_probe(anything, lose, "packets")

    def push():
        if not (last[0] and Path(f"{scene}.frozen").exists()):
            pixels = scene.read_bytes()
            last[0] = pixels[:NOISY] + os.urandom(TWO_ROWS) + pixels[NOISY + TWO_ROWS :]
        source.emit(
            "push-buffer", Gst.Buffer.new_wrapped(os.urandom(TWO_ROWS) + last[0][TWO_ROWS:])
        )
        return media.get_status() != GstRtspServer.RTSPMediaStatus.UNPREPARED

    GLib.timeout_add(40, push)


Gst.init(None)
server, auth, token = (
    GstRtspServer.RTSPServer(),
    GstRtspServer.RTSPAuth(),
    GstRtspServer.RTSPToken(),
)
server.set_address("127.0.0.1")
server.set_service(port)
token.set_string("media.factory.role", "viewer")
auth.add_basic(GstRtspServer.RTSPAuth.make_basic("viewer", "se@cret"), token)
auth.add_digest("viewer", "se@cret", token)
auth.set_supported_methods(getattr(GstRtsp.RTSPAuthMethod, method.upper()))
server.set_auth(auth)
for name, encoder in ENCODERS.items():
    factory, permissions = GstRtspServer.RTSPMediaFactory(), GstRtspServer.RTSPPermissions()
    for right in ("access", "construct"):
        permissions.add_permission_for_role("viewer", f"media.factory.{right}", True)
    factory.set_permissions(permissions)
    factory.set_launch(PIPELINE.format(encoder=encoder))
    factory.connect("media-configure", feed)
    server.get_mount_points().add_factory(f"/{name}", factory)
server.attach(None)
GLib.MainLoop().run()
