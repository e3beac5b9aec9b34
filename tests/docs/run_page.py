"""run_page.py PREFIX PAGE: does what a page of the docs says, with the Tabusa installed in PREFIX.

docs/developing.md tells which fenced blocks are written, run and validated.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
BLOCK = re.compile(r"^( *)```([^\n]*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
LOCAL_LINK = re.compile(r"\]\((?!\w+:)([^)#\s]+)")


def run(command, folder, where):
    finished = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, check=False)
    if finished.returncode != 0:
        sys.exit(f"{where}: this block ended with status {finished.returncode}")


def validate(recipe, folder, where):
    """The recipe may use any plugin that the page has built so far."""
    built = sorted({library.parent for library in folder.rglob("*.so")})
    run(["tabusa", "validate", recipe, *(f"--plugin-path={path}" for path in built)], folder, where)


def follow_block(info, text, folder, where):
    language, *words = info.split() or [""]
    names = [word.removeprefix("file=") for word in words if word.startswith("file=")]
    is_recipe = language == "yaml" and re.search(r"^pipeline:", text, re.MULTILINE)
    path = folder / (names[0] if names else "unnamed-block.yaml")
    if names or is_recipe:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    if is_recipe:
        validate(path, folder, where)
    if language == "sh" and not names:
        run(["bash", "-e", "-c", text], folder, where)


def main(prefix, page):
    text = page.read_text(encoding="utf-8")
    for target in LOCAL_LINK.findall(BLOCK.sub("", text)):
        if not (page.parent / target).exists():
            sys.exit(f"{page}: the link to {target} leads nowhere")

    os.environ["PATH"] = f"{prefix / 'bin'}{os.pathsep}{os.environ['PATH']}"
    os.environ["CMAKE_PREFIX_PATH"] = str(prefix)
    os.environ["CMAKE_BUILD_TYPE"] = "None"  # Not optimising saves time.
    os.environ.pop("TABUSA_PLUGIN_PATH", None)
    with tempfile.TemporaryDirectory() as scratch:
        # A copy, so that no page can write into the checkout. A page that fetches its own examples gets none.
        if "tabusa example" not in text or "configs/" in text:
            shutil.copytree(CHECKOUT / "configs", Path(scratch, "configs"))
        for block in BLOCK.finditer(text):
            line = text.count("\n", 0, block.start()) + 1
            follow_block(block[2], textwrap.dedent(block[3]), Path(scratch), f"{page}:{line}")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
