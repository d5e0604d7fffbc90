"""Replays: their inputs, the folders and state that they leave, and the cluster."""
