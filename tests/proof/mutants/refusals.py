"""What the cases would say had the runtime refused one step, worked out on the transcript of a sound run."""

from cnab_conformance.judging.case_status import judge_all

_REFUSAL = {"ok": False, "output": "error: refused", "launches": []}
_NO_STATE = {"claims": [], "results": [], "outputs": {}, "installation": None}


def results_if_refused(scenario, cases, transcript):
    """Yields the name of each step that started an image, and the results that follow from refusing it."""
    for index, record in enumerate(transcript["steps"]):
        if record.get("launches"):
            refused = {**transcript, "steps": _refusing(scenario, transcript["steps"], index)}
            results = list(judge_all(cases, transcript["subject"], refused))
            # Later records still show what the step stored, so a breach counts only in a case about the step.
            yield (
                record["name"],
                [r for r in results if r["step"] == record["name"] or r["status"] in ("blocked", "error")],
            )


def _refusing(scenario, records, index):
    sound = records[index]
    refused = sound | _REFUSAL
    if "state" in sound:
        earlier = [r["state"] for r in records[:index] if "state" in r and _target(r) == _target(sound)]
        refused["state"] = earlier[-1] if earlier else _NO_STATE
    control = scenario.by_name[sound["name"]].control
    # The player would now have played the control, and it would have run.
    is_missing = control and all(record["name"] != control.name for record in records)
    controls = [{**sound, "name": control.name}] if is_missing else []
    later = [record | _REFUSAL if _needs(record, sound) else record for record in records[index + 1 :]]
    return [*records[:index], refused, *controls, *later]


def _needs(record, earlier):
    """Whether the action is on an installation that `earlier` installed."""
    action = record["request"].get("action", "install")
    if earlier["request"]["action"] != "install" or action == "install":
        return False
    is_stateless = record["request"]["bundle"].get("actions", {}).get(action, {}).get("stateless")
    return not is_stateless and _target(record) == _target(earlier)


def _target(record):
    return record["request"]["installation"], record["request"].get("namespace")


def results_if_reversed(scenario, cases, transcript):
    """The same for pushes, pulls and verifications: each step in turn gets the opposite answer."""
    records = transcript["steps"]
    played = {record["name"] for record in records}
    # After a rejection the player would have tried each value alone, and it would have gone as the first step did.
    records = [*records, *(records[0] | {"name": each.name} for each in scenario.exchanges if each.name not in played)]
    for name in dict.fromkeys(step for case in cases for step in (case.step, *case.steps)):
        steps = [record | {"ok": not record["ok"]} if record["name"] == name else record for record in records]
        about = [case for case in cases if name in (case.step, *case.steps)]
        yield name, list(judge_all(about, transcript["subject"], {**transcript, "steps": steps}))
