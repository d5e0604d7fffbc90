"""Pairs each request with its answer, and puts both in the order in which they took effect.

A request that the venue confirmed takes the place and time of the confirmation, since the fills
are on the venue's clock too. One without an answer keeps its own. Either way a connection's
requests stay in the order in which they were sent.
"""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from itertools import chain, takewhile

import attrs

from matching.imports.fix.answers import (
    SOON,
    Key,
    accepts_quote,
    answer_key,
    answers,
    is_quoting,
    refuses,
    request_keys,
)
from matching.imports.fix.message import GAP_FILL, NOTICES, REQUESTS, Connection, Message
from matching.imports.source import Omissions
from matching.venue.integers import SECOND

WINDOW = 20_000  # messages, within which an answer is looked for
_FAR = 1800 * SECOND
_EXECUTION = ("17", "37", "11", "150", "54", "55", "48", "32", "151")


@attrs.define(eq=False)
class Turn:
    """A request, with its answer if it has one; or what the venue said unasked."""

    message: Message
    time: int
    answer: Message | None = None
    answered: int = 0  # the answer's time
    requests: list["Turn"] = attrs.Factory(list)
    keys: list[Key] = attrs.Factory(list)  # by which an answer finds the request
    skipped: bool = False  # by a gap fill, in place of being sent again
    traded: bool = False  # an order that was filled before, or in place of, its confirmation
    due: bool = False
    played: bool = False
    refused: bool = False

    @property
    def confirmation(self) -> Message | None:
        return None if self.refused else self.answer


