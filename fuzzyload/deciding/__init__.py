"""What to do with a front: `choosing` picks one plan, and `listing` makes its loading list."""

from fuzzyload.deciding.choosing import Preference, choose
from fuzzyload.deciding.listing import Loading, loading

__all__ = ["Loading", "Preference", "choose", "loading"]
