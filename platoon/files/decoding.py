"""Turning the bytes of a text file into text, whatever saved them."""

import codecs
import re

from .advice import Advised

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODE_PAGES = [f"cp{page}" for page in (*range(1250, 1258), 932, 949)] + ["gb18030"]
# What other code pages look like when read as Western: symbols inside words, or runs of accents.
_GARBLED = re.compile(
    r"\ufffd|[¡-¿ƒˆ˜‡†‰](?<![´°ºª¿¡])[^\W\d]|[^\W\d][¡-¿](?<![´°ºª®©»])|(?!ç[ãõ]|[üöä][ßöä]|é[ée])[À-ÿŒœŸ]{2}"
)
_LATIN = "A-Za-zÀ-ÖØ-öø-ÿŒœŠšŽžŸ"
_SMALL, _CAPITAL = "a-zß-öø-ÿœšž", "A-ZÀ-ÖØ-ÞŒŠŽŸ"
# What Western Windows and Mac text look like as each other: rare signs, and letters of the wrong case.
_ODD = re.compile(
    rf"[^\x00-\x7f{_LATIN}\xa0€£¥‘’“”–—…°®©™«»ªº¡]|[{_LATIN}][€£¥…°©«»][{_LATIN}]|(?<![{_LATIN}])[€…][{_SMALL}]"
    rf"|(?<=[{_SMALL}])(?![A-Z])[{_CAPITAL}]|(?<=[A-Z])(?![A-Z])[{_CAPITAL}][{_CAPITAL}]?[a-z]"
    rf"|(?![a-zß])[{_SMALL}][A-Z]|(?<![{_LATIN}])(?![A-Za-zà])[{_LATIN}](?![{_LATIN}])"
)


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    """The text of a file. An uncertain guess at its encoding adds to `notes`."""
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    encoding = marked or encoding or _guess_encoding(data, notes)
    try:
        text = data.decode(encoding)
    except LookupError:
        raise ValueError(f"unknown encoding {encoding!r}: try 'utf-8' or 'cp1252'") from None
    except UnicodeDecodeError as error:
        row = data.count(b"\n", 0, error.start) + 1
        raise ValueError(f"row {row} is not {encoding} text: save the file as CSV UTF-8") from None
    if "\0" in text:
        raise ValueError("this is not a CSV, TSV or xlsx file: it holds binary data")
    return text


def _guess_encoding(data: bytes, notes: list[str]) -> str:
    if data[:2000].count(0) > len(data[:2000]) / 8:
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    valid = data.decode("utf-8", "ignore")
    stray = len(data) - len(valid.encode())
    accents = len(valid) - len(valid.encode("ascii", "ignore"))
    if 4 * stray <= accents:  # a stray byte in UTF-8 is reported with its row, not read as another code page
        return "utf-8"
    import chardet

    words = b" ".join(word for word in re.split(rb"[\s,;]+", data[:200_000]) if not word.isascii())
    western, mac = words.decode("cp1252", "replace"), words.decode("mac_roman")
    other = chardet.detect(words, include_encodings=_CODE_PAGES)["encoding"] or "cp1252"
    agreed = words.decode(other, "replace") == western or not re.search(r"(?![\x00-\x7f])\w", western)
    guess = other if not agreed and _GARBLED.search(western) else "cp1252"
    # A Mac's own CSV ends its lines with a bare carriage return, until something else saves it.
    odder_as_western = len(_ODD.findall(western)) - len(_ODD.findall(mac))
    may_be_mac = odder_as_western >= 0 and western.replace("’s", "ís") != mac != western
    if (
        may_be_mac
        and not _ODD.search(mac)
        and (b"\n" not in data or guess == "cp1252")
        and odder_as_western > 0
    ):
        guess = "mac_roman"
    if may_be_mac or not agreed:
        other_way = f", and as mac_roman {mac[:40]!r}" if may_be_mac and guess != "mac_roman" else ""
        reading = words.decode(guess, "replace")[:40]
        doubt = f"the file does not say how it is encoded; as {guess} it reads {reading!r}{other_way}."
        notes.append(Advised(doubt, "If that is wrong, pass encoding= or save it as CSV UTF-8."))
    return guess
