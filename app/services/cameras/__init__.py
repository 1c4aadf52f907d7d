"""Takes pictures from RTSP, MJPEG, snapshot and USB cameras."""
