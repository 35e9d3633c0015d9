"""The site's host: one session, the page that is open, and the requests that only the site has."""

from collections.abc import Mapping
from functools import partial
from typing import Any
from urllib.parse import parse_qsl

from kfvd.core.errors import InputError
from kfvd.export.figures import figure_file
from kfvd.formats.writing import WRITERS, write_graph
from kfvd.markup.text import message_html
from kfvd.protocol.debugger import File
from kfvd.protocol.site import Screen, Start
from kfvd.samples import samples
from kfvd.session.backup import to_keep, where
from kfvd.session.session import Reply, Session
from kfvd.site import pages
from kfvd.site.executor import OneThread, WaitingJob
from kfvd.site.own_rule import OwnRule
from kfvd.teaching.exercises import fresh_seed

_STEPPING_PATIENCE, _SOLVING_PATIENCE = 1.0, 8.0  # seconds


class Site:
    def __init__(self, start: Start) -> None:
        query = dict(parse_qsl(start["query"], keep_blank_values=True))
        self.executor = OneThread()
        self.session = session = Session(self.executor, query)
        if start["restore"]:
            session.answer(start["restore"])
        if start["readyMade"]:  # under the names that the page knows them by
            session.document.id = session.run.id = "first"
        self.rule = OwnRule(session, query.get("at", ""))
        self.graphs = list(samples())
        self.choices = pages.PageState(start["root"], start["library"], fresh_seed(), start["page"])
        self._given_up = session.document if start["stopped"] else None
        self._subjects: set[str] = set()

    def answer(self, request: Mapping[str, Any]) -> Reply:
        """A view's request has a subject. Any other is the page's, which shows its failure."""
        if "subject" in request:
            return self.session.answer(request) if request["subject"] in self._subjects else {}
        match request["op"]:
            case "show":
                self.choices = self.choices._replace(**request["choices"], notice="")
            case "work":
                for job in self.executor.waiting[:1]:
                    job.finish()
            case "press":
                line = self.rule.press(request["button"], request["text"])
                return {"line": line, "error": self.rule.error}
            case "save":
                return self._save(request["what"])
            case _:
                self.session.error = self.session.answer(request).get("error") or self.session.error
        return {}

    def _save(self, what: str) -> Reply:
        document, notice, file = self.session.document, "", {}
        try:
            if what in WRITERS:
                data, notices = write_graph(document.picture.placed_graph(), what)
                suffix = WRITERS[what].suffixes[0]
                notice = message_html(" ".join(notices)) * bool(notices)
            else:
                data = self.session.run.export(partial(figure_file, subject=what, suffix=".svg"))
                suffix = f"-{what}.svg"
            file = dict(File(name=document.file_stem + suffix, text=data.decode()))
        except InputError as error:
            notice = message_html(f"Nothing was saved: {error}", "error")
        self.choices = self.choices._replace(notice=notice)
        return file

    def screen(self) -> Screen:
        session, leaving = self.session, self.session.leaving
        if leaving:
            self.choices = self.choices._replace(page="step")
        solving = self.choices.page == "solutions" and session.document is not self._given_up
        self.executor.patience = _SOLVING_PATIENCE if solving else _STEPPING_PATIENCE
        hurried = isinstance(job := session.optimum, WaitingJob) and job.seconds < _SOLVING_PATIENCE
        if solving and hurried and not (job.result and job.result.optimal):
            job.stop()  # so that it starts again, with more time
        screen = pages.drawn(session, self.choices, self.rule, self.graphs)
        screen["address"] = where(session, in_lesson=self.choices.page == "learn")
        screen["kept"], screen["working"] = to_keep(session), bool(self.executor.waiting)
        screen["leaving"], session.leaving = leaving, False
        self._subjects = {placed["subject"] for placed in screen["views"].values()}
        return screen