class Conversation:
    def __init__(self, omissions: Omissions) -> None:
        self._omissions = omissions
        self._asked: dict[Key, list[Turn]] = {}
        self._early: dict[Key, Turn] = {}  # answers ahead of their requests, as clocks differ
        self._executions: dict[tuple[str, ...], Turn] = {}
        self._queues: dict[Connection, deque[Turn]] = defaultdict(deque)
        self._said: dict[tuple[Connection, bool], int] = {}  # each direction's latest time
        self._confirming: set[Connection] = set()  # where the venue confirms quotes
        self._last_answer: Turn | None = None
        self._warned = False
        self._latest: dict[Connection, int] = {}
        self._latest_unconfirmed: dict[Connection, int] = {}

    def turns(self, messages: Iterable[Message]) -> Iterator[Turn]:
        window: deque[Turn] = deque()
        for message in messages:
            with self._omissions.reading(message.place):
                if message.kind == GAP_FILL:
                    self._skip(message)
                else:
                    window.append(self._meet(message))
            if len(window) > WINDOW:
                yield from self._release(window.popleft())
        while window:
            yield from self._release(window.popleft())

    def _skip(self, gap_fill: Message) -> None:
        """The venue missed these requests, and the member chose not to send them again."""
        first, end = gap_fill.whole("34") or 0, gap_fill.whole("36") or 0
        for number in range(first, min(end, first + WINDOW)):
            same = self._asked.get((gap_fill.connection, "34", str(number)), [])
            for request in same:  # of which all but the last are from before a reset
                request.skipped |= request.message.number == same[-1].message.number

    def _meet(self, message: Message) -> Turn:
        direction = message.connection, message.kind in REQUESTS
        time = self._said[direction] = max(message.time(), self._said.get(direction, 0))
        turn = Turn(message, time, refused=refuses(message))
        if message.kind not in NOTICES and abs(time - message.sent()) > _FAR and not self._warned:
            self._warned = True
            self._omissions.notices.append(
                f"{message.place}: TransactTime (60) is far from SendingTime (52), here and "
                "perhaps later; 60 is taken as the time, in UTC"
            )
        if message.kind in REQUESTS:
            self._queues[message.connection].append(turn)
            turn.keys = request_keys(message)
            for key in turn.keys:
                self._asked.setdefault(key, []).append(turn)
                early = self._early.get(key)
                if early and message.sent() - early.message.sent() < SOON:
                    _pair(turn, early)
        elif key_ := answer_key(message):
            self._answer(turn, self._asked.get(key_, []))
            if not turn.requests:
                self._early[key_] = turn
        if message.kind == "8" and "17" in message:
            self._drop_copy(turn)
        return turn

    def _answer(self, turn: Turn, asked: list[Turn]) -> None:
        """One answer is to one message, though either may have several parts."""
        answer, last = turn.message, self._last_answer
        earlier_part = last if last and last.message.number == answer.number else None
        number = earlier_part.requests[0].message.number if earlier_part else None
        if accepts_quote(answer) and not earlier_part:
            self._confirming.add(answer.connection)
        if asked and answer.kind == "8" and answer.event() == "F":
            asked[-1].traded = asked[-1].message.kind == "D"
        for request in self._candidates(answer, asked):
            if number in (None, request.message.number):
                _pair(request, turn)
            elif turn.requests:
                break
            if turn.requests:
                self._last_answer, number = turn, turn.requests[0].message.number

    def _candidates(self, answer: Message, asked: list[Turn]) -> Iterator[Turn]:
        """The last request first. But a venue that answers every quote answers them in turn."""
        if not asked or not is_quoting(asked[-1].message):
            return reversed(asked)

        def recent() -> Iterator[Turn]:
            return takewhile(lambda r: answer.sent() - r.message.sent() < SOON, reversed(asked))

        if answer.connection not in self._confirming:
            return recent()
        waiting = takewhile(lambda r: not r.answer or r.answer.number == answer.number, recent())
        return chain(reversed(list(waiting)), recent())

    def _drop_copy(self, turn: Turn) -> None:
        """A drop copy repeats the reports of the connection that entered the order."""
        first = self._executions.setdefault(_execution(turn.message), turn)
        if first.message.connection != turn.message.connection:
            copy = first if turn.requests else turn
            if not copy.requests and not copy.played:
                copy.played = True
                self._omissions.count("reports that another connection also received")

    def _release(self, turn: Turn) -> Iterator[Turn]:
        message, turn.due = turn.message, True
        self._forget(turn)
        queue = self._queues[message.connection]
        if message.kind not in REQUESTS and not turn.requests and not turn.played:
            yield turn
        while any(request.confirmation and not request.played for request in turn.requests):
            yield from self._play(queue.popleft())
        while queue and queue[0].due and not queue[0].confirmation:
            yield from self._play(queue.popleft())

    def _play(self, request: Turn) -> Iterator[Turn]:
        connection, request.played = request.message.connection, True
        if request.skipped and not (request.answer or request.traded):
            self._omissions.count("requests that never arrived, as a gap fill shows")
            return
        latest = self._latest.get(connection, 0)
        if (confirmation := request.confirmation) and "60" in confirmation:
            request.time = max(request.answered, self._latest_unconfirmed.get(connection, 0))
        else:
            request.time = max(request.time, latest)
            if not request.refused:
                self._latest_unconfirmed[connection] = request.time
        if not request.refused:
            self._latest[connection] = max(latest, request.time)
        yield request

    def _forget(self, turn: Turn) -> None:
        message = turn.message
        if message.kind in REQUESTS:
            for key in turn.keys:
                del self._asked[key][0]
                if not self._asked[key]:
                    del self._asked[key]
        elif (key_ := answer_key(message)) and self._early.get(key_) is turn:
            del self._early[key_]
        if message.kind == "8":
            self._executions.pop(_execution(message), None)


def _execution(report: Message) -> tuple[str, ...]:
    return tuple(map(report.get, _EXECUTION))


def _pair(request: Turn, answer: Turn) -> None:
    taken = answer.requests and answer.requests[0].message.number != request.message.number
    if not (request.answer or request.traded or taken) and answers(answer.message, request.message):
        request.answer, request.answered = answer.message, answer.time
        request.refused = answer.refused
        answer.requests.append(request)
