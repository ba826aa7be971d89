"""Expressions, from which a line's value, live formula and printed form all derive."""
