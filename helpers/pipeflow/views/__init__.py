"""How results look: their working, plots, drawings and explorers."""

import lazy_loader

# These three need matplotlib, which loads slowly.
__getattr__, __dir__, __all__ = lazy_loader.attach(__name__, ["draw", "explore", "plot"])
