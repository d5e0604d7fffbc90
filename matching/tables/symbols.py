"""One form for the many ways in which a symbol is written."""

import re
import unicodedata

_VENDOR_SUFFIX = re.compile(r"(?<=.)\.ATH?$")
_LOOKS_LATIN = str.maketrans("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "ABEZHIKMNOPTYX")


def plain_symbol(text: str) -> str:
    """For showing: in capitals and without a vendor's suffix, but in the writer's alphabet."""
    return _VENDOR_SUFFIX.sub("", text.strip().upper())


def canonical_symbol(text: str) -> str:
    """For matching: "ete.at", "ETE.ATH" and the same in Greek capitals are all "ETE".

    It goes by looks, not by sound, so it does not join a Greek symbol to a different Latin one.
    """
    letters = unicodedata.normalize("NFKD", text.strip().removesuffix("."))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return plain_symbol(bare.upper().translate(_LOOKS_LATIN))
