"""Databento's order-by-order (MBO) feeds."""
