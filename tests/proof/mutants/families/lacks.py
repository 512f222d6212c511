"""Runtimes that lack a whole part of the bundle format, and refuse every bundle that has it."""

from cnab_conformance.model.validity import subschemas
from cnab_reference.bundle import BUILT_IN_ACTIONS, DEPENDENCIES, PARAMETER_SOURCES
from tests.proof.mutants.declaring import lack, mutant
from tests.proof.mutants.patches import refuses


def _any(section, has):
    """`has(entry, definition)`"""

    def check(op):
        definitions = op.bundle.section("definitions")
        return any(
            has(each, definitions.get(each.get("definition"), {})) for each in op.bundle.section(section).values()
        )

    return refuses(check)


def _field(name):
    return refuses(lambda op: op.bundle.document.get(name))


def _image(has):
    return refuses(lambda op: any(map(has, op.bundle.document["invocationImages"])))


def _parameter(has):
    return _any("parameters", has)


def _credential(has):
    return _any("credentials", has)


def _definition(has):
    """At any depth, whatever names it."""

    def check(op):
        definitions = op.bundle.section("definitions").values()
        schemas = (*definitions, *(inner for each in definitions for _, inner in subschemas(each)))
        return any(has(schema) for schema in schemas if isinstance(schema, dict))

    return refuses(check)


def _extension(name):
    return refuses(lambda op: name in op.bundle.section("custom"))


def _is_custom(action):
    return action not in BUILT_IN_ACTIONS


def _action(is_refused):
    return refuses(lambda op: is_refused(op.action))


# Cases that only read a step which is refused for lack of a required parameter.
AFTER_A_REFUSAL = "*[refused] *[refused-install] *[refused-upgrade]"
ALL_FIELDS = "bundles.optional_fields[all]"
OVERRIDES = "overrides.*_variable[{}-*] overrides.credential_wins* overrides.collision_is_refused*"
BY_PARAMETER = f"{OVERRIDES.format('parameter')} {OVERRIDES.format('default')}"
OF_PARAMETERS = "parameter.* definition.* claim.parameter* claim.write-only sources.* source.*"

