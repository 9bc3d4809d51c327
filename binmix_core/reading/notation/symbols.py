"""One spelling for the many ways to type a minus, a degree sign, a subscript or a Greek letter."""

import re
import unicodedata

# Some publishers' PDFs give ¼ for = and Æ for the raised dot.
_BEFORE = str.maketrans("º˚◦¼Æ", "°°°=·", "\u200b\u200e\u200f\ufeff\xad$")
_AFTER = str.maketrans("−–—‐‑‒∆△⋅∙•’⁄∕", "------ΔΔ···'//")
_MARKUP = re.compile(r"</?(?:su[bp]|i|b)>|\\(?:mathrm|text|rm)\b|\\(?=[a-zA-Z]{2})")
_BRACED = re.compile(r"(?<=[_^])\{([^{}]*)\}")


def plain(text: str) -> str:
    """10⁻³ρ₁ becomes 10-3ρ1."""
    flat = unicodedata.normalize("NFKC", text.translate(_BEFORE)).translate(_AFTER)
    return " ".join(_BRACED.sub(r"\1", _MARKUP.sub("", flat)).split())
