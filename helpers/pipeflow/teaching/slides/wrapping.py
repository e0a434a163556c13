"""Where a slide's line may not end: between a symbol and its value, or a number and its unit."""

import re

_NUMBER = r"\d[\d.,]* (?:%|°?[^\W\d][^\s<]*)"  # with the word after it
_PIECE = re.compile(
    rf"(?P<formula><svg(?:(?!</svg>).)*</svg>)(?P<value> = (?:{_NUMBER}|[^\s<]+))?"
    r"|<pre.*?</pre>|<table.*?</table>|<[^>]*>|&#?\w+;"  # these are left as they are
    rf"|(?P<amount>{_NUMBER})",
    re.DOTALL,
)


def unbroken(html: str) -> str:
    def kept_whole(piece: re.Match[str]) -> str:
        if piece["value"] or piece["amount"]:
            return f'<span class="whole">{piece[0]}</span>'
        return piece[0]

    return _PIECE.sub(kept_whole, html)
