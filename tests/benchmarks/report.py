"""Makes the levels, runs the benchmarks, and prints each figure as a ratio to its peer."""

import argparse
import json
import os
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path

from measure import Command, Figures, google_benchmark, race, run
from versions import write_versions

# hson asks for huge pages for its large blocks, so every program that is compared with it gets them.
HUGE_PAGES = "GLIBC_TUNABLES=glibc.malloc.hugetlb=1"
FORMATS = {".gedit": "gedit_v3", ".set.xml": "", ".orc": "sobj_v2", ".set": ""}
SMALL_STEPS = {"dragStep": "drag step", "gridEdit": "grid edit", "undoOne": "undo"}
for step, title in {
    "add": "add",
    "duplicate": "duplicate",
    "altDrag": "Alt-drag",
    "erase": "delete",
    "adopt": "reparent",
}.items():
    SMALL_STEPS |= {step: title, f"{step}Undone": f"undo of {title}"}
PICKS = {"pickNear": "pick from 30 m", "pickAfar": "pick in the whole-level view"}
BULK_STEPS = {
    "selectAll": "select all",
    "moveAll": "move all",
    "deleteAll": "delete all",
    "undoDeleteAll": "undo of delete all",
}
STAGE_BENCHMARKS = "firstFrame|longestStall|stage"
OTHER_STEPS = {"opening": "open", "save": "save", "filterKey": "filter key", "frame": "frame"}


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1e3:.3g} ms" if seconds < 0.1 else f"{seconds * 1e3:.0f} ms"


def megabytes(size: float) -> str:
    return f"{size / 1e6:.0f} MB"


def count(number: float) -> str:
    return f"{number:.0f}"


def heading(title: str) -> None:
    print(f"\n{title:<58}{'figure':>12}{'peer':>12}{'ratio':>10}  target")


def row(
    name: str,
    figure: float,
    peer: float,
    limit: float | None = None,
    unit: Callable[[float], str] = milliseconds,
) -> None:
    ratio = figure / peer
    verdict = "" if limit is None else f"  {limit:g}{'' if ratio <= limit else '  MISSED'}"
    print(f"  {name:<56}{unit(figure):>12}{unit(peer):>12}{ratio:>10.3g}{verdict}", flush=True)


def report_check(build: Path, level: Path) -> None:
    equal: Command = ["env", HUGE_PAGES]
    check: Command = [*equal, build / "bin/hson", "check"]
    peers = {"RapidJSON": "rapidjson", "simdjson": "simdjson"}
    one_core: Command = ["taskset", "--cpu-list", str(min(os.sched_getaffinity(0)))]
    figures = race(
        {
            "check": [*check, level],
            "one core": [*one_core, *check, level],
            "Hjson": [*check, level.with_suffix(".hjson")],
        }
        | {name: [*equal, build / f"tests/bin/load-{peer}", level] for name, peer in peers.items()},
        rounds=11,
    )
    heading(f"hson check {level.name}; each peer uses one core")
    for name in peers:
        limit = 0.5 if name == "RapidJSON" else None
        cores = len(os.sched_getaffinity(0))
        row(f"time on {cores} cores / {name}", figures["check"], figures[name], limit)
        row(f"time on one core / {name}", figures["one core"], figures[name])
    row("peak memory / file", figures["check memory"], level.stat().st_size, 2, megabytes)
    row("as Hjson / as JSON", figures["Hjson"], figures["check"], 1.5)


def report_check_growth(build: Path, series: list[Path]) -> None:
    figures = race({level.name: [build / "bin/hson", "check", level] for level in series}, rounds=5)
    for small, large in zip(series, series[1:]):
        heading(f"hson check {large.name} / {small.name}")
        row("time", figures[large.name], figures[small.name], 12)
        memory = [figures[f"{level.name} memory"] for level in (large, small)]
        row("peak memory", memory[0], memory[1], 12, megabytes)


