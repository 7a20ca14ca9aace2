"""What the measuring scripts share: fetching JARs, running ValidPath and measuring a process."""
import functools
import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
VALIDPATH = ROOT / "scripts" / "validpath"
DEPENDENCY_PLUGIN = "org.apache.maven.plugins:maven-dependency-plugin:3.9.0"
THROWAWAY_PROJECT = ("<modelVersion>4.0.0</modelVersion>"
                     "<groupId>dev.validpath</groupId><artifactId>fetch</artifactId><version>0</version>")
NO_TRANSITIVES = "<exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>"


class Run(NamedTuple):
    status: int
    seconds: float
    peak_megabytes: float
    stdout: str
    stderr: str


def dependency(coordinates, transitive):
    group, artifact, version = coordinates.split(":")
    return (f"<dependency><groupId>{group}</groupId><artifactId>{artifact}</artifactId>"
            f"<version>{version}</version>{'' if transitive else NO_TRANSITIVES}</dependency>")


def fetch(coordinates, *more, transitive=False):
    """Returns a folder under target/ with the JAR of each group:artifact:version, resolved by Maven."""
    _, artifact, version = coordinates.split(":")
    folder = ROOT / "target" / "jars" / f"{artifact}-{version}{'-all' if transitive else ''}"
    if folder.is_dir():
        return folder
    print(f"fetching {coordinates}", file=sys.stderr)
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder.parent) as work:
        pom, jars = Path(work, "pom.xml"), Path(work, "jars")
        dependencies = "".join(dependency(each, transitive) for each in (coordinates, *more))
        pom.write_text(f"<project>{THROWAWAY_PROJECT}<dependencies>{dependencies}</dependencies></project>")
        maven("--file", pom, f"{DEPENDENCY_PLUGIN}:copy-dependencies", "-DincludeScope=runtime",
              f"-DoutputDirectory={jars}")
        jars.rename(folder)
    return folder


def fetch_into(folder, all_coordinates):
    """Copies many JARs into one folder, in one run of Maven, each as artifact-version.jar."""
    wanted = [each.split(":") for each in all_coordinates]
    items = "".join(f"<artifactItem><groupId>{group}</groupId><artifactId>{artifact}</artifactId>"
                    f"<version>{version}</version></artifactItem>"
                    for group, artifact, version in wanted if not (folder / f"{artifact}-{version}.jar").exists())
    if items:
        group, plugin, version = DEPENDENCY_PLUGIN.split(":")
        with tempfile.TemporaryDirectory() as work:
            pom = Path(work, "pom.xml")
            pom.write_text(
                f"<project>{THROWAWAY_PROJECT}<build><plugins><plugin><groupId>{group}</groupId>"
                f"<artifactId>{plugin}</artifactId><version>{version}</version><configuration>"
                f"<artifactItems>{items}</artifactItems></configuration></plugin></plugins></build></project>")
            maven("--file", pom, f"{DEPENDENCY_PLUGIN}:copy", f"-DoutputDirectory={folder}")


def maven(*arguments):
    if subprocess.run(["mvn", "--batch-mode", "--quiet", *arguments], cwd=ROOT, stdout=sys.stderr).returncode != 0:
        sys.exit("Maven failed")


def java():
    home = os.environ.get("JAVA_HOME")
    return [Path(home, "bin", "java") if home else "java", *os.environ.get("JAVA_OPTS", "").split()]


@functools.cache
def test_classpath():
    listing = ROOT / "target" / "test.classpath"
    maven = ["mvn", "--batch-mode", "--quiet", "test-compile", "dependency:build-classpath",
             f"-Dmdep.outputFile={listing}"]
    if subprocess.run(maven, cwd=ROOT, stdout=sys.stderr).returncode != 0:
        sys.exit("the benchmarks do not build")
    return os.pathsep.join([str(ROOT / "target" / "test-classes"), str(ROOT / "target" / "classes"),
                            listing.read_text()])


def jar_of(coordinates):
    return next(fetch(coordinates).glob("*.jar"))


def corpus_jars(names):
    """Fetches the JARs of testdata/corpus.txt whose artifact contains one of the names, or all."""
    corpus = {line.split(":")[1]: line for line in (ROOT / "testdata" / "corpus.txt").read_text().split()}
    for name in names:
        if not any(name in artifact for artifact in corpus):
            sys.exit(f"{name} is not in the corpus, which holds {', '.join(corpus)}")
    chosen = [line for artifact, line in corpus.items() if not names or any(name in artifact for name in names)]
    return [jar_of(coordinates) for coordinates in chosen]


def build_validpath():
    """Lets the launcher build now, so that no measurement includes it."""
    if subprocess.run([VALIDPATH, "--version"], stdout=subprocess.DEVNULL).returncode != 0:
        sys.exit("ValidPath does not build")


def check(jar, *options):
    """Returns the JSON report of `validpath check`, with a warning if it is incomplete."""
    run = measure([VALIDPATH, "check", "--format", "json", *options, jar])
    if run.status not in (0, 1, 3) or not run.stdout:
        sys.exit(f"ValidPath ended with status {run.status} on {jar.name}:\n{run.stderr[-2000:]}")
    report = json.loads(run.stdout)
    if not report["complete"]:
        print(f"the report on {jar.name} is incomplete: {report['skipped'][0]['reason']}", file=sys.stderr)
    return report


def measure(command, env=None, limit=None):
    """Returns a command's wall time, peak resident memory and output. Past `limit` seconds it is killed."""
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=out, stderr=err, env=env)
        killer = threading.Timer(limit or threading.TIMEOUT_MAX, process.kill)
        killer.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
        finally:
            killer.cancel()
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        out.seek(0)
        err.seek(0)
        return Run(process.returncode, seconds, peak_bytes / 2**20,
                   out.read().decode(errors="replace"), err.read().decode(errors="replace"))
