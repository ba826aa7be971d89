"""A motion's way from where it was given, by way of bedrock, to the site."""

import math
from dataclasses import replace
from typing import NamedTuple

from xl_udfs.ground_motion.matched import Match
from xl_udfs.ground_motion.record import Record
from xl_udfs.ground_motion.site_response import Settings, SiteResponse, padded, solved
from xl_udfs.ground_motion.soil import Profile

Point = tuple[float, bool]
"""A depth, and whether the motion there is an outcrop's."""


class Passage(NamedTuple):
    """All but ``given`` start ``lead`` seconds before it."""

    given: Record
    bedrock: Record
    surface: Record
    output: Record
    lead: float
    station: SiteResponse | None
    site: SiteResponse
    match: Match | None

    @property
    def motions(self) -> tuple[Record, ...]:
        return self.given, self.bedrock, self.surface, self.output


class Route(NamedTuple):
    """``given`` lies in the station's layers if there are any, and otherwise in the site's."""

    site: Profile
    station: Profile | None
    given: Point
    wanted: Point
    settings: Settings = Settings()

    @property
    def _legs(self) -> list[tuple[Profile, Point, float]]:
        """For the station and then the site: where the motion enters, and how deep it is wanted."""
        deepest = max(self.site.depth, self.wanted[0])
        if self.station is None:
            return [(self.site, self.given, deepest)]
        return [(self.station, self.given, self.station.depth), (self.site, (self.site.depth, True), deepest)]

    @property
    def goes_down(self) -> bool:
        return any(_goes_down(given, deepest) for _, given, deepest in self._legs)

    @property
    def _lead(self) -> float:
        first = self.station or self.site
        return first.period if self.given[0] < first.depth else 0.0

    def with_room(self, motion: Record) -> Record:
        """A motion reaches bedrock before it was recorded above, and the surface after."""
        return padded(motion, self._lead, self.site.period)

    def _solved(self, motion: Record, leg: int) -> SiteResponse:
        profile, given, deepest = self._legs[leg]
        settings = self.settings if _goes_down(given, deepest) else self.settings._replace(cutoff=None)
        return solved(motion, profile, given, settings, deepest)

    def down_the_station(self, motion: Record) -> tuple[SiteResponse, Record]:
        """The run, and the motion of the station's bedrock outcrop."""
        run = self._solved(motion, 0)
        return run, run.motion((self._legs[0][0].depth, True))

    def through_the_site(
        self, given: Record, entering: Record, station: SiteResponse | None, match: Match | None
    ) -> Passage:
        run, (depth, outcrop) = self._solved(entering, -1), self.wanted
        points = {
            "bedrock outcrop": (self.site.depth, True),
            "surface": (0.0, False),
            f"{depth:g} m, {'outcrop' if outcrop else 'within'}": self.wanted,
        }
        bedrock, surface, output = (
            replace(run.motion(point), title=f"{name}: {given.title}") for name, point in points.items()
        )
        lead = math.ceil(self._lead / given.dt) * given.dt
        return Passage(given, bedrock, surface, output, lead, station, run, match)


def _goes_down(given: Point, deepest: float) -> bool:
    return deepest > given[0] + 1e-3
