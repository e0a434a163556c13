import pytest

import pipeflow as pf


@pytest.mark.parametrize(
    ("name", "words", "html"),
    [
        ("K_prime", "K′", "K′"),
        ("slope_n_prime", "slope n′", "slope n′"),
        ("tau_0", "τ₀", "τ₀"),
        ("V1", "V₁", "V₁"),
        ("tau_w", "τw", "τ<sub>w</sub>"),
        ("D_h", "D_h", "D<sub>h</sub>"),
        ("alpha", "α", "α"),
        ("pump_to_prime", "pump to prime", "pump to prime"),
        ("line_1", "line 1", "line 1"),
    ],
)
def test_a_name_is_shown_as_the_course_writes_it(name, words, html):
    for value in (1, [1, 2]):
        page = pf.show(**{name: value})
        assert repr(page).startswith(words) and f">{html}</t" in page._repr_html_()


def test_a_fit_has_words_and_symbols():
    rates, stresses = pf.quantity([1, 4, 9, 16, 25], "1/s"), pf.quantity([3, 5, 7, 9, 11], "Pa")
    fits = pf.compare_fits(rates, stresses)
    for page in (fits, fits[0]):
        for words in ("Herschel–Bulkley", "Yield stress τy", "Consistency K", "Flow index n"):
            assert words in repr(page)
