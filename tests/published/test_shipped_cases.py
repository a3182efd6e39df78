import pytest


@pytest.mark.parametrize(("folder", "count"), [("sections", 95), ("structures", 66)])
def test_every_shipped_figure_is_met(run, cases, folder, count):
    results = run("verify", cases / folder, "--json").json["results"]
    assert len(results) == count
    assert [result for result in results if not result["passed"]] == []
