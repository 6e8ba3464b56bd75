"""Writing output so that a failed or interrupted command leaves the earlier output whole."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from annuitybook.errors import InputError


@contextmanager
def staged(out: Path) -> Iterator[Path]:
    """A scratch folder whose files move into `out` if the block ends well."""
    new_folders = [folder for folder in (out, *out.parents) if not folder.exists()]
    try:
        out.mkdir(parents=True, exist_ok=True)
        scratch = TemporaryDirectory(prefix=".unfinished-", dir=out)
    except OSError as error:
        raise InputError(f"cannot write to the folder {out}: {error.strerror}") from None
    try:
        with scratch as name:
            yield Path(name).resolve()
            _move_all(Path(name), out)
    finally:
        for folder in new_folders:
            if folder.is_dir() and not any(folder.iterdir()):
                folder.rmdir()


def write_text(path: Path, text: str) -> None:
    """Write UTF-8 with the same line ends on every system."""
    path.write_text(text, encoding="utf-8", newline="\n")


def _move_all(scratch: Path, out: Path) -> None:
    moves = {file: out / file.relative_to(scratch) for file in scratch.rglob("*") if file.is_file()}
    for target in moves.values():
        # A spreadsheet program holds its file open; find that out before anything has moved.
        if target.exists():
            try:
                target.open("ab").close()
            except OSError as error:
                raise InputError(f"cannot replace {target}: {error.strerror}") from None
    with _uninterrupted():
        for file, target in moves.items():
            target.parent.mkdir(parents=True, exist_ok=True)
            file.replace(target)


@contextmanager
def _uninterrupted() -> Iterator[None]:
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = {name: signal.signal(name, signal.SIG_IGN) for name in (signal.SIGINT, signal.SIGTERM)}
    try:
        yield
    finally:
        for name, handler in before.items():
            signal.signal(name, handler)