def report_format_growth(build: Path, folder: Path) -> None:
    """On objects that every format holds: a type, a place and no parameters."""
    hson = build / "bin/hson"
    sizes = (6_000, 60_000)

    def write(path: Path, objects: list[dict[str, object]]) -> Path:
        path.write_text(json.dumps({"version": 1, "objects": objects}))
        return path

    def uuid(number: int) -> str:
        return f"{{{number + 1:08x}-0000-0000-0000-000000000000}}"

    commands: dict[str, list[Command]] = {}
    for size in sizes:
        plain: list[dict[str, object]] = [
            {"id": uuid(i), "type": "Ring", "position": [i, 0.5, i % 97]} for i in range(size)
        ]
        chain = plain[:1] + [{"id": uuid(i), "instanceOf": uuid(i - 1)} for i in range(1, size)]
        commands.setdefault("resolve a chain", []).append(
            [hson, "resolve", write(folder / f"chain{size}.hson", chain)]
        )
        source = write(folder / f"plain{size}.hson", plain)
        for extension, layout in FORMATS.items():
            target = source.with_suffix(extension)
            types = folder / f"{layout}.json"
            types.write_text(json.dumps({"version": 1, "format": layout, "objects": {"Ring": {}}}))
            options: Command = ["--template", types] if layout else []
            run([hson, "convert", source, target, *options])
            commands.setdefault(f"read {extension}", []).append(
                [hson, "convert", target, folder / f"again{size}.hson", *options]
            )
            commands.setdefault(f"write {extension}", []).append(
                [hson, "convert", source, target, *options]
            )
    heading(f"{sizes[1]} objects / {sizes[0]}")
    for name, (small, large) in commands.items():
        figures = race({"small": small, "large": large}, rounds=3)
        row(f"{name}, time", figures["large"], figures["small"], 12)
        row(f"{name}, memory", figures["large memory"], figures["small memory"], 12, megabytes)


def report_compare(build: Path, series: list[Path], folder: Path) -> None:
    """Each side changes 2% of the objects. The peer reads one of the three files."""
    hson = build / "bin/hson"
    for with_ids in (True, False):
        sizes = []
        for level in series:
            base, ours, theirs = write_versions(level, folder, with_ids)
            out: Command = ["--prefer", "ours", "-o", folder / "merged.hson"]
            commands: dict[str, Command] = {
                "check": [hson, "check", base],
                "diff": [hson, "diff", base, ours],
                "merge": [hson, "merge", base, ours, theirs, *out],
            }
            sizes.append(race(commands, rounds=7))
        small, large = sizes
        heading(f"Versions of {series[1].name}, {'with' if with_ids else 'without'} ids")
        for name, limit in (("diff", 3), ("merge", 5)):
            row(f"hson {name} / hson check", large[name], large["check"], limit)
            row(f"hson {name} / at a tenth of the objects", large[name], small[name], 12)


def report_export(build: Path, level: Path, template: Path) -> None:
    hson = build / "bin/hson"
    types: Command = ["--template", template]
    output = level.with_name("gedit")
    figures = race(
        {
            "export": [hson, "convert", level, output, "--to", "gedit", *types],
            "check": [hson, "check", level, *types],
            "plain check": [hson, "check", level],
        },
        rounds=7,
    )
    heading(f"Export of {level.name} to .gedit")
    row("time / hson check with the template", figures["export"], figures["check"], 3)
    row("time / hson check without it", figures["export"], figures["plain check"])


