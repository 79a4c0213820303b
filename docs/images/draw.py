"""Makes all the pictures in this folder again, from the tool's own output. It needs chromium on the PATH.

    python3 docs/images/draw.py                                  # with the installed eigentrack
    python3 docs/images/draw.py dotnet /full/path/to/EigenTrack.Tool.dll
"""
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

IMAGES = Path(__file__).resolve().parent
EXAMPLES = IMAGES.parent.parent / "examples"
TOOL = sys.argv[1:] or ["eigentrack"]
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#332288", "#56b4e9", "#882255"]  # As in the report.

# Leaves only the middle of the picture of the sheets, and drags it until the gap between them is seen.
SHEETS_FROM_THE_SIDE = """
<style>#surfaces canvas { position: fixed; z-index: 9; left: -170px; top: -40px; width: 1060px; background: #fff; }</style>
<script>
document.querySelector('#surfaces canvas').dispatchEvent(new PointerEvent('pointermove', { buttons: 1, movementY: -17 }));
</script>"""


def tool(*words):
    return subprocess.run([*TOOL, *map(str, words)], check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def run(example, change=("", "")):
    """Runs a copy of an example, with one change to its problem file, and returns the result folder."""
    folder = Path(tempfile.mkdtemp(dir="."), example)
    problem = shutil.copytree(EXAMPLES / example, folder, ignore=shutil.ignore_patterns("out")) / "problem.toml"
    problem.write_text(problem.read_text("utf-8").replace(*change), "utf-8")
    tool("run", problem, "--out", folder / "out")
    return folder / "out"


def screenshot(result, name, size, scale, extra=""):
    """Photographs the top of a report, after adding some HTML to its end."""
    page = result / "screenshot.html"
    page.write_text((result / "report.html").read_text("utf-8").replace("</body>", extra + "</body>"), "utf-8")
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    subprocess.run(
        ["chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--disable-sync", "--hide-scrollbars", "--disable-lcd-text", *as_root,
         f"--user-data-dir={result.resolve() / 'browser'}", f"--window-size={size}", f"--force-device-scale-factor={scale}",
         "--virtual-time-budget=2000", f"--screenshot={IMAGES / name}", page.resolve().as_uri()], check=True, capture_output=True)


def panel(left, title, rows, key):
    """The room's frequencies against its length, with a curve for each value of the key."""
    def x(length): return round(left + 190 * (length - 4), 1)
    def y(hertz): return round(340 - 5.4 * (hertz - 25), 1)

    yield f'<text x="{x(5)}" y="28" font-weight="bold">{title}</text>'
    yield f'<path d="M{x(4)} {y(25)}H{x(6)}V{y(80)}H{x(4)}z" fill="none" stroke="#aab3bf"/>'
    yield f'<text x="{x(5)}" y="380">length of the room (m)</text>'
    yield f'<text transform="translate({left - 36} {y(52.5)}) rotate(-90)">frequency (Hz)</text>'
    yield from (f'<text x="{x(length)}" y="359">{length}</text>' for length in (4, 4.5, 5, 5.5, 6))
    yield from (f'<text x="{left - 15}" y="{y(hertz) + 5}">{hertz}</text>' for hertz in range(30, 81, 10))
    for number in sorted({row[key] for row in rows}):
        curve = [(x(row["length"]), y(row["frequency"])) for row in rows if row[key] == number]
        colour, points = COLOURS[(number - 1) % len(COLOURS)], " ".join(f"{a},{b}" for a, b in curve)
        yield f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="3" stroke-linejoin="round"/>'
        yield f'<text x="{x(6) + 11}" y="{round(curve[-1][1] + 4, 1)}" fill="{colour}" font-size="11" font-weight="bold">{number}</text>'


def sorted_and_tracked():
    result = run("room")
    Path("points.csv").write_text("length\n" + "".join(f"{4 + step / 100}\n" for step in range(201)))
    ask = ["--points", "points.csv", "--format", "json"]
    parts = [
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 940 392" width="940" height="392" '
        'font-family="Helvetica, Arial, sans-serif" font-size="14" fill="#1c2430" text-anchor="middle">',
        '<rect width="940" height="392" fill="#fff"/>',
        *panel(56, "Sorted: what an eigensolver gives", json.loads(tool("solve", result.parent / "problem.toml", *ask)), "index"),
        *panel(526, "Tracked: each curve is one mode", json.loads(tool("eval", result, *ask)), "branch"),
        "</svg>\n"]
    (IMAGES / "sorted-and-tracked.svg").write_text("\n".join(parts), "utf-8")


def main():
    sorted_and_tracked()
    paper = run("paper-1d")
    screenshot(paper, "report.png", "1160,984", 0.7)
    screenshot(run("oscillators-cone"), "cone.png", "720,510", 1, SHEETS_FROM_THE_SIDE)
    diagrams = {
        "branches.svg": paper,
        "crossing.svg": run("oscillators-crossing"),
        "veering.svg": run("oscillators-veering"),
        "weak-crossing.svg": run("oscillators-veering", ("cluster_tolerance = 0.001", "cluster_tolerance = 0.05")),
        "photonic-crystal.svg": run("photonic-crystal"),
        "lamb-waves.svg": run("lamb-waves"),
        "rotor.svg": run("rotor"),
        "spinning-blade.svg": run("spinning-blade"),
        "buckling-plate.svg": run("buckling-plate"),
    }
    for name, result in diagrams.items():
        tool("export", result, "--to", IMAGES / name)


with tempfile.TemporaryDirectory() as scratch:
    os.chdir(scratch)
    main()
    os.chdir(IMAGES)
