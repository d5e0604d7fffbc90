"""What a file cannot always say of itself."""

import codecs

import attrs

from rules_engine.errors import InputError, one_of, quoted

DECIMAL_MARKS = {"point": ".", "comma": ","}
DATE_ORDERS = ("day-first", "month-first")


@attrs.frozen(kw_only=True)
class Dialect:
    """Settles what a file leaves open. None asks the reader to go by the file, or to stop."""

    decimal: str | None = None
    dates: str | None = None
    encoding: str | None = None

    def __attrs_post_init__(self) -> None:
        for name, allowed in (("decimal", tuple(DECIMAL_MARKS)), ("dates", DATE_ORDERS)):
            if (value := getattr(self, name)) not in (None, *allowed):
                raise InputError(f"{name} is {quoted(str(value))}; expected {one_of(allowed)}")
        try:
            b"\0\0\0\0".decode(codecs.lookup(self.encoding or "utf-8").name)
        except (LookupError, ValueError):
            raise InputError(f"unknown encoding {quoted(str(self.encoding))}") from None
