"""The two ways to draw a section: polygons, or a ground line over strata."""

from typing import Annotated

from pydantic import Field

from lem.model.base import Input, LevelOrProfile, Points, Profile, Text


class Region(Input):
    """A polygon of one soil."""

    soil: Text
    points: Annotated[Points, Field(min_length=3)]


class Ground(Input):
    """The ground line."""

    points: Profile


class Stratum(Input):
    """The soil between the stratum above (or the ground) and a bottom elevation or line."""

    soil: Text
    bottom: LevelOrProfile
