"""`python -m fuzzyload`, for when the `fuzzyload` script is not on the path."""

from fuzzyload.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
