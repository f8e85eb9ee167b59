"""Makes three versions of a level, for timing diff and merge."""

import json
from pathlib import Path
from typing import Any

Objects = list[dict[str, Any]]


def edited(objects: Objects, turn: int) -> Objects:
    """Of each 200 objects, moves one, retunes one, deletes one and adds one. Turns do not clash."""
    result: Objects = []
    for row, original in enumerate(objects):
        place = (row - 100 * turn) % 200
        if place == 0:
            original = original | {"position": [row, 1.5, turn]}
        elif place == 25:
            original = original | {"parameters": original.get("parameters", {}) | {"tuned": turn}}
        elif place == 75:
            added = {"type": "Ring", "position": [row, 2.5, turn]}
            if "id" in original:
                added["id"] = f"{{{row:08x}-0000-4000-8000-{turn:012x}}}"
            result.append(added)
        if place != 50:
            result.append(original)
    return result


def write_versions(level: Path, folder: Path, with_ids: bool) -> list[Path]:
    """The base, ours and theirs. Without ids there are no names either, and nothing refers."""
    objects: Objects = json.loads(level.read_text())["objects"]
    if not with_ids:
        kept = ("position", "rotation", "parameters")
        objects = [
            {"type": each.get("type", "Ring")} | {key: each[key] for key in kept if key in each}
            for each in objects
        ]
    paths = []
    for name, version in (("base", objects), ("ours", edited(objects, 0)), ("theirs", edited(objects, 1))):
        needed = {each.get(key) for each in version for key in ("parentId", "instanceOf")}
        present = {each.get("id") for each in version}
        version = version + [each for each in objects if each.get("id") in needed - present]
        paths.append(folder / f"{name} {len(objects)} {with_ids}.hson")
        paths[-1].write_text(json.dumps({"version": 1, "objects": version}, indent=2))
    return paths
