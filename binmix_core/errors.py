"""The errors that binmix raises. Each message is one line, fit to show to a chemist."""


class BinmixError(ValueError):
    """Base of every error that input, not a fault in binmix, can cause."""


class ReadError(BinmixError):
    """A file, pasted table, project or link cannot be used."""


class NotApplicableError(BinmixError):
    """A quantity, model or rule does not apply; the message says what would make it apply."""
