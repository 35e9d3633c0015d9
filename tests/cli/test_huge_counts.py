import sys

import pytest

TRIANGLES = "".join(f"{v} {v - v % 3 + (v + 1) % 3}\n" for v in range(3 * 1400))
COUNT = str(3**1400)


@pytest.mark.parametrize(
    ("option", "expected"),
    [("", COUNT), ("--json", f'{{"count": {COUNT}, "complete": true}}')],
    ids=["text", "json"],
)
def test_a_huge_count_is_printed_and_pythons_limit_stays(kfvd_command, request, option, expected):
    usual = sys.get_int_max_str_digits()
    request.addfinalizer(lambda: sys.set_int_max_str_digits(usual))
    sys.set_int_max_str_digits(640)  # the lowest, so that a smaller graph will do
    assert kfvd_command(f"enumerate FILE --count {option}", TRIANGLES)[:2] == (0, expected + "\n")
    assert sys.get_int_max_str_digits() == 640
