"""The `tabusa` command, which comes with the package."""

import os
import signal
import sys
from pathlib import Path


def main() -> None:
    """Replaces this process with the program."""
    # Python ignores this signal, and the program would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    program = Path(__file__).parent / "bin" / "tabusa"
    os.execv(program, [str(program), *sys.argv[1:]])


if __name__ == "__main__":
    main()
