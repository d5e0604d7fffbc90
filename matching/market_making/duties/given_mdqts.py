"""An MDQTS that an instrument's row gives holds, whatever the rules; this says what it hides."""

from datetime import date

from matching.venue.day_rules import DayRules
from matching.venue.listing import Listing
from rules_engine import mdqts

_SUBJECT = "the mdqts given in the instruments file holds, though"


def given_mdqts_warnings(rules: DayRules, listing: Listing, given_for: date) -> list[str]:
    """`given_for` is the day whose rules the figure is taken to follow."""
    doubts = []
    for rule in mdqts.SIZE_RULES if listing.new_listing else mdqts.SIZE_RULES[:-1]:
        now = rules.peek(rule)
        then = rules.rulebook.rule(rule, max(given_for, rules.rulebook.begins), rules.instrument)
        if now.known and then.known and now.value != then.value:
            doubts.append(f"{rule} is {now.text}, and was {then.text} on {given_for}")
            break
    if bound := mdqts.bound_passed(rules.peek, listing.mdqts or 0):
        doubts.append(f"it is {bound}")
    if listing.mdqts_agreed:
        agreement = rules.peek("market_making.mdqts_by_agreement")
        doubts.append(f"{agreement.rule} is {agreement.text}, so only until it is recalculated")
    formula, figures = rules.peek(mdqts.SIZE_RULES[0]), listing.mdqts_figures()
    has_figures = formula.applies and formula.value.names <= figures.keys()
    if has_figures and rules.peek("market_making.mdqts_rounding").applies:
        worked_out = mdqts.from_figures(rules.peek, figures).mdqts
        if isinstance(worked_out, int) and worked_out != listing.mdqts:
            doubts.append(f"{formula.rule} gives {worked_out} from the row's other figures")
    return [f"{_SUBJECT} {doubt}" for doubt in doubts]
