"""One bounded store of results for all visitors.

A key describes its inputs in full, so a visitor can only ever be given what their own data would give.
"""

import threading
from collections.abc import Callable, Hashable
from typing import Any

from cachetools import LRUCache

_CAPACITY = 120_000_000  # bytes, as estimated below
_BYTES_AN_ENTRY = 6_000
_BYTES_A_POINT = 250

_entries: LRUCache[Hashable, tuple[Any, int]] = LRUCache(_CAPACITY, getsizeof=lambda entry: entry[1])
_lock = threading.Lock()


def memo(key: Hashable, compute: Callable[[], Any], points: int) -> Any:
    with _lock:
        entry = _entries.get(key)
    if entry is None:
        entry = (compute(), min(_BYTES_AN_ENTRY + _BYTES_A_POINT * points, _CAPACITY // 4))
        with _lock:
            _entries[key] = entry
    return entry[0]
