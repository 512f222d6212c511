"""What the results of cases say about a mutant."""

from cnab_conformance.catalogue.requirements import requirements


def catches(result, mutant):
    """A broken MUST must fail, and a SHOULD that is not met must warn."""
    wanted = "failed" if mutant.level == "MUST" else "warned"
    return mutant.requirement in result["requirements"] and result["status"] == wanted


def broken_musts(results):
    failed = {name for result in results if result["status"] == "failed" for name in result["requirements"]}
    return sorted(name for name in failed if requirements()[name].level == "MUST")


def errors(results):
    return [f"{result['id']}: {result['message']}" for result in results if result["status"] == "error"]
