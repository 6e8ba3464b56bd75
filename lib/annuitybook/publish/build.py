"""`annuitybook build`: the whole book as a site."""

from pathlib import Path
from shutil import copytree
from tempfile import TemporaryDirectory
from typing import Any

import yaml
from jupyter_book.sphinx import build_sphinx

from annuitybook.errors import BookError
from annuitybook.paths import ROOT
from annuitybook.publish.config import book_config, repository_url
from annuitybook.publish.execute import execute_all
from annuitybook.publish.files import staged, write_text
from annuitybook.publish.notebooks import all_notebooks


def build(out: Path) -> None:
    """Build the book into `out`, with Sphinx's warnings as errors."""
    cache = out.resolve() / ".cache"
    with staged(out) as scratch, TemporaryDirectory() as work:
        execute_all(all_notebooks(), cache)  # here, a failure is one line and not Sphinx's trace
        config = Path(work, "_config.yml")
        write_text(config, yaml.safe_dump(_config(repository_url())))
        failure = build_sphinx(
            ROOT,
            Path(work, "html"),
            path_config=str(config),
            noconfig=True,
            doctreedir=str(Path(work, "doctrees")),
            confoverrides={
                "external_toc_path": (ROOT / "_toc.yml").as_posix(),
                "latex_individualpages": False,
                "annuitybook_cache": str(cache),
            },
            warningiserror=True,
            keep_going=True,
            quiet=True,
        )
        if failure:
            raise BookError("the book did not build cleanly; Sphinx's messages are above")
        copytree(Path(work, "html"), scratch, dirs_exist_ok=True)
        written = {file.relative_to(scratch).as_posix() for file in scratch.rglob("*.*")}
    _remove_leftovers(out, written, cache / "written.txt")


def _config(repository: str) -> dict[str, Any]:
    config = book_config()
    if repository:
        config["repository"]["url"] = repository
        config["html"]["use_repository_button"] = True
        config["launch_buttons"] |= {
            "binderhub_url": "https://mybinder.org",
            "colab_url": "https://colab.research.google.com",
        }
    return config


def _remove_leftovers(out: Path, written: set[str], record: Path) -> None:
    """Remove what the last build wrote and this one did not. Nobody else's files are touched."""
    before = record.read_text(encoding="utf-8").splitlines() if record.is_file() else []
    for name in set(before) - written:
        if (out / name).is_file() and (out / name).resolve().is_relative_to(out.resolve()):
            (out / name).unlink()
    write_text(record, "\n".join(sorted(written)))
