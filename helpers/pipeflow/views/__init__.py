"""How results look: their working, plots, drawings and explorers."""
