"""Follow the tutorial word for word in the current folder. Usage: python tutorial.py PAGE"""

import re
import shlex
import subprocess
import sys
from pathlib import Path


def call(*arguments):
    done = subprocess.run([sys.executable, *arguments], capture_output=True, encoding="utf-8", errors="replace")
    assert done.returncode == 0, f"{arguments}: {done.stdout}{done.stderr}"
    return done.stdout


def follow(page, install=lambda *arguments: call("-m", "pip", *arguments)):
    """Returns what each step printed. A `text` block must stand in what the step before it printed."""
    printed = []
    for name, kind, text in re.findall(r"(?:Save this as `(\S+)`:\s+)?```(\w+)\n(.*?)```", page, re.DOTALL):
        if name:
            Path(name).write_text(text, encoding="utf-8")
        elif kind == "text":
            assert " ".join(text.split()) in " ".join(printed[-1].split()), f"It printed:\n{printed[-1]}"
        elif kind == "python":
            printed.append(call("-c", text))
        else:
            for program, *arguments in map(shlex.split, text.splitlines()):
                printed.append(install(*arguments) if program == "pip" else call("-m", program, *arguments))
    return printed


if __name__ == "__main__":
    follow(Path(sys.argv[1]).read_text(encoding="utf-8"))
