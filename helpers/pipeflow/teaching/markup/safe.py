"""HTML that runs nothing and stays inside its cell. Only what is listed here is kept."""

import re

import nh3
from bs4 import BeautifulSoup

# The pages and the slides are built from these, so a cell's own become plain divisions.
_SECTIONS = ["article", "aside", "footer", "header", "main", "nav", "section"]
_HTML = """a abbr acronym address audio b bdi bdo big blockquote br caption center cite code col
    colgroup dd del details dfn div dl dt em figcaption figure font h1 h2 h3 h4 h5 h6 hr i img input
    ins kbd label li mark meter ol p pre progress q rp rt ruby s samp small source span strike
    strong sub summary sup table tbody td tfoot th thead time tr tt u ul var video wbr""".split()
_SVG = """svg circle clipPath defs ellipse g line linearGradient marker path polygon polyline
    radialGradient rect stop symbol text tspan use""".split()
_MATHML = """math mfrac mi mn mo mover mroot mrow mspace msqrt mstyle msub msubsup msup mtable mtd
    mtext mtr munder munderover""".split()
_WITH_CONTENTS = "script style title desc metadata iframe noscript select template textarea".split()
_SVG_ATTRIBUTES = """clip-path cx cy d dominant-baseline dx dy fill fill-opacity fill-rule
    font-family font-size font-style font-weight gradientUnits marker-end marker-start markerHeight
    markerUnits markerWidth offset opacity orient points preserveAspectRatio r refX refY rx ry
    stop-color stop-opacity stroke stroke-dasharray stroke-linecap stroke-linejoin stroke-opacity
    stroke-width text-anchor transform viewBox x x1 x2 y y1 y2""".split()
_ATTRIBUTES = {name: set(_SVG_ATTRIBUTES) for name in _SVG} | {
    "*": set(
        """align aria-hidden aria-label bgcolor border class dir height hidden id lang role style
        title valign width""".split()
    ),
    "a": {"href", "name"},
    "audio": {"src", "controls", "loop"},
    "col": {"span"},
    "colgroup": {"span"},
    "details": {"open"},
    "font": {"color", "face", "size"},
    "img": {"src", "alt", "hspace", "vspace"},
    "input": {"type", "checked", "disabled"},
    "li": {"value"},
    "math": {"display"},
    "meter": {"value", "min", "max"},
    "ol": {"start", "type", "reversed"},
    "progress": {"value", "max"},
    "source": {"src", "type"},
    "table": {"cellpadding", "cellspacing", "frame", "rules"},
    "td": {"colspan", "rowspan", "nowrap"},
    "th": {"colspan", "rowspan", "nowrap", "scope"},
    "ul": {"type"},
    "use": {"href", *_SVG_ATTRIBUTES},
    "video": {"src", "controls", "loop", "muted"},
}
_ONLY_AS_SOURCE = ("data", "attachment")
_SCHEMES = {"http", "https", "ftp", "mailto", "tel", *_ONLY_AS_SOURCE}
_PROPERTY = re.compile(
    r"(align|background|border|bottom|box|caption|clear|clip|color|column|columns|display|fill|flex"
    r"|float|font|gap|grid|height|justify|left|letter|line|list|margin|max|min|object|opacity"
    r"|outline|overflow|padding|position|right|row|stop|stroke|table|text|top|transform|vertical"
    r"|visibility|white|width|word|zoom|break|page-break)(-[a-z-]+)?"
)
_FUNCTION = re.compile(
    r"rgba?|hsla?|calc|min|max|minmax|repeat|var|rotate|matrix|(scale|skew|translate)[xy]?"
    r"|(linear|radial)-gradient|"
)


def cleaned(html: str) -> str:
    """It is parsed as a browser would, so every tag is closed and none closes one of the page's."""
    return nh3.clean(
        html,
        tags={*_HTML, *_SECTIONS, *_SVG, *_MATHML},
        clean_content_tags=set(_WITH_CONTENTS),
        attributes=_ATTRIBUTES,
        attribute_filter=_allowed_value,
        url_schemes=_SCHEMES,
        link_rel=None,
    )


def parsed(html: str) -> BeautifulSoup:
    """A tree to work on. Pass it through `cleaned` again afterwards."""
    # The comment stops BeautifulSoup from warning that a few words look like a file's name.
    page = BeautifulSoup(f"<!---->{cleaned(html)}", "html.parser")
    for section in page.find_all(_SECTIONS):
        section.name = "div"
    for field in page.find_all("input"):
        if field.get("type") == "checkbox":
            field["disabled"] = ""
        else:
            field.decompose()
    return page


def apply_style_sheets(html: str, page: BeautifulSoup) -> None:
    """Copy the rules of the style sheets in `html` onto the tags of `page`, and so no further.

    This keeps the colours of a table from pandas. Of two rules for one tag, the later wins.
    """
    sheets = "".join(re.findall(r"(?is)<style[^>]*>(.*?)</style>", html))
    sheets = re.sub(r"(?s)/\*.*?\*/|@[^{};]*(?:;|\{(?:[^{}]|\{[^{}]*\})*\})", "", sheets)
    for rule in reversed(sheets.split("}")[:-1]):
        selector, _, declarations = rule.partition("{")
        try:
            tags = page.select(selector)
        except Exception:  # a browser also skips a rule that it cannot read
            continue
        for tag in tags:
            tag["style"] = f"{declarations};{tag.get('style', '')}"


def _allowed_value(tag: str, attribute: str, value: str) -> str | None:
    if attribute == "style":
        return ";".join(part.strip() for part in value.split(";") if _is_allowed_style(part))
    if attribute == "href" and tag == "use":
        return value if value.startswith("#") else None
    if attribute == "href":
        scheme = re.sub(r"[\0- ]", "", value).lower().partition(":")[0]
        return None if ":" in value and scheme in _ONLY_AS_SOURCE else value
    if tag in _SVG and re.search(r"(?i)url\((?!#)|\\", value) and attribute != "aria-label":
        return None
    return value


def _is_allowed_style(declaration: str) -> bool:
    """It must fetch nothing, and must not lay its tag over the window."""
    name, _, value = (part.strip() for part in declaration.lower().partition(":"))
    if not _PROPERTY.fullmatch(name) or re.search(r"[\\{}]|/\*", value):
        return False
    if name == "position":
        return value in ("static", "relative", "absolute")
    functions = re.findall(r"([\w-]*)\(", value.replace("url(#", ""))
    return all(_FUNCTION.fullmatch(function) for function in functions)
