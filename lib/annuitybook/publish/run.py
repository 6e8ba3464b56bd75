"""`annuitybook run`: one chapter on the reader's own parameters."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from annuitybook.catalogue import Chapter
from annuitybook.publish.execute import execute, versions
from annuitybook.publish.files import staged, write_text
from annuitybook.publish.notebooks import report, write_notebook
from annuitybook.publish.page import notebook_page

RESULTS_FORMAT = 1


def run(chapter: Chapter, given: Mapping[str, Any], out: Path) -> dict[str, Any]:
    """Write the executed notebook, its page and results.json into `out`; return the results."""
    form = chapter.form
    form.fill(given)  # refuses bad input before a kernel starts
    with staged(out) as scratch:
        notebook = execute(chapter.notebook, form.parse(given))
        results = report(notebook)
        results |= {
            "seed": results["parameters"].get("seed"),
            "versions": versions(),
            "format_version": RESULTS_FORMAT,
        }
        write_notebook(notebook, scratch / f"{chapter.stem}.ipynb")
        write_text(scratch / f"{chapter.stem}.html", notebook_page(notebook))
        text = json.dumps(results, indent=1, allow_nan=False, ensure_ascii=False)
        write_text(scratch / "results.json", text + "\n")
    return results
