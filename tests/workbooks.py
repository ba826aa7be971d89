"""Help for tests of workbooks."""

import copy

from xl_udfs import jobs
from xl_udfs.book.faults import Place
from xl_udfs.book.inputs.entries import Entry, TableEntries


def entries_of(kind, **changes):
    """The example's entries with some replaced, in the conventional units.

    A table is given as a list of dictionaries; a column left out is blank.
    """
    entries = copy.deepcopy(jobs.example(kind))
    book = jobs.topics.book(kind)
    for name, value in changes.items():
        if name in book.tables:
            columns = [column.name for column in book.tables[name].columns]
            assert all(set(row) <= set(columns) for row in value)
            rows = [
                {c: Entry(row.get(c), Place("", f"row {n}")) for c in columns}
                for n, row in enumerate(value, 1)
            ]
            entries.tables[name] = TableEntries({}, rows)
        else:
            assert name in book.scalars
            entries.scalars[name] = Entry(value)
            entries.units.pop(name, None)
    return entries


def report_of(kind, **changes):
    return jobs.calculate(entries_of(kind, **changes))


def results_of(kind, **changes):
    return report_of(kind, **changes).summary()["results"]
