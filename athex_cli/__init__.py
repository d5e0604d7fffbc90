"""The `athex` command: a thin layer over `rules_engine` and `matching`."""

import gc

__all__ = ["main"]


def main() -> None:
    gc.disable()  # imports make no garbage; `entry.main` turns collection on again
    from athex_cli import entry

    entry.main()
