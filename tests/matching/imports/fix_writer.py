"""Writes order rows as the FIX log that members would hold, with a venue's true answers."""

from collections import Counter
from datetime import UTC, datetime, time
from itertools import count
from zoneinfo import ZoneInfo

from matching import Venue

SOH = "\x01"
FORCES = {"DAY": "0", "GTC": "1", "IOC": "3", "FOK": "4", "GTD": "6"}
AMENDABLE = ("price", "quantity", "disclosed", "duration", "expires", "client")
CALL = "5511=P|5531=00|5522=A"
PHASES = {
    **dict.fromkeys(("opening", "call", "closing"), CALL),
    "continuous": "5511=T|5531=00|5522=A",
    "interruption": "5511=P|5531=12|5522=R",
    "halted": "5511=T|5531=01|5522=H",
    "at_close": "5511=C|5531=00|5522=A",
    "closed": "5511=E|5531=00|5522=A",
}
STANDARD_PHASES = {  # as SecurityTradingStatus (326)
    **dict.fromkeys(("opening", "interruption", "call", "closing"), "21"),
    "continuous": "17",
    "halted": "2",
}


def utc(moment):
    athens = moment.replace(tzinfo=ZoneInfo("Europe/Athens"))
    return athens.astimezone(UTC).strftime("%Y%m%d-%H:%M:%S.%f")


def framed(fields):
    """A message with its true length and checksum, from fields separated by bars."""
    body = fields.replace("|", SOH) + SOH
    head = f"8=FIX.4.4{SOH}9={len(body.encode())}{SOH}"
    return f"{head}{body}10={sum((head + body).encode()) % 256:03}{SOH}"


def play(rows, instruments, **options):
    """Each row as a message, and the trades that the rows make. See `Exchange` for the options."""
    exchange = Exchange(Venue(instruments, rulebook=options.pop("rulebook")), **options)
    for row in rows:
        exchange.take({name: cell for name, cell in row.items() if cell not in (None, "")})
    exchange.close()
    return "\n".join(exchange.lines) + "\n", exchange.trades


