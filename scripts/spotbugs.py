"""Runs SpotBugs, which the measuring scripts compare ValidPath with."""
import sys
from typing import NamedTuple
from xml.etree import ElementTree

from harness import fetch, java, measure

COORDINATES = "com.github.spotbugs:spotbugs:4.9.8"
# Prefixes of the patterns that warn of a null, or of a field that is read before it is set.
NULL_PATTERNS = ("NP_", "RCN_REDUNDANT_NULLCHECK_WOULD_HAVE_BEEN_A_NPE", "UR_UNINIT_READ",
                 "UWF_FIELD_NOT_INITIALIZED_IN_CONSTRUCTOR")
LOW_PRIORITY = 3


class Bug(NamedTuple):
    pattern: str
    shown_by_default: bool
    places: frozenset  # of (class, line)


def command():
    return [*java(), "-cp", fetch(COORDINATES, transitive=True) / "*", "edu.umd.cs.findbugs.FindBugs2"]


def null_warnings(jar, *options):
    """Runs every detector at the lowest threshold, since several of them warn of nulls."""
    return warnings(jar, NULL_PATTERNS, *options)


def warnings(jar, patterns, *options):
    """Those at the lowest threshold whose pattern starts with one of these."""
    run = measure([*command(), "-low", "-xml", *options, jar])
    if run.status != 0:
        sys.exit(f"SpotBugs ended with status {run.status} on {jar.name}:\n{run.stderr[-2000:]}")
    return [Bug(bug.get("type"), int(bug.get("priority")) < LOW_PRIORITY, places(bug))
            for bug in ElementTree.fromstring(run.stdout.lstrip()).iter("BugInstance")
            if bug.get("type").startswith(patterns)]


def places(bug):
    return frozenset((source.get("classname"), int(source.get("start")))
                     for source in bug.findall("SourceLine") if source.get("start"))