def report_archive(build: Path, pac: Path, template: Path, tiny: Path) -> None:
    """Writes to `pac`. Its peer is the same level as HSON."""
    hson = build / "bin/hson"
    types: Command = ["--template", template]
    layers = pac.with_name("archive as HSON")
    run([hson, "convert", pac, layers, "--to", "hson", *types])
    objects = json.loads(run([hson, "resolve", pac, *types])[2])
    springs = [each["object"]["id"] for each in objects if each["object"]["type"] == "Spring"]
    edit: Command = [hson, "set", pac, springs[len(springs) // 2]]
    shoot: Command = [build / "bin/setpiece", "--screenshot", tiny.with_suffix(".png")]
    figures = race(
        {
            "HSON": [hson, "check", layers, *types],
            "check": [hson, "check", pac, *types],
            "move": [*edit, "position/1", "1.5", *types],
            "move back": [*edit, "position/1", "2.5", *types],
            "tune": [*edit, "parameters/firstSpeed", "31", *types],
            "tune back": [*edit, "parameters/firstSpeed", "32", *types],
            "level": [*shoot, pac, *types],
            "tiny": [*shoot, tiny],
        },
        rounds=9,
    )
    heading(f"An archive of {len(objects)} objects")
    row("hson check / hson check as HSON", figures["check"], figures["HSON"], 1.5)
    row("hson set, a position / hson check as HSON", figures["move"], figures["HSON"], 0.5)
    row("hson set, a parameter / hson check as HSON", figures["tune"], figures["HSON"], 0.5)
    row("first frame / one object", figures["level"], figures["tiny"], 1.25)


def report_terrain(build: Path) -> None:
    figures = google_benchmark([build / "tests/bin/terrain-benchmarks"])
    heading("A million terrain triangles")
    row("pick / 1 ms", figures["terrainPick"], 1e-3, 1)
    row("pick / brute force", figures["terrainPick"], figures["terrainBruteForce"])


def report_scenery(build: Path, stage: Path) -> None:
    figures = google_benchmark([build / "tests/bin/scenery-benchmarks", stage])
    heading(f"The scenery of {stage.name}")
    row("load / unpack its archives", figures["load1"], figures["unpack1"], 1.5)
    row("load and sort for rays / unpack its archives", figures["loadAndIndex1"], figures["unpack1"])


def report_screenshot(build: Path, level: Path, tiny: Path) -> None:
    shoot: Command = [build / "bin/setpiece", "--screenshot", tiny.with_suffix(".png")]
    figures = race({"level": [*shoot, level], "tiny": [*shoot, tiny]}, rounds=5)
    heading(f"setpiece --screenshot {level.name}")
    row("time / one object", figures["level"], figures["tiny"], 1.5)


def report_window(name: str, level: Figures, small: Figures, tenth: Figures) -> None:
    heading(f"The window on {name}")
    row("save / plain atomic write", level["save"], level["plainWrite"], 2)
    for work in ("save", "reload"):
        row(f"longest stall of a {work} / drag step", level[f"{work}Stall"], level["dragStep"], 2)
        row("the same at a tenth of the objects", tenth[f"{work}Stall"], tenth["dragStep"], 2)
    for steps, limit in ((SMALL_STEPS, 2), (PICKS, 3)):
        for key, label in steps.items():
            row(f"{label} / at 1,000 objects", level[key], small[key], limit)
    key = "undoMemory bytes"
    row("bytes of an undo step / at 1,000 objects", level[key], small[key], None, count)
    for key, label in BULK_STEPS.items():
        row(f"{label} / open", level[key], level["opening"], 1)
    row("filter key / open", level["filterKey"], level["opening"], 0.1)
    row("frame / plain cubes", level["frame"], level["plainCubes"], 1)
    key = "frame drawCalls"
    row("draw calls / at a tenth of the objects", level[key], tenth[key], 1, count)
    for key, label in (OTHER_STEPS | SMALL_STEPS | PICKS | BULK_STEPS).items():
        row(f"{label} / at a tenth of the objects", level[key], tenth[key], 12)
    row("peak memory / at a tenth of the objects", level["memory"], tenth["memory"], 12, megabytes)
    idle = milliseconds(level["idle cpuSeconds"])
    print(f"  an idle second: {count(level['idle frames'])} frames, {idle} of CPU", flush=True)


def report_windows(build: Path, small: Path, all_series: list[list[Path]]) -> None:
    def measure(level: Path) -> Figures:
        only = f"--benchmark_filter=-^({STAGE_BENCHMARKS})"
        return google_benchmark([build / "tests/bin/window-benchmarks", level, only])

    baseline = measure(small)
    for series in all_series:
        tenth = measure(series[0])
        for level in series[1:]:
            figures = measure(level)
            report_window(level.name, figures, baseline, tenth)
            tenth = figures


def report_stage_view(build: Path, layout: Path, folder: Path) -> None:
    """The peer is a copy of the layout with no stage beside it. Neither is saved."""
    only = f"--benchmark_filter=^({STAGE_BENCHMARKS}|dragStep|idle|frame)"
    shown, bare = (
        google_benchmark([build / "tests/bin/window-benchmarks", level, only])
        for level in (layout, Path(shutil.copy(layout, folder)))
    )
    heading(f"The window on {layout.name}")
    row("first frame of the objects / without scenery", shown["firstFrame"], bare["firstFrame"], 1.25)
    row("drag step / without scenery", shown["dragStep"], bare["dragStep"], 1.25)
    row("frame / without scenery", shown["frame"], bare["frame"])
    row("longest stall while loading / a frame", shown["longestStall"], shown["frame"])
    calls = shown["stageTenTimes drawCalls"], shown["stageOnce drawCalls"]
    row("draw calls with each piece ten times / once", *calls, None, count)
    for name, figures in (("with", shown), ("without", bare)):
        frames, idle = count(figures["idle frames"]), milliseconds(figures["idle cpuSeconds"])
        print(f"  an idle second {name} scenery: {frames} frames, {idle} of CPU", flush=True)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("--level", type=Path, help="also measure this folder of layers, tiled")
    parser.add_argument("--template", type=Path, help="with --level: measure export to .gedit")
    parser.add_argument("--gedit", type=Path, help="with --template: measure these layers as a .pac")
    parser.add_argument("--stage", type=Path, action="append", help="time this layout's scenery")
    parser.add_argument("--only", choices=["processes", "window", "archive", "scenery", "compare"])
    parser.add_argument("--quick", action="store_true", help="no window on a million objects")
    return parser.parse_args()


def main(arguments: argparse.Namespace, folder: Path) -> None:
    build: Path = arguments.build
    # The editor's settings and recovery files must not mix with the user's.
    os.environ.update(XDG_CONFIG_HOME=str(folder / "config"), XDG_DATA_HOME=str(folder / "data"))
    for stage in arguments.stage or []:
        report_scenery(build, stage)
        # A layout of Generations holds its own collision, so it cannot be had without scenery.
        if stage.suffix == ".pac":
            report_stage_view(build, stage, folder)
    if arguments.only == "scenery":
        return
    if arguments.gedit and arguments.template:
        pac, tiny = folder / "level_gedit.pac", folder / "one.hson"
        run([build / "tests/bin/make-pac", pac])
        run([build / "bin/hson", "convert", arguments.gedit, pac])
        tiny.write_text('{"version": 1, "objects": [{"type": "Ring"}]}')
        report_archive(build, pac, arguments.template, tiny)
    if arguments.only == "archive":
        return
    run([build / "tests/bin/make-levels", folder, *filter(None, [arguments.level])])
    generated = [folder / "10000.hson", folder / "100000.hson", folder / "1000000"]
    tiled = [[folder / "x1.hson", folder / "x10.hson"]] if arguments.level else []
    island = generated[0]
    if arguments.level:
        island = folder / f"level {arguments.level.resolve().name}"
        island.mkdir()
        for layer in filter(Path.is_file, arguments.level.iterdir()):
            shutil.copyfile(layer, island / layer.name)

    if arguments.only != "window":
        report_compare(build, generated[:2], folder)
        if arguments.only == "compare":
            return
        for series in [generated, *tiled]:
            report_check(build, series[1])
            report_check_growth(build, series)
        if arguments.level:
            report_check(build, tiled[0][0])
        if arguments.level and arguments.template:
            report_export(build, island, arguments.template)
        report_format_growth(build, folder)
        report_terrain(build)
        report_screenshot(build, island, folder / "1.hson")
    if arguments.only != "processes":
        sizes = generated[:2] if arguments.quick else generated
        report_windows(build, folder / "1000.hson", [*tiled, sizes])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(parse_arguments(), Path(scratch))
