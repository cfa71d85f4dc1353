"""The record of one variant of each bundled family, which later versions must still mark."""

import json

from kinelab_grader.answers import Function
from kinelab_grader.answers._function import call_function
from kinelab_grader.answers._transport.plain import to_plain
from kinelab_grader.problems import Variant, all_problems
from support import ROOT

RECORD = ROOT / "tests" / "bank" / "released_variants.jsonl"
COMMAND = "python tools/record_variants.py"
VERSION = 1
SEED = 1


def read_entries(path=RECORD):
    lines = path.read_text(encoding="utf-8").splitlines() if path.exists() else []
    entries = [json.loads(line) for line in lines if line.strip()]
    if any(entry["version"] > VERSION for entry in entries):
        raise ValueError(f"{path.name} was written by a newer Kinelab.")
    return entries


def missing_families(path=RECORD):
    recorded = {entry["name"] for entry in read_entries(path)}
    return [
        family
        for name, family in all_problems().items()
        if name not in recorded and family.__module__.startswith("kinelab_problems.")
    ]


def forms(variant):
    """Each part's key, kind, unit and options, in order. A sign convention may be added later."""
    data = [{"key": part.key, **part.answer.form.to_data()} for part in variant.parts]
    return [{name: value for name, value in form.items() if name != "positive"} for form in data]


def add_missing(path=RECORD):
    """Append the families that the file lacks, and return their names. No line is rewritten."""
    entries = [_entry(family) for family in missing_families(path)]
    lines = [json.dumps(entry, ensure_ascii=False, separators=(",", ":")) for entry in entries]
    if lines:
        unfinished = path.exists() and path.read_bytes()[-1:] not in (b"", b"\n")
        with path.open("a", encoding="utf-8", newline="\n") as file:
            file.write("\n" * unfinished + "\n".join(lines) + "\n")
    return [entry["name"] for entry in entries]


def _entry(family):
    variant = Variant.draw(family, SEED)
    return {
        "name": family.info.name,
        "version": VERSION,
        "seed": SEED,
        "givens": variant.givens,
        "parts": forms(variant),
        "answers": {part.key: to_plain(_reference(part.answer)) for part in variant.parts},
    }


def _reference(answer):
    if isinstance(answer, Function):
        return call_function(answer.reference(), answer.inputs)
    return answer.reference()
