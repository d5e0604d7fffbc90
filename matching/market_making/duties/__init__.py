"""A market maker's duty through a day, and the orders permitted to it."""