lack(
    "parameter.variable parameter.file",
    "parameters",
    _field("parameters"),
    blocks=f"{OF_PARAMETERS} {AFTER_A_REFUSAL} {ALL_FIELDS} overrides.* *has_the_inputs* *unknown_field[in-parameter] "
    "*not_before_the_checks*",
)
lack(
    "parameter.variable",
    "variables",
    _parameter(lambda p, _: "env" in p["destination"]),
    blocks=f"parameter.both {BY_PARAMETER} overrides.*[unset-action] validation.number_arrives* texts.fractions*",
)
lack(
    "parameter.file",
    "files",
    _parameter(lambda p, _: "path" in p["destination"]),
    blocks="parameter.both parameter.re*ble parameter.*-path parameter.file-removed overrides.c*file] sizes.* "
    "*relative-paths*",
)
lack("parameter.both", "both places", _parameter(lambda p, _: len(p["destination"]) == 2), blocks="*earlier_file*")
lack(
    "parameter.default",
    "defaults",
    _parameter(lambda _, d: "default" in d),
    blocks="""parameter.supplied-wins parameter.json-text parameter.required-default parameter.definition *default*
    destinations.parameter_is_readable* *unknown_field[in-parameter] sources.* *kept_value*
    bundles.optional_fields[all]""",
)
lack(
    "parameter.required",
    "required",
    _parameter(lambda p, _: "required" in p),
    blocks=f"{AFTER_A_REFUSAL} demands.falsy* parameter.required-default dependency.after-checks *resembling-actions* "
    "*is_made_up* *satisfies_required*",
)
lack(
    "parameter.apply-to",
    "applyTo",
    _parameter(lambda p, _: "applyTo" in p),
    blocks="demands.required[*-without* *resembling-actions-parameter-empty* *is_made_up* *satisfies_required*",
)
lack(
    "definition.type",
    "objects",
    _parameter(lambda _, d: d.get("type") == "object"),
    blocks="parameters.* definition.* *[wrong-type] texts.no_string*",
)
lack(
    "definition.type",
    "booleans",
    _definition(lambda d: d.get("type") == "boolean"),
    blocks="parameter* definition.* claim.parameter* output*",
)
lack(
    "parameter.default",
    "any default",
    _definition(lambda d: "default" in d),
    blocks=f"{OF_PARAMETERS} *default* output* {ALL_FIELDS} *unknown_field*",
)
lack(
    "definition.maximum definition.number",
    "a keyword anywhere",
    _definition(lambda d: "maximum" in d),
    blocks=f"{OF_PARAMETERS} kept_fields.*",
)
mutant("parameter.unrestricted", "lacks DEL in a default", _definition(lambda d: "\x7f" in str(d.get("default"))))
lack("definition.number", "numbers", _parameter(lambda _, d: d.get("type") == "number"), blocks="")
lack(
    "definition.min-items",
    "a keyword",
    _parameter(lambda _, d: "minItems" in d),
    blocks="",
)
lack(
    "definition.annotations",
    "writeOnly",
    _parameter(lambda _, d: "writeOnly" in d),
    blocks="*write_only* *write-only* destinations.parameter_is_readable* actions.*dropped-parameter*",
)
lack(
    "credential.variable credential.file",
    "credentials",
    _field("credentials"),
    blocks=f"credential.* overrides.*[credential-*] overrides.parameter_named* {ALL_FIELDS}",
)
lack("credential.variable", "variables", _credential(lambda c, _: "env" in c), blocks=OVERRIDES.format("credential"))
lack(
    "credential.file",
    "files",
    _credential(lambda c, _: "path" in c),
    blocks="credential.source-untouched credential.readable overrides.credential_wins* overrides.collision*[file] "
    "sizes.*",
)
lack(
    "credential.required",
    "required",
    _credential(lambda c, _: "required" in c),
    blocks="credential.stateless credentials.required_where* names.credential_apply_to*",
)
lack("credential.apply-to", "applyTo", _credential(lambda c, _: "applyTo" in c), blocks="")
lack("output.collected", "outputs", _field("outputs"), blocks=f"*output* sources.* *-in-trouble-* {ALL_FIELDS}")
lack(
    "output.apply-to",
    "applyTo",
    _any("outputs", lambda o, _: "applyTo" in o),
    blocks=f"*output* sources.* {ALL_FIELDS}",
)
lack(
    "action.declaration-tolerated",
    "declared actions",
    _field("actions"),
    blocks=f"*reserved_name* {ALL_FIELDS}",
    on=_is_custom,
)
lack(
    "action.declaration-tolerated",
    "the flag stateless",
    _any("actions", lambda a, _: "stateless" in a),
    blocks="*resembling-actions*",
    on=lambda action: "stateless" in action,
)
lack("action.custom stateless.runs", "custom actions", _action(lambda a: _is_custom(a.name)), blocks="", on=_is_custom)
for _name in ("upgrade", "uninstall"):
    lack("action.built-in", _name, _action(lambda a, name=_name: a.name == name), blocks="", on=_name.__eq__)
for _name in ("keywords", "license", "maintainers", "images"):
    lack(
        "bundle.optional-fields",
        _name,
        _field(_name),
        blocks="*[originals-gone] *[beside-component]" if _name == "images" else "",
    )
lack(
    "bundle.optional-fields", "absent parameters", refuses(lambda op: "parameters" not in op.bundle.document), blocks=""
)
lack("label.from-bundle", "labels", _field("labels"), blocks="*bundle-labels*")
lack("extension.optional", "unknown extensions", _extension("org.example.unheard-of"), blocks="")
lack("source.output source.override", "sources", _extension(PARAMETER_SOURCES), blocks="sources.*")
lack("dependency.executed dependency.version", "dependencies", _extension(DEPENDENCIES), blocks="dependencies.*")
lack(
    "schema-version.core-1.2", "v1.2.0", refuses(lambda op: op.bundle.document["schemaVersion"] == "v1.2.0"), blocks=""
)
lack("image.types", "docker", _image(lambda image: image.get("imageType") == "docker"), blocks="")
lack("image.types", "oci", _image(lambda image: image.get("imageType") == "oci"), blocks="images.wrong_digest*")
lack("image.reference", "digests", _image(lambda image: "@" in image["image"]), blocks="images.wrong_digest*")
lack(
    "image.first-match pull.form",
    "lists",
    refuses(lambda op: op.bundle.document["invocationImages"][1:]),
    blocks="images.* *[several-*",
)
