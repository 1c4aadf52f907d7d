"""Stands between an RTSP camera and its decoder: signs in, and keeps broken frames back."""
