"""The rules of rulebook/admission that the engine reads, and the types of their values."""

from rules_engine.format.migration import RuleType
from rules_engine.format.shapes import Choice, ListOf, Shape
from rules_engine.format.units import FLAG, NAME, TEXT
from rules_engine.format.values import fields_of

_STEP = {"name": NAME, "title": TEXT, "optional?": FLAG}

TYPES: dict[str, Shape] = {
    "checklist": ListOf(fields_of(_STEP)),
    "announcer": Choice("member", "member_with_issuer"),
}
RULES: dict[str, RuleType] = {
    "announcement": "announcer",
    "depository_account": "text",
    "documents": "checklist",
    "etf_contract_days": "small_count",
    "gateway_notice_days": "small_count",
    "separate_code": "flag",
    "stages": "checklist",
}
