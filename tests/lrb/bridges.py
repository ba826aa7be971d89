"""Bridges that the tests and the benchmark share."""

import numpy as np

from tests.workbooks import entries_of, report_of
from xl_udfs import topics
from xl_udfs.book.inputs.checked import Inputs
from xl_udfs.lrb.workbook.search import problem

# Weight, Qd, Kd, dy and pier stiffness: three different yield points, two of them on flexible piers.
UNEVEN = [[4000, 250, 6, 12, None], [12000, 700, 20, 8, 150], [9000, 400, 14, 10, 60]]


def shaking(dt=0.01):
    """A chirp under a smooth envelope, in g: no record file is needed, and any program can repeat it."""
    time = np.arange(0, 12, dt)
    return 0.3 * np.sin(np.pi * time / 12) ** 2 * np.sin(2 * np.pi * (0.4 * time + 0.08 * time**2))


NOMINAL = dict.fromkeys(("qd_lower", "kd_lower", "qd_upper", "kd_upper"), 1)


def bridge_report(**changes):
    return report_of("lrb_bridge", **{"time_history": "when required", **changes})


def checks_of(**changes):
    return {check["name"]: check for check in bridge_report(**changes).summary()["checks"]}


def support(name="P1", **changes):
    usual = {"dead": 6000, "live": 2000, "bearings": 4, "thermal": 20, "reaction": 200, "movement": 50}
    usual |= {"least_load": 900, "spread": 8, "position": 40 * ord(name[-1]), "pier_weight": 1500}
    return {"name": name, **usual, "max_load": 3500, "service_load": 2400, **changes}


def search_problem(products=None, **changes):
    inputs = Inputs(topics.book("lrb_bridge"), entries_of("lrb_bridge", **changes))
    return problem(inputs, 0.154, 1.5, products)
