import threading

from cnab_conformance.runner.slots import Slots


def entering(slots):
    """Starts a thread that wants a slot. The event is set once it has had one."""
    entered = threading.Event()

    def enter():
        with slots.held():
            entered.set()

    threading.Thread(target=enter, daemon=True).start()
    return entered


def test_a_scenario_that_waits_lends_its_slot():
    slots = Slots(2)
    with slots.held(), slots.held():
        entered = entering(slots)
        assert not entered.wait(0.1)
        with slots.lent():
            assert entered.wait(30)
        assert not entering(slots).wait(0.1)


def test_the_only_slot_is_not_lent():
    slots = Slots(1)
    with slots.held():
        entered = entering(slots)
        with slots.lent():
            assert not entered.wait(0.1)
    assert entered.wait(30)
