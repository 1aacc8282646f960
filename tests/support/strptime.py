"""Reads [pattern, text] pairs as JSON. Prints for each the milliseconds since 1970 that Python's strptime and
the C library's make of it, or null where one refuses it."""

import calendar
import ctypes
import json
import sys
from datetime import datetime, timezone


class Tm(ctypes.Structure):
    _fields_ = [
        *((name, ctypes.c_int) for name in "sec min hour mday mon year wday yday isdst".split()),
        ("gmtoff", ctypes.c_long),
        ("zone", ctypes.c_char_p),
    ]


libc = ctypes.CDLL(None)
libc.strptime.restype = ctypes.c_char_p


def by_python(pattern: str, text: str) -> int | None:
    try:
        time = datetime.strptime(text, pattern)
    except ValueError:
        return None
    return round(1000 * time.replace(tzinfo=time.tzinfo or timezone.utc).timestamp())


def by_libc(pattern: str, text: str) -> int | None:
    tm = Tm(mday=1)
    # glibc reads a week of ISO 8601, but makes no date of it.
    if "%V" in pattern or libc.strptime(text.encode(), pattern.encode(), ctypes.byref(tm)) != b"":
        return None
    return 1000 * (calendar.timegm((1900 + tm.year, tm.mon + 1, tm.mday, tm.hour, tm.min, tm.sec)) - tm.gmtoff)


json.dump([[by_python(*pair), by_libc(*pair)] for pair in json.load(sys.stdin)], sys.stdout)
