"""The venue for one member's own log: nothing is matched, and the exchange's reports hold."""
