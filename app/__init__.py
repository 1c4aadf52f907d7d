"""Millmark reads the IDs on coils and billets and checks them against tracking."""

import os

# ONNX Runtime reports to its maker unless this is set before it loads. Every process of ours
# begins here. `app.core.networks.network.silenced_runtime` covers what the variable does not.
os.environ["ORT_DISABLE_TELEMETRY"] = "1"
# FFmpeg's own messages may quote a camera's password.
os.environ.setdefault("OPENCV_FFMPEG_LOGLEVEL", "-8")
# With them, Windows' Media Foundation can take a minute to open a USB camera.
os.environ.setdefault("OPENCV_VIDEOIO_MSMF_ENABLE_HW_TRANSFORMS", "0")
