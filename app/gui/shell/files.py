"""Open, save and close a document without ever losing work."""

from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from app.gui.document import Document
from app.gui.recovery import RecoveryCopy, abandoned_copies
from app.gui.settings import note_recent_file, preferred_units
from app.gui.tasks import reason_for
from app.gui.widgets.basic import ask, show_message
from app.gui.widgets.focus import finish_typing, marked_fields
from app.gui.widgets.saving import path_to_open, path_to_save, remember_folder
from app.project.examples import example_in
from app.project.file import SUFFIX, FileChanged, Stamp, open_project, save_project
from app.project.model import Project
from app.systems.register import IMPORTED_SUFFIX, import_project
from designmethods.errors import InputError

_KIND = "Sunreckon project"
_RECOVERY_DELAY = 1000  # ms


class ProjectFiles(QObject):
    reported = Signal(str)  # for the status bar

    def __init__(self, window: QWidget, document: Document) -> None:
        super().__init__(window)
        self._window, self._document = window, document
        self._stamp: Stamp | None = None
        self._recovery = RecoveryCopy()
        self._recovery_timer = QTimer(self, singleShot=True, interval=_RECOVERY_DELAY)
        self._recovery_timer.timeout.connect(self.keep_recovery_copy)
        document.changed.connect(self._plan_recovery_copy)
        if document.path:
            self._adopt(document.path)

    def new(self) -> None:
        from app.gui.dialogs.gallery import choose_example

        if (name := choose_example(self._window)) and self.may_leave():
            self._load(example_in(name, preferred_units()), None, None)
            self._document.example = name

    def choose_and_open(self) -> None:
        if path := path_to_open(
            self._window, "Open a project", f"{_KIND} or HPXML (*{SUFFIX} *{IMPORTED_SUFFIX})"
        ):
            self.open(path)

    def open(self, path: Path) -> None:
        try:
            if path.suffix.lower() == IMPORTED_SUFFIX:
                self._import(path)
                return
            open_project(path)  # first, so that nobody gives up work for a file that will not open
            if self.may_leave():
                project, stamp = open_project(path)
                self._load(project, path, stamp)
        except InputError as problem:
            show_message(self._window, "Not opened", f"{path.name} could not be opened.\n\n{problem}")

    def _import(self, path: Path) -> None:
        project, notes = import_project(path, None, self._document.project.site)
        if self.may_leave():
            self._stamp = None
            self._document.load(project, None, saved=False)
            listed = "\n".join(f"•  {note}" for note in notes)
            show_message(
                self._window, "Imported", f"{path.name} is imported. Assumed or left out:\n\n{listed}"
            )

    def save(self) -> bool:
        path = self._document.path
        return self._save_to(path, self._stamp) if path else self.save_as()

    def save_as(self) -> bool:
        finish_typing()
        document = self._document
        stem = document.path.stem if document.path else document.project.details.title
        path = path_to_save(self._window, "Save the project", stem, {SUFFIX: _KIND})
        return path is not None and self._save_to(path, None)

    def may_leave(self) -> bool:
        """Whether the work is saved or the user has given it up."""
        finish_typing()
        if not self._document.modified:
            return True
        question = f"Save the changes to “{self._document.project.details.title[:80]}”?"
        answer = ask(self._window, "Unsaved changes", question, ("Save", "Don't save", "Cancel"))
        return self.save() if answer == "Save" else answer == "Don't save"

    def close(self) -> None:
        self._recovery_timer.stop()
        self._recovery.discard()

    def keep_recovery_copy(self) -> bool:
        """Whether unsaved work is now safe from a crash."""
        document = self._document
        try:
            if document.modified:
                self._recovery.write(document.project, document.path, self._stamp)
            else:
                self._recovery.discard()
        except (InputError, OSError) as error:
            self.reported.emit(f"No recovery copy could be kept, so save often. {reason_for(error)}")
            return False
        return True

    def offer_unsaved_work(self) -> None:
        for copy, work in abandoned_copies():
            question = (
                f"Sunreckon stopped before “{work.project.details.title[:80]}” was saved. "
                f"Restore the work as it was on {work.time.day} {work.time:%B at %H:%M}?"
            )
            answer = ask(self._window, "Unsaved work", question, ("Restore", "Discard it", "Ask next time"))
            if answer == "Restore" and self.may_leave():
                self._stamp = work.stamp
                self._document.load(work.project, work.path, saved=False)
                if self.keep_recovery_copy():
                    copy.discard()
                return
            if answer == "Discard it":
                copy.discard()
            copy.release()

    def _adopt(self, path: Path) -> None:
        """Take up a file that was read before the window opened."""
        try:
            project, stamp = open_project(path)
        except InputError:
            self._stamp = ""  # matches no contents, so that saving asks first
        else:
            self._stamp = stamp if project == self._document.project else ""
            self._remember(path)

    def _load(self, project: Project, path: Path | None, stamp: Stamp | None) -> None:
        self._stamp = stamp
        self._document.load(project, path)
        self._recovery.discard()
        if path:
            self._remember(path)

    def _save_to(self, path: Path, stamp: Stamp | None) -> bool:
        finish_typing()
        try:
            self._stamp = save_project(self._document.project, path, stamp)
        except FileChanged as problem:
            choices = ("Save as another file…", "Overwrite their changes", "Cancel")
            answer = ask(self._window, "The file has changed", f"{problem}.", choices)
            return (
                self.save_as() if answer == choices[0] else answer == choices[1] and self._save_to(path, None)
            )
        except InputError as problem:
            text = f"The project was not saved; your changes are still in the window.\n\n{problem}"
            return (
                ask(self._window, "Not saved", text, ("Save elsewhere…", "Cancel")) != "Cancel"
                and self.save_as()
            )
        self._document.mark_saved(path)
        self._recovery.discard()
        self._remember(path)
        marked = ", ".join(marked_fields(self._window))
        self.reported.emit(
            f"Saved {path.name}" + (f", with the last allowed value of {marked}" if marked else "")
        )
        return True

    def _remember(self, path: Path) -> None:
        note_recent_file(path)
        remember_folder(path)

    def _plan_recovery_copy(self) -> None:
        if not self._recovery_timer.isActive():
            self._recovery_timer.start()
