"""Drawings in a report.

A topic draws on the `Panel`s of a `Figure`, in its own coordinates. The figure lays them out as a `Scene`
of plain shapes and words, which `svg` writes for the PDF and `png` paints for a workbook.
"""
