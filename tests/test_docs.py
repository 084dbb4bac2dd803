import re
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_the_example_runs(capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    (example,) = re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text(encoding="utf-8"), re.DOTALL)
    exec(example, {})
    assert "meets" in capsys.readouterr().out
