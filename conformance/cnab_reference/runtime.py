"""Carries out an action: check everything, record the claim, run the image, record the result."""

from contextlib import ExitStack
from dataclasses import dataclass, replace

from cnab_reference import (
    admission,
    credentials,
    dependencies,
    documents,
    images,
    injection,
    obtaining,
    outputs,
    parameters,
    recording,
)
from cnab_reference.bundle import Bundle
from cnab_reference.console import Console
from cnab_reference.definitions import Definition
from cnab_reference.dependencies import Dependency
from cnab_reference.documents import Outcome
from cnab_reference.engines.base import Engine, Exit, Launch, ReadyImage
from cnab_reference.errors import MachineError, Refusal
from cnab_reference.injection import Inputs
from cnab_reference.jsontext import Document
from cnab_reference.modes import Mode
from cnab_reference.outputs import Output
from cnab_reference.request import Operation, Request
from cnab_reference.store import Store


@dataclass(frozen=True)
class Plan:
    operation: Operation
    claim: Document
    launch: Launch
    default_outputs: dict[str, Output]


@dataclass
class Runtime:
    store: Store
    engine: Engine
    mode: Mode
    console: Console

    def run(self, request: Request) -> bool:
        """Whether the action succeeded; the console is told why not. A broken engine or store raises."""
        try:
            outcome = self.perform(request)
        except Refusal as refusal:
            self.console.tell(f"error: {refusal}")
            return False
        return self.report(request, outcome)

    def report(self, request: Request, outcome: Outcome) -> bool:
        summary = f"{request.action} of {request.installation!r} {outcome.status}: {outcome.message}"
        self.console.tell(summary if outcome.ok else f"error: {summary}")
        return outcome.ok

    def perform(self, request: Request) -> Outcome:
        with ExitStack() as held:
            bundle = held.enter_context(obtaining.open_bundle(request.bundle, request.trust, self.store.home))
            request = with_typed_parameters(request, bundle)
            action = bundle.action(request.action)
            if not action.stateless:
                held.enter_context(self.store.lock(request.installation, request.namespace))
            history = self.store.load(request.installation, request.namespace)
            operation = Operation(request, bundle, action, history, self.mode, self.console.tell)

            # All that can refuse the action comes before anything runs or is recorded.
            admission.check(operation)
            inputs = self.resolve_inputs(operation)
            plan = self.plan(operation, inputs)
            needed = dependencies.resolve(operation)
            wanted = images.wanted_image(operation, inputs.relocation)
            image = held.enter_context(
                self.engine.prepare(held.enter_context(images.at_hand(wanted, bundle, self.engine)))
            )

            if action.name != "uninstall":
                self.run_dependencies(operation, needed)
            outcome = self.execute(plan, image)
            if action.name == "uninstall" and outcome.ok:
                self.run_dependencies(operation, needed)
            return outcome

    def resolve_inputs(self, operation: Operation) -> Inputs:
        return Inputs(
            parameters.resolve(operation), credentials.resolve(operation), images.relocation_mapping(operation)
        )

    def plan(self, operation: Operation, inputs: Inputs) -> Plan:
        revision = documents.next_revision(operation)
        claim = documents.make_claim(operation, revision, inputs.parameters)
        launch = Launch(
            environment=injection.build_environment(operation, inputs, revision),
            files=injection.build_files(operation, inputs, documents.claim_to_mount(operation, claim)),
            collect=tuple(outputs.output_paths(operation).values()),
            owner=str(self.store.folder),
        )
        return Plan(operation, claim, launch, outputs.defaults(operation))

    def run_dependencies(self, operation: Operation, needed: list[Dependency]) -> None:
        for dependency in needed:
            request = dependencies.request_for(operation, dependency, self.store)
            allowed = operation.request.allow_unsupported_extensions
            if request and not self.run(replace(request, allow_unsupported_extensions=allowed)):
                raise Refusal(f"the dependency {dependency.installation!r} did not succeed")

    def execute(self, plan: Plan, image: ReadyImage) -> Outcome:
        self.record_start(plan)
        try:
            outcome = self.judge(plan, self.launch(plan, image))
        except Refusal as refusal:
            outcome = Outcome("failed", str(refusal))
        except MachineError:
            self.record_end(plan, Outcome("unknown", "the engine broke before the exit status was known"))
            raise
        self.record_end(plan, outcome)
        return outcome

    def launch(self, plan: Plan, image: ReadyImage) -> Exit:
        return Exit(0, {}, stopped=True) if self.console.interrupted else image.run(plan.launch, self.console)

    def judge(self, plan: Plan, ending: Exit) -> Outcome:
        # Also after a failure: a state file that the image wrote is needed to recover.
        collected = outputs.collect(plan.operation, ending.files)
        if ending.stopped:
            return Outcome(self.mode.canceled, "the user interrupted the action", collected)
        if ending.status != 0:
            return Outcome("failed", f"the run tool exited with status {ending.status}", collected)
        collected = {**plan.default_outputs, **collected}
        if missing := outputs.missing(plan.operation, collected):
            return Outcome("failed", f"the image did not write the outputs {', '.join(missing)}", collected)
        return Outcome("succeeded", "the run tool exited with status 0", collected)

    def record_start(self, plan: Plan) -> None:
        if recording.is_recorded(plan.operation):
            recording.record_start(plan.operation, plan.claim)
            self.store.save(plan.operation.history)

    def record_end(self, plan: Plan, outcome: Outcome) -> None:
        if recording.is_recorded(plan.operation):
            recording.record_end(plan.operation, plan.claim, outcome)
            self.store.save(plan.operation.history)


def with_typed_parameters(request: Request, bundle: Bundle) -> Request:
    """An undeclared name stays in, for the runtime to refuse."""
    values = {**request.parameters, **request.parameter_texts}
    for name, parameter in bundle.section("parameters").items():
        if name in request.parameter_texts:
            values[name] = Definition(bundle, parameter["definition"]).from_text(
                values[name], f"the parameter {name!r}"
            )
    return replace(request, parameters=values, parameter_texts={})
