"""Settings shared by the tests, the doctests and nbval."""

from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

collect_ignore_glob = ["*/.ipynb_checkpoints/*", "*/__main__.py"]
