"""A notebook's prose, code and outputs as HTML that needs no network. Start at `writer`.

`delimiters` sets the formulas aside, `markdown` converts the rest, `safe` removes what could run,
`addresses` follows links and embeds pictures, and `headings` gives ids. A formula then passes
through `macros`, `formulas` (its number), `latex` and `drawing`. `outputs` is for code cells.
"""

from pipeflow.teaching.markup.drawing import EM, share_glyphs
from pipeflow.teaching.markup.formulas import formula
from pipeflow.teaching.markup.headings import anchor
from pipeflow.teaching.markup.markdown import FOLD
from pipeflow.teaching.markup.outputs import code, styles
from pipeflow.teaching.markup.writer import Writer

__all__ = ["EM", "FOLD", "Writer", "anchor", "code", "formula", "share_glyphs", "styles"]
