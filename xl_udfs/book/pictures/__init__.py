"""Drawings in a report."""
