"""Prose with computed numbers in it, and the outputs that everything else is built from."""

import re
from html import escape
from inspect import cleandoc
from typing import Any

from IPython.display import display

from annuitybook import MARK

# MathJax leaves these classes alone, so a reader's dollar signs stay dollar signs.
NO_MATH = "tex2jax_ignore mathjax_ignore"


def say(markdown: str) -> None:
    """Show a paragraph of Markdown. Pass any text from the reader through `literal` first."""
    with_minus_signs = re.sub(r"(?<=\s)-(?=\d)", "−", cleandoc(markdown))
    display({"text/markdown": with_minus_signs}, raw=True)


def literal(text: object) -> str:
    """Markdown that shows `text` as it is, whatever markup or TeX it holds."""
    line = " ".join(str(text).split())
    safe = re.sub(r"[^\w ,-]|_|-(?! )", lambda match: f"&#{ord(match[0])};", line)
    return safe if safe == line else f'<span class="{NO_MATH}">{safe}</span>'


def show_html(html: str, plain: str, mark: dict[str, Any] | None = None) -> None:
    """Show `html`, with `plain` as its text form. nbval compares both."""
    bundle = {"text/html": f'<div class="ab {NO_MATH}">\n{html}\n</div>', "text/plain": plain}
    display(bundle, raw=True, metadata={MARK: mark} if mark else {})


def show_note(text: str, kind: str) -> None:
    """Show one line of plain text, styled as `kind`."""
    show_html(f'<p class="ab-{kind}">{escape(text)}</p>', text)
