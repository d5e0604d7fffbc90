"""The venue: rules + messages -> trades and events.

Ordering. Messages are taken in the order given. What is due at a time (an auction, an alarm)
happens before a message of that same time. Orders rank by price, then by `Order.rank`.

Complexity. Entering or cancelling an order costs O(1) at a price that has orders and O(log n)
comparisons at a new one; matching costs O(1) a fill; an auction is linear in the book. A stop order
costs O(log n), and a killed FOK order O(1) once a deep book has been counted.

Determinism. The venue does no I/O and reads no clock. Each random period is a hash of the seed,
the symbol, the date and the call's kind and number, so one instrument's results depend on
another's only through a stop order that watches it.
"""