class Exchange:
    """`only` keeps one member's connection. It is sent each change of phase, in either dialect."""

    def __init__(self, venue, *, gateway, requests=True, reports=True, only=None):
        self.venue, self.gateway, self.only = venue, gateway, only
        self.logged = {True: requests, False: reports}
        self.lines, self.trades, self.orders, self.quotes = [], [], {}, {}
        self.numbers, self.sequences, self.now = count(1), Counter(), None

    def take(self, row):
        self.now = datetime.fromisoformat(str(row["time"]))
        self.tell(self.venue.advance(self.now))
        happened = self.venue.submit(**row)
        refused = any(event.event == "rejected" for event in happened.events)
        key = row["symbol"], row.get("id") or row.get("member")
        if row["action"] == "new":
            self.new(key, {"type": "LMT", "member": "M", "filled": 0} | row, refused)
        elif row["action"] == "quote":
            self.quote(key, row | {"id": key[1]}, refused)
        elif row["action"] == "cancel" and key in self.quotes:
            self.cancel_quote(self.quotes[key], refused)
        elif row["action"] in ("amend", "cancel") and key in self.orders:
            self.change(key, row, refused)
        self.tell(happened)

    def close(self):
        self.tell(self.venue.advance(datetime.combine(self.now.date(), time(23, 59))))

    def new(self, key, order, refused):
        order |= {"11": order["id"], "37": f"{next(self.numbers):08}{self.now:%Y%m%d}"}
        self.send(order, self.now, f"35=D|11={order['11']}|{self.terms(order)}", request=True)
        if refused:
            self.report(order | {"37": "NONE"}, self.now, "150=8|39=8")
        else:
            self.orders[key] = order
            self.report(order, self.now, f"150=0|39=0|{self.terms(order)}")

    def change(self, key, row, refused):
        order, amends = self.orders[key], row["action"] == "amend"
        changed = order | {name: row[name] for name in AMENDABLE if name in row}
        changed |= {"11": f"r{next(self.numbers)}"} | ({"type": "LMT"} if "price" in row else {})
        ids, terms = f"11={changed['11']}|41={order['11']}", self.terms(changed, replaces=True)
        self.send(order, self.now, f"35=G|{ids}|{terms}" if amends else f"35=F|{ids}", request=True)
        if refused and amends and self.gateway:
            self.report(changed, self.now, f"150=8|39=8|41={order['11']}")
        elif refused:
            self.send(order, self.now, f"35=9|{ids}|37={order['37']}|39=0|434={1 + amends}")
        else:
            self.orders[key] = changed
            outcome = f"150=5|39=0|{terms}" if amends else "150=4|39=4"
            self.report(changed, self.now, f"41={order['11']}|{outcome}")

    def quote(self, key, quote, refused):
        sides = "132={bid_price}|133={ask_price}|134={bid_quantity}|135={ask_quantity}"
        fields = f"117={quote['id']}|{sides.format(**quote)}"
        self.send(quote, self.now, f"35=S|537=1|{fields}", request=True)
        self.send(quote, self.now, f"35=AI|297={5 if refused else 0}|{fields}")
        if not refused:
            same = (key[0], quote["member"])
            self.quotes = {k: q for k, q in self.quotes.items() if (k[0], q["member"]) != same}
            self.quotes[key] = quote

    def cancel_quote(self, quote, refused):
        self.send(quote, self.now, f"35=Z|117={quote['id']}|298=1|295=1", request=True)
        self.send(quote, self.now, f"35=AI|117={quote['id']}|297={5 if refused else 1}")

    def tell(self, happened):
        for each in sorted((*happened.trades, *happened.events), key=lambda each: each.time):
            if each in happened.trades:
                self.trades.append(each)
                self.fill(each, each.buy_id, 1)
                self.fill(each, each.sell_id, 2)
            elif each.event == "phase" and self.gateway:
                own = {"symbol": each.symbol, "member": self.only or "M"}
                self.send(own, each.time, f"35=f|5574=CA|5530=0|{PHASES[each.detail]}")
            elif each.event == "phase" and self.only and each.detail in STANDARD_PHASES:
                own = {"symbol": each.symbol, "member": self.only}
                self.send(own, each.time, f"35=f|326={STANDARD_PHASES[each.detail]}")
            elif order := self.orders.get((each.symbol, each.id)):
                self.happen(order, each)

    def happen(self, order, event):
        if event.event in ("cancelled", "expired"):
            code = "4" if event.event == "cancelled" else "C"
            self.report(order, event.time, f"150={code}|39={code}")
        elif event.event == "converted":
            order |= {"type": "LMT", "price": order["last_price"]}
            self.report(order, event.time, f"150=D|39=1|378=4|{self.terms(order)}")

    def fill(self, trade, id, side):
        fields = f"150=F|39=1|31={trade.price}|32={trade.quantity}"
        if quote := self.quotes.get((trade.symbol, id)):
            named = "5509=2" if self.gateway else f"117={id}"
            ids = f"37=NONE|17={next(self.numbers)}"
            self.send(quote, trade.time, f"35=8|{ids}|{fields}|54={side}|{named}")
        elif order := self.orders.get((trade.symbol, id)):
            order |= {"filled": order["filled"] + trade.quantity, "last_price": trade.price}
            self.report(order, trade.time, fields + f"|44={trade.price}|5509=1" * self.gateway)

    def terms(self, order, *, replaces=False):
        type, condition = order["type"], order.get("condition")
        force = FORCES.get(condition) or FORCES[order.get("duration", "DAY")]
        if type == "ATO":
            kind, force = "7" if replaces and self.gateway else "1", "2"
        elif type == "ATC":
            kind = "A" if self.gateway else "5"
        elif condition == "STOP":
            kind = "4" if type == "LMT" else "3"
        else:
            kind = "1" if type == "MKT" else "7" if self.gateway else "2"
        tags = {"40": kind, "59": force, "38": order["quantity"], "44": order.get("price")}
        tags |= {"99": order.get("stop_price"), "1": order.get("client")}
        if "expires" in order:
            tags |= {"59": "6", "432": str(order["expires"]).replace("-", "")}
        if self.gateway:
            tags |= {"44": tags["44"] or "0", "210": order.get("disclosed", order["quantity"])}
        else:
            tags["111"] = order.get("disclosed")
        return "|".join(f"{tag}={value}" for tag, value in tags.items() if value is not None)

    def report(self, order, moment, fields):
        left = max(0, int(order["quantity"]) - order["filled"])
        ids = f"37={order['37']}|11={order['11']}|17={next(self.numbers)}"
        self.send(order, moment, f"35=8|{ids}|{fields}|14={order['filled']}|151={left}")

    def send(self, subject, moment, fields, *, request=False):
        member, symbol = subject["member"], subject["symbol"]
        if not self.logged[request] or self.only not in (None, member):
            return
        ends = (f"{member}_Sender1", "ATHEX") if self.gateway else (member, "VENUE")
        sender, target = ends if request else ends[::-1]
        self.sequences[sender, target] += 1
        kind, body = fields.split("|", 1)
        head = f"{kind}|49={sender}|56={target}|34={self.sequences[sender, target]}"
        if self.gateway:
            body += f"|453=1|448={member}|447=D|452=1|48={symbol}|22=8|207=XATH|5506=M"
        else:
            body += f"|55={symbol}"
        if "side" in subject:
            body += f"|54={1 if subject['side'] == 'buy' else 2}"
        self.lines.append(framed(f"{head}|52={utc(moment)}|{body}|60={utc(moment)}"))
