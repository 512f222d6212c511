<?xml version='1.0' encoding='utf-8'?>
<testsuites name="cnab-conformance: cnab-go 0.26.4" tests="1013" failures="46" errors="0" time="128.600">
  <testsuite name="actions" tests="39" failures="3" errors="0" skipped="0">
    <testcase classname="cnab-go.actions" name="actions.built_in[install]" />
    <testcase classname="cnab-go.actions" name="actions.built_in[upgrade]" />
    <testcase classname="cnab-go.actions" name="actions.built_in[uninstall]" />
    <testcase classname="cnab-go.actions" name="actions.built_in[same-upgrade]" />
    <testcase classname="cnab-go.actions" name="actions.built_in[later-upgrade]" />
    <testcase classname="cnab-go.actions" name="actions.built_in[other-install]" />
    <testcase classname="cnab-go.actions" name="actions.beside_custom_actions[install]" />
    <testcase classname="cnab-go.actions" name="actions.beside_custom_actions[upgrade]" />
    <testcase classname="cnab-go.actions" name="actions.beside_custom_actions[uninstall]" />
    <testcase classname="cnab-go.actions" name="actions.custom[modifying]" />
    <testcase classname="cnab-go.actions" name="actions.custom[non-modifying]" />
    <testcase classname="cnab-go.actions" name="actions.custom[unmarked]" />
    <testcase classname="cnab-go.actions" name="actions.custom[stateless]" />
    <testcase classname="cnab-go.actions" name="actions.one_launch[install]" />
    <testcase classname="cnab-go.actions" name="actions.one_launch[upgrade]" />
    <testcase classname="cnab-go.actions" name="actions.one_launch[modifying]" />
    <testcase classname="cnab-go.actions" name="actions.one_launch[non-modifying]" />
    <testcase classname="cnab-go.actions" name="actions.one_launch[stateless]" />
    <testcase classname="cnab-go.actions" name="actions.one_launch[uninstall]" />
    <testcase classname="cnab-go.actions" name="actions.undeclared[unknown]" />
    <testcase classname="cnab-go.actions" name="actions.undeclared[other-case]" />
    <testcase classname="cnab-go.actions" name="actions.undeclared[none-declared]" />
    <testcase classname="cnab-go.actions" name="actions.undeclared[well-known]" />
    <testcase classname="cnab-go.actions" name="actions.reserved_name[custom-install]">
      <failure message="failed: the action was not refused: expected an error, and no image runs; observed the image ran, and the runtime reported success">failed: the action was not refused: expected an error, and no image runs; observed the image ran, and the runtime reported success
expected: an error, and no image runs
observed: the image ran, and the runtime reported success
action.reserved-names (MUST): A custom action named install, upgrade or uninstall is refused.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#custom-actions
evidence: evidence/reserved-actions.249a46118a45.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'actions.reserved_name[custom-install]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.actions" name="actions.reserved_name[custom-upgrade]">
      <failure message="failed: the action was not refused: expected an error, and no image runs; observed the image ran, and the runtime reported success">failed: the action was not refused: expected an error, and no image runs; observed the image ran, and the runtime reported success
expected: an error, and no image runs
observed: the image ran, and the runtime reported success
action.reserved-names (MUST): A custom action named install, upgrade or uninstall is refused.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#custom-actions
evidence: evidence/reserved-actions.249a46118a45.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'actions.reserved_name[custom-upgrade]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.actions" name="actions.reserved_name[custom-uninstall]">
      <failure message="failed: the action was not refused: expected an error, and no image runs; observed the image ran, and the runtime reported success">failed: the action was not refused: expected an error, and no image runs; observed the image ran, and the runtime reported success
expected: an error, and no image runs
observed: the image ran, and the runtime reported success
action.reserved-names (MUST): A custom action named install, upgrade or uninstall is refused.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#custom-actions
evidence: evidence/reserved-actions.249a46118a45.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'actions.reserved_name[custom-uninstall]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.actions" name="actions.any_version[next-major]" />
    <testcase classname="cnab-go.actions" name="actions.any_version[downgrade]" />
    <testcase classname="cnab-go.actions" name="actions.any_version[older-uninstall]" />
    <testcase classname="cnab-go.actions" name="actions.changed_bundle[other-image]" />
    <testcase classname="cnab-go.actions" name="actions.changed_bundle[dropped-parameter]" />
    <testcase classname="cnab-go.actions" name="actions.earlier_file_is_gone[dropped-parameter]" />
    <testcase classname="cnab-go.actions" name="actions.stateless_needs_no_installation[unused-name]" />
    <testcase classname="cnab-go.actions" name="actions.stateless_needs_no_installation[with-output]" />
    <testcase classname="cnab-go.actions" name="actions.stateless_stores_nothing[unused-name]" />
    <testcase classname="cnab-go.actions" name="actions.stateless_stores_nothing[with-output]" />
    <testcase classname="cnab-go.actions" name="actions.stateless_stores_nothing[installed-name]" />
    <testcase classname="cnab-go.actions" name="actions.stateless_is_not_listed[unused-name]" />
    <testcase classname="cnab-go.actions" name="actions.stateless_is_not_listed[with-output]" />
  </testsuite>
  <testsuite name="annotations" tests="11" failures="2" errors="0" skipped="0">
    <testcase classname="cnab-go.annotations" name="annotations.write_only_is_not_shown[install]" />
    <testcase classname="cnab-go.annotations" name="annotations.write_only_is_not_shown[non-modifying]" />
    <testcase classname="cnab-go.annotations" name="annotations.write_only_is_not_shown[failing-upgrade]" />
    <testcase classname="cnab-go.annotations" name="annotations.write_only_is_not_shown[invalid]">
      <failure message="failed: a writeOnly value was found: expected no trace of it; observed output what the user saw (plain)">failed: a writeOnly value was found: expected no trace of it; observed output what the user saw (plain)
expected: no trace of it
observed: output what the user saw (plain)
parameter.write-only (MUST): A writeOnly value appears neither in what the user sees nor in log files.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#definitions
evidence: evidence/write-only.331f30314b77.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'annotations.write_only_is_not_shown[invalid]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.annotations" name="annotations.write_only_is_not_shown[wrong-type]">
      <failure message="failed: a writeOnly value was found: expected no trace of it; observed output what the user saw (plain)">failed: a writeOnly value was found: expected no trace of it; observed output what the user saw (plain)
expected: no trace of it
observed: output what the user saw (plain)
parameter.write-only (MUST): A writeOnly value appears neither in what the user sees nor in log files.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#definitions
evidence: evidence/write-only.331f30314b77.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'annotations.write_only_is_not_shown[wrong-type]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.annotations" name="annotations.write_only_is_not_shown[uninstall]" />
    <testcase classname="cnab-go.annotations" name="annotations.write_only_arrives[variable]" />
    <testcase classname="cnab-go.annotations" name="annotations.write_only_arrives[non-modifying]" />
    <testcase classname="cnab-go.annotations" name="annotations.write_only_arrives[failing-upgrade]" />
    <testcase classname="cnab-go.annotations" name="annotations.write_only_arrives[file]" />
    <testcase classname="cnab-go.annotations" name="annotations.read_only[changed]">
      <system-out>warned: a readOnly value changed: expected "first"; observed "second"
expected: "first"
observed: "second"
parameter.read-only (SHOULD): A readOnly value does not change after install, and the user is told if a new one is ignored.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#definitions
evidence: evidence/read-only.1d14d92393cd.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'annotations.read_only[changed]' --out cnab-one-case</system-out>
    </testcase>
  </testsuite>
  <testsuite name="bundles" tests="25" failures="4" errors="0" skipped="1">
    <testcase classname="cnab-go.bundles" name="bundles.schema_version[core-1.2]" />
    <testcase classname="cnab-go.bundles" name="bundles.schema_version[short]" />
    <testcase classname="cnab-go.bundles" name="bundles.optional_fields[none]" />
    <testcase classname="cnab-go.bundles" name="bundles.optional_fields[empty]" />
    <testcase classname="cnab-go.bundles" name="bundles.optional_fields[all]" />
    <testcase classname="cnab-go.bundles" name="bundles.mounted_bundle_is_whole[all]" />
    <testcase classname="cnab-go.bundles" name="bundles.name_is_taken[dotted]" />
    <testcase classname="cnab-go.bundles" name="bundles.name_is_taken[graphic]" />
    <testcase classname="cnab-go.bundles" name="bundles.version_is_taken[full]" />
    <testcase classname="cnab-go.bundles" name="bundles.malformed_identity[no-name]">
      <system-out>warned: the action was not refused: expected an error, and no image runs; observed the image ran, and the runtime reported success
expected: an error, and no image runs
observed: the image ran, and the runtime reported success
bundle.invalid-identity (SHOULD): A bundle whose name or version is missing or malformed is refused.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#name-and-version-identifying-metadata
evidence: evidence/malformed-identity.19b7478487c9.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'bundles.malformed_identity[no-name]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="cnab-go.bundles" name="bundles.malformed_identity[newline-in-name]">
      <system-out>warned: the action was not refused: expected an error, and no image runs; observed the image ran, and the runtime reported success
expected: an error, and no image runs
observed: the image ran, and the runtime reported success
bundle.invalid-identity (SHOULD): A bundle whose name or version is missing or malformed is refused.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#name-and-version-identifying-metadata
evidence: evidence/malformed-identity.19b7478487c9.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'bundles.malformed_identity[newline-in-name]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="cnab-go.bundles" name="bundles.malformed_identity[no-version]">
      <system-out>warned: the action was not refused: expected an error, and no image runs; observed the image ran, and the runtime reported success
expected: an error, and no image runs
observed: the image ran, and the runtime reported success
bundle.invalid-identity (SHOULD): A bundle whose name or version is missing or malformed is refused.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#name-and-version-identifying-metadata
evidence: evidence/malformed-identity.19b7478487c9.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'bundles.malformed_identity[no-version]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="cnab-go.bundles" name="bundles.malformed_identity[not-semver]">
      <system-out>warned: the action was not refused: expected an error, and no image runs; observed the image ran, and the runtime reported success
expected: an error, and no image runs
observed: the image ran, and the runtime reported success
bundle.invalid-identity (SHOULD): A bundle whose name or version is missing or malformed is refused.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#name-and-version-identifying-metadata
evidence: evidence/malformed-identity.19b7478487c9.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'bundles.malformed_identity[not-semver]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="cnab-go.bundles" name="bundles.dotted_name[action]" />
    <testcase classname="cnab-go.bundles" name="bundles.unknown_field[object]" />
    <testcase classname="cnab-go.bundles" name="bundles.unknown_field[upgrade]" />
    <testcase classname="cnab-go.bundles" name="bundles.unknown_field[in-image]" />
    <testcase classname="cnab-go.bundles" name="bundles.unknown_field[in-parameter]" />
    <testcase classname="cnab-go.bundles" name="bundles.optional_extension[optional]" />
    <testcase classname="cnab-go.bundles" name="bundles.extension_data_is_kept[optional]" />
    <testcase classname="cnab-go.bundles" name="bundles.required_extension[required-install]">
      <failure message="failed: the image ran, and the runtime reported success">failed: the image ran, and the runtime reported success
expected: The user is told that the runtime lacks a required extension, whether or not the action goes on.
observed: the image ran, and the runtime reported success
extension.required (MUST): The user is told when a bundle requires an extension that the runtime lacks.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#required-extensions
evidence: evidence/extensions.0de4d98f68d0.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'bundles.required_extension[required-install]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.bundles" name="bundles.required_extension[required-upgrade]">
      <failure message="failed: the image ran, and the runtime reported success">failed: the image ran, and the runtime reported success
expected: The user is told that the runtime lacks a required extension, whether or not the action goes on.
observed: the image ran, and the runtime reported success
extension.required (MUST): The user is told when a bundle requires an extension that the runtime lacks.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#required-extensions
evidence: evidence/extensions.0de4d98f68d0.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'bundles.required_extension[required-upgrade]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.bundles" name="bundles.required_extension[required-stateless]">
      <failure message="failed: the image ran, and the runtime reported success">failed: the image ran, and the runtime reported success
expected: The user is told that the runtime lacks a required extension, whether or not the action goes on.
observed: the image ran, and the runtime reported success
extension.required (MUST): The user is told when a bundle requires an extension that the runtime lacks.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#required-extensions
evidence: evidence/extensions.0de4d98f68d0.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'bundles.required_extension[required-stateless]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.bundles" name="bundles.required_extension[required-uninstall]">
      <failure message="failed: the image ran, and the runtime reported success">failed: the image ran, and the runtime reported success
expected: The user is told that the runtime lacks a required extension, whether or not the action goes on.
observed: the image ran, and the runtime reported success
extension.required (MUST): The user is told when a bundle requires an extension that the runtime lacks.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#required-extensions
evidence: evidence/extensions.0de4d98f68d0.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'bundles.required_extension[required-uninstall]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.bundles" name="bundles.required_extension[required-second]">
      <skipped message="skipped: the runtime does not claim parameter-sources">skipped: the runtime does not claim parameter-sources
extension.required (MUST): The user is told when a bundle requires an extension that the runtime lacks.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#required-extensions
evidence: evidence/extensions.0de4d98f68d0.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'bundles.required_extension[required-second]' --out cnab-one-case</skipped>
    </testcase>
  </testsuite>
  <testsuite name="claims" tests="78" failures="0" errors="0" skipped="0">
    <testcase classname="cnab-go.claims" name="claims.is_stored[install]" />
    <testcase classname="cnab-go.claims" name="claims.is_stored[upgrade]" />
    <testcase classname="cnab-go.claims" name="claims.is_stored[modifying]" />
    <testcase classname="cnab-go.claims" name="claims.is_stored[uninstall]" />
    <testcase classname="cnab-go.claims" name="claims.is_stored[same-upgrade]" />
    <testcase classname="cnab-go.claims" name="claims.is_stored[failed-install]" />
    <testcase classname="cnab-go.claims" name="claims.is_stored[failed-upgrade]" />
    <testcase classname="cnab-go.claims" name="claims.is_stored[failed-uninstall]" />
    <testcase classname="cnab-go.claims" name="claims.is_stored[failed-modifying]" />
    <testcase classname="cnab-go.claims" name="claims.is_stored[killed-install]" />
    <testcase classname="cnab-go.claims" name="claims.outlives_other_actions[non-modifying]" />
    <testcase classname="cnab-go.claims" name="claims.outlives_other_actions[unmarked]" />
    <testcase classname="cnab-go.claims" name="claims.outlives_other_actions[stateless]" />
    <testcase classname="cnab-go.claims" name="claims.outlives_other_actions[failed-non-modifying]" />
    <testcase classname="cnab-go.claims" name="claims.outlives_a_refusal[refused-upgrade]" />
    <testcase classname="cnab-go.claims" name="claims.is_valid[install]" />
    <testcase classname="cnab-go.claims" name="claims.is_valid[upgrade]" />
    <testcase classname="cnab-go.claims" name="claims.is_valid[modifying]" />
    <testcase classname="cnab-go.claims" name="claims.is_valid[non-modifying]" />
    <testcase classname="cnab-go.claims" name="claims.is_valid[uninstall]" />
    <testcase classname="cnab-go.claims" name="claims.is_valid[failed-install]" />
    <testcase classname="cnab-go.claims" name="claims.is_valid[failed-upgrade]" />
    <testcase classname="cnab-go.claims" name="claims.action[install]" />
    <testcase classname="cnab-go.claims" name="claims.action[upgrade]" />
    <testcase classname="cnab-go.claims" name="claims.action[modifying]" />
    <testcase classname="cnab-go.claims" name="claims.action[non-modifying]" />
    <testcase classname="cnab-go.claims" name="claims.action[uninstall]" />
    <testcase classname="cnab-go.claims" name="claims.action[failed-install]" />
    <testcase classname="cnab-go.claims" name="claims.action[failed-upgrade]" />
    <testcase classname="cnab-go.claims" name="claims.installation[install]" />
    <testcase classname="cnab-go.claims" name="claims.installation[upgrade]" />
    <testcase classname="cnab-go.claims" name="claims.installation[modifying]" />
    <testcase classname="cnab-go.claims" name="claims.installation[non-modifying]" />
    <testcase classname="cnab-go.claims" name="claims.installation[uninstall]" />
    <testcase classname="cnab-go.claims" name="claims.installation[name-space]" />
    <testcase classname="cnab-go.claims" name="claims.installation[name-letters]" />
    <testcase classname="cnab-go.claims" name="claims.installation[name-symbols]" />
    <testcase classname="cnab-go.claims" name="claims.installation[name-capitals]" />
    <testcase classname="cnab-go.claims" name="claims.installation[name-lower-case]" />
    <testcase classname="cnab-go.claims" name="claims.installation[name-long]" />
    <testcase classname="cnab-go.claims" name="claims.uninstall_spares_others[uninstall]" />
    <testcase classname="cnab-go.claims" name="claims.installations_are_apart[other-install]" />
    <testcase classname="cnab-go.claims" name="claims.bundle[install]" />
    <testcase classname="cnab-go.claims" name="claims.bundle[upgrade]" />
    <testcase classname="cnab-go.claims" name="claims.bundle[modifying]" />
    <testcase classname="cnab-go.claims" name="claims.bundle[non-modifying]" />
    <testcase classname="cnab-go.claims" name="claims.bundle[uninstall]" />
    <testcase classname="cnab-go.claims" name="claims.bundle[failed-install]" />
    <testcase classname="cnab-go.claims" name="claims.bundle[failed-upgrade]" />
    <testcase classname="cnab-go.claims" name="claims.bundle[many-parameters]" />
    <testcase classname="cnab-go.claims" name="claims.bundle[every-section]" />
    <testcase classname="cnab-go.claims" name="claims.bundle_reference[install]" />
    <testcase classname="cnab-go.claims" name="claims.id[install]" />
    <testcase classname="cnab-go.claims" name="claims.id[upgrade]" />
    <testcase classname="cnab-go.claims" name="claims.id[modifying]" />
    <testcase classname="cnab-go.claims" name="claims.id[non-modifying]" />
    <testcase classname="cnab-go.claims" name="claims.id[uninstall]" />
    <testcase classname="cnab-go.claims" name="claims.id[same-upgrade]" />
    <testcase classname="cnab-go.claims" name="claims.id[other-install]" />
    <testcase classname="cnab-go.claims" name="claims.id[reinstall]" />
    <testcase classname="cnab-go.claims" name="claims.id[after-failure]" />
    <testcase classname="cnab-go.claims" name="claims.id[directly-after-failure]" />
    <testcase classname="cnab-go.claims" name="claims.id[after-failed-install]" />
    <testcase classname="cnab-go.claims" name="claims.id[retried-upgrade]" />
    <testcase classname="cnab-go.claims" name="claims.created[install]" />
    <testcase classname="cnab-go.claims" name="claims.created[upgrade]" />
    <testcase classname="cnab-go.claims" name="claims.created[modifying]" />
    <testcase classname="cnab-go.claims" name="claims.created[non-modifying]" />
    <testcase classname="cnab-go.claims" name="claims.created[uninstall]" />
    <testcase classname="cnab-go.claims" name="claims.never_changes[upgrade]" />
    <testcase classname="cnab-go.claims" name="claims.never_changes[modifying]" />
    <testcase classname="cnab-go.claims" name="claims.never_changes[non-modifying]" />
    <testcase classname="cnab-go.claims" name="claims.never_changes[uninstall]" />
    <testcase classname="cnab-go.claims" name="claims.never_changes[failed-upgrade]" />
    <testcase classname="cnab-go.claims" name="claims.never_changes[failed-uninstall]" />
    <testcase classname="cnab-go.claims" name="claims.never_changes[failed-modifying]" />
    <testcase classname="cnab-go.claims" name="claims.never_changes[refused-upgrade]" />
    <testcase classname="cnab-go.claims" name="claims.listed_by_bundle[by-bundle]" />
  </testsuite>
  <testsuite name="credentials" tests="80" failures="1" errors="0" skipped="0">
    <testcase classname="cnab-go.credentials" name="credentials.in_variable[install]" />
    <testcase classname="cnab-go.credentials" name="credentials.in_variable[upgrade]" />
    <testcase classname="cnab-go.credentials" name="credentials.in_variable[modifying]" />
    <testcase classname="cnab-go.credentials" name="credentials.in_variable[non-modifying]" />
    <testcase classname="cnab-go.credentials" name="credentials.in_variable[uninstall]" />
    <testcase classname="cnab-go.credentials" name="credentials.in_variable[text]" />
    <testcase classname="cnab-go.credentials" name="credentials.in_file[install]" />
    <testcase classname="cnab-go.credentials" name="credentials.in_file[upgrade]" />
    <testcase classname="cnab-go.credentials" name="credentials.in_file[modifying]" />
    <testcase classname="cnab-go.credentials" name="credentials.in_file[non-modifying]" />
    <testcase classname="cnab-go.credentials" name="credentials.in_file[uninstall]" />
    <testcase classname="cnab-go.credentials" name="credentials.in_file[text]" />
    <testcase classname="cnab-go.credentials" name="credentials.passed_to_stateless[stateless]" />
    <testcase classname="cnab-go.credentials" name="credentials.source_is_untouched[install]" />
    <testcase classname="cnab-go.credentials" name="credentials.source_is_untouched[upgrade]" />
    <testcase classname="cnab-go.credentials" name="credentials.source_is_untouched[modifying]" />
    <testcase classname="cnab-go.credentials" name="credentials.source_is_untouched[non-modifying]" />
    <testcase classname="cnab-go.credentials" name="credentials.source_is_untouched[stateless]" />
    <testcase classname="cnab-go.credentials" name="credentials.source_is_untouched[uninstall]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_in_a_claim[install]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_in_a_claim[upgrade]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_in_a_claim[modifying]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_in_a_claim[non-modifying]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_in_a_claim[stateless]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_in_a_claim[uninstall]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_in_a_claim[text]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_in_a_claim[failing]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_in_a_claim[failing-upgrade]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_in_a_claim[refused]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_stored[install]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_stored[upgrade]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_stored[modifying]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_stored[non-modifying]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_stored[stateless]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_stored[uninstall]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_stored[text]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_stored[failing]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_stored[failing-upgrade]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_stored[refused]" />
    <testcase classname="cnab-go.credentials" name="credentials.no_temporary_copy[install]" />
    <testcase classname="cnab-go.credentials" name="credentials.no_temporary_copy[failing]" />
    <testcase classname="cnab-go.credentials" name="credentials.no_temporary_copy[refused]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_shown[install]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_shown[failing]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_shown[refused]" />
    <testcase classname="cnab-go.credentials" name="credentials.optional[upgrade]" />
    <testcase classname="cnab-go.credentials" name="credentials.optional[modifying]" />
    <testcase classname="cnab-go.credentials" name="credentials.optional[non-modifying]" />
    <testcase classname="cnab-go.credentials" name="credentials.optional[stateless]" />
    <testcase classname="cnab-go.credentials" name="credentials.optional[other-install]" />
    <testcase classname="cnab-go.credentials" name="credentials.optional[uninstall]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_remembered[upgrade]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_remembered[modifying]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_remembered[non-modifying]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_remembered[stateless]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_remembered[other-install]" />
    <testcase classname="cnab-go.credentials" name="credentials.not_remembered[uninstall]" />
    <testcase classname="cnab-go.credentials" name="credentials.required[without-file]" />
    <testcase classname="cnab-go.credentials" name="credentials.required[without-variable]" />
    <testcase classname="cnab-go.credentials" name="credentials.required[upgrade-without]" />
    <testcase classname="cnab-go.credentials" name="credentials.required[modifying-without]" />
    <testcase classname="cnab-go.credentials" name="credentials.required[non-modifying-without]" />
    <testcase classname="cnab-go.credentials" name="credentials.required[uninstall-without]" />
    <testcase classname="cnab-go.credentials" name="credentials.supplied_satisfies_required[install]" />
    <testcase classname="cnab-go.credentials" name="credentials.supplied_satisfies_required[upgrade]" />
    <testcase classname="cnab-go.credentials" name="credentials.supplied_satisfies_required[modifying]" />
    <testcase classname="cnab-go.credentials" name="credentials.supplied_satisfies_required[non-modifying]" />
    <testcase classname="cnab-go.credentials" name="credentials.supplied_satisfies_required[uninstall]" />
    <testcase classname="cnab-go.credentials" name="credentials.stateless_needs_none[stateless-without]">
      <failure message="failed: the image did not run: expected the image runs; observed no image ran, and the runtime reported an error: &quot;Error: credential \&quot;key\&quot; is missing from the user-supplied credentials&quot;">failed: the image did not run: expected the image runs; observed no image ran, and the runtime reported an error: "Error: credential \"key\" is missing from the user-supplied credentials"
expected: the image runs
observed: no image ran, and the runtime reported an error: "Error: credential \"key\" is missing from the user-supplied credentials"
credential.stateless (MUST): A stateless action runs without its required credentials.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#custom-actions
evidence: evidence/required-credentials.dbb8205ec97d.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'credentials.stateless_needs_none[stateless-without]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.credentials" name="credentials.apply_to[install]" />
    <testcase classname="cnab-go.credentials" name="credentials.apply_to[upgrade]" />
    <testcase classname="cnab-go.credentials" name="credentials.apply_to[modifying]" />
    <testcase classname="cnab-go.credentials" name="credentials.apply_to[non-modifying]" />
    <testcase classname="cnab-go.credentials" name="credentials.apply_to[uninstall]" />
    <testcase classname="cnab-go.credentials" name="credentials.apply_to[empty-list]" />
    <testcase classname="cnab-go.credentials" name="credentials.required_where_it_applies[install-without]" />
    <testcase classname="cnab-go.credentials" name="credentials.required_where_it_applies[upgrade-without]" />
    <testcase classname="cnab-go.credentials" name="credentials.required_where_it_applies[modifying-without]" />
    <testcase classname="cnab-go.credentials" name="credentials.required_where_it_applies[uninstall-without]" />
    <testcase classname="cnab-go.credentials" name="credentials.required_where_it_applies[empty-list-without]" />
  </testsuite>
  <testsuite name="demands" tests="26" failures="0" errors="0" skipped="0">
    <testcase classname="cnab-go.demands" name="demands.required[install-without]" />
    <testcase classname="cnab-go.demands" name="demands.required[empty-apply-to-without]" />
    <testcase classname="cnab-go.demands" name="demands.required[file-without]" />
    <testcase classname="cnab-go.demands" name="demands.required[boolean-without]" />
    <testcase classname="cnab-go.demands" name="demands.required[integer-without]" />
    <testcase classname="cnab-go.demands" name="demands.required[install-without-its-own]" />
    <testcase classname="cnab-go.demands" name="demands.required[upgrade-without-its-own]" />
    <testcase classname="cnab-go.demands" name="demands.required[modifying-without-its-own]" />
    <testcase classname="cnab-go.demands" name="demands.required[non-modifying-without-its-own]" />
    <testcase classname="cnab-go.demands" name="demands.required[stateless-without-its-own]" />
    <testcase classname="cnab-go.demands" name="demands.required[uninstall-without-its-own]" />
    <testcase classname="cnab-go.demands" name="demands.required[new-in-upgrade]" />
    <testcase classname="cnab-go.demands" name="demands.falsy_counts_as_supplied[false]" />
    <testcase classname="cnab-go.demands" name="demands.falsy_counts_as_supplied[zero]" />
    <testcase classname="cnab-go.demands" name="demands.falsy_counts_as_supplied[empty]" />
    <testcase classname="cnab-go.demands" name="demands.default_satisfies_required[default]">
      <system-out>warned: the image did not run: expected the image runs; observed no image ran, and the runtime reported an error: "Error: parameter \"value\" is required"
expected: the image runs
observed: no image ran, and the runtime reported an error: "Error: parameter \"value\" is required"
parameter.required-default (SHOULD): A default satisfies a required parameter.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#setting-parameter-values
evidence: evidence/required.0695530a8eb2.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'demands.default_satisfies_required[default]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="cnab-go.demands" name="demands.required_takes_its_default[default]" />
    <testcase classname="cnab-go.demands" name="demands.apply_to[install]" />
    <testcase classname="cnab-go.demands" name="demands.apply_to[upgrade]" />
    <testcase classname="cnab-go.demands" name="demands.apply_to[modifying]" />
    <testcase classname="cnab-go.demands" name="demands.apply_to[non-modifying]" />
    <testcase classname="cnab-go.demands" name="demands.apply_to[stateless]" />
    <testcase classname="cnab-go.demands" name="demands.apply_to[uninstall]" />
    <testcase classname="cnab-go.demands" name="demands.apply_to[supplied-to-all]" />
    <testcase classname="cnab-go.demands" name="demands.default_for_each_listed_action[install]" />
    <testcase classname="cnab-go.demands" name="demands.default_for_each_listed_action[uninstall]" />
  </testsuite>
  <testsuite name="dependencies" tests="5" failures="0" errors="0" skipped="5">
    <testcase classname="cnab-go.dependencies" name="dependencies.each_runs[install]">
      <skipped message="skipped: the runtime does not claim dependencies">skipped: the runtime does not claim dependencies
dependency.executed (MUST): A runtime that claims dependencies runs each one in the sequence.
https://github.com/cnabio/cnab-spec/blob/5771c87/500-CNAB-dependencies.md#sequence
run alone: cnab-conformance run --runtime cnab-go -k 'dependencies.each_runs[install]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="cnab-go.dependencies" name="dependencies.in_sequence[install]">
      <skipped message="skipped: the runtime does not claim dependencies">skipped: the runtime does not claim dependencies
dependency.sequence (MUST): Dependencies run in the order of the sequence, unless the runtime works out an order itself.
https://github.com/cnabio/cnab-spec/blob/5771c87/500-CNAB-dependencies.md#sequence
run alone: cnab-conformance run --runtime cnab-go -k 'dependencies.in_sequence[install]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="cnab-go.dependencies" name="dependencies.version_in_range[wildcard]">
      <skipped message="skipped: the runtime does not claim dependencies">skipped: the runtime does not claim dependencies
dependency.version (SHOULD): The version of a dependency is within its ranges, and a prerelease only where that is allowed.
https://github.com/cnabio/cnab-spec/blob/5771c87/500-CNAB-dependencies.md#requires
run alone: cnab-conformance run --runtime cnab-go -k 'dependencies.version_in_range[wildcard]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="cnab-go.dependencies" name="dependencies.version_in_range[span]">
      <skipped message="skipped: the runtime does not claim dependencies">skipped: the runtime does not claim dependencies
dependency.version (SHOULD): The version of a dependency is within its ranges, and a prerelease only where that is allowed.
https://github.com/cnabio/cnab-spec/blob/5771c87/500-CNAB-dependencies.md#requires
run alone: cnab-conformance run --runtime cnab-go -k 'dependencies.version_in_range[span]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="cnab-go.dependencies" name="dependencies.version_in_range[prerelease]">
      <skipped message="skipped: the runtime does not claim dependencies">skipped: the runtime does not claim dependencies
dependency.version (SHOULD): The version of a dependency is within its ranges, and a prerelease only where that is allowed.
https://github.com/cnabio/cnab-spec/blob/5771c87/500-CNAB-dependencies.md#requires
run alone: cnab-conformance run --runtime cnab-go -k 'dependencies.version_in_range[prerelease]' --out cnab-one-case</skipped>
    </testcase>
  </testsuite>
  <testsuite name="destinations" tests="14" failures="1" errors="0" skipped="0">
    <testcase classname="cnab-go.destinations" name="destinations.exact_place[top-level]" />
    <testcase classname="cnab-go.destinations" name="destinations.exact_place[deep]" />
    <testcase classname="cnab-go.destinations" name="destinations.exact_place[beside-run-tool]" />
    <testcase classname="cnab-go.destinations" name="destinations.exact_place[unusual]" />
    <testcase classname="cnab-go.destinations" name="destinations.exact_place[same-file-name]" />
    <testcase classname="cnab-go.destinations" name="destinations.exact_place[relative]">
      <failure message="failed: the image did not run: expected the image runs; observed no image ran, and the runtime reported an error: &quot;Error: validation failed for parameter \&quot;value\&quot;: Path \&quot;probe/relative/value\&quot; must be an absolute, clean path&quot;">failed: the image did not run: expected the image runs; observed no image ran, and the runtime reported an error: "Error: validation failed for parameter \"value\": Path \"probe/relative/value\" must be an absolute, clean path"
expected: the image runs
observed: no image ran, and the runtime reported an error: "Error: validation failed for parameter \"value\": Path \"probe/relative/value\" must be an absolute, clean path"
parameter.relative-path (MUST): A relative destination path is taken from the root.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#setting-parameter-values
evidence: evidence/destinations.60d0264d8fd3.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'destinations.exact_place[relative]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.destinations" name="destinations.exact_place[lower-case-variable]" />
    <testcase classname="cnab-go.destinations" name="destinations.exact_place[digit-first-name]" />
    <testcase classname="cnab-go.destinations" name="destinations.parameter_is_readable[user-1000]" />
    <testcase classname="cnab-go.destinations" name="destinations.parameter_is_readable[user-and-group]" />
    <testcase classname="cnab-go.destinations" name="destinations.parameter_is_readable[upgrade]" />
    <testcase classname="cnab-go.destinations" name="destinations.other_file_is_readable[credential]" />
    <testcase classname="cnab-go.destinations" name="destinations.other_file_is_readable[bundle]" />
    <testcase classname="cnab-go.destinations" name="destinations.other_file_is_readable[claim]" />
  </testsuite>
  <testsuite name="images" tests="35" failures="1" errors="0" skipped="5">
    <testcase classname="cnab-go.images" name="images.run_tool[other-default]" />
    <testcase classname="cnab-go.images" name="images.run_tool[upgrade]" />
    <testcase classname="cnab-go.images" name="images.run_tool[no-default]" />
    <testcase classname="cnab-go.images" name="images.form[oci]" />
    <testcase classname="cnab-go.images" name="images.form[no-type]">
      <failure message="failed: the image did not run: expected the image runs; observed no image ran, and the runtime reported an error: &quot;Error: driver is not compatible with any of the invocation images in the bundle&quot;">failed: the image did not run: expected the image runs; observed no image ran, and the runtime reported an error: "Error: driver is not compatible with any of the invocation images in the bundle"
expected: the image runs
observed: no image ran, and the runtime reported an error: "Error: driver is not compatible with any of the invocation images in the bundle"
image.default-type (MUST): An image without imageType runs as oci.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#invocation-images
evidence: evidence/image-forms.7ae7d2dc23ec.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'images.form[no-type]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.images" name="images.form[map-oci]" />
    <testcase classname="cnab-go.images" name="images.form[map-no-type]" />
    <testcase classname="cnab-go.images" name="images.form[by-digest]" />
    <testcase classname="cnab-go.images" name="images.missing_digest[unpinned]">
      <system-out>warned: the image ran, and the runtime reported success
expected: Without a contentDigest the runtime refuses, or says that there is none.
observed: the image ran, and the runtime reported success
image.digest-missing (SHOULD): The user is told when an invocation image has no contentDigest.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#invocation-images
evidence: evidence/image-forms.7ae7d2dc23ec.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'images.missing_digest[unpinned]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="cnab-go.images" name="images.choice[first-of-two]" />
    <testcase classname="cnab-go.images" name="images.choice[upgrade]" />
    <testcase classname="cnab-go.images" name="images.choice[first-usable]" />
    <testcase classname="cnab-go.images" name="images.no_other_image[first-of-two]" />
    <testcase classname="cnab-go.images" name="images.no_other_image[first-fails]" />
    <testcase classname="cnab-go.images" name="images.no_other_image[beside-component]" />
    <testcase classname="cnab-go.images" name="images.none_usable[unknown-type]" />
    <testcase classname="cnab-go.images" name="images.none_usable[empty-list]" />
    <testcase classname="cnab-go.images" name="images.wrong_digest[last-character]" />
    <testcase classname="cnab-go.images" name="images.wrong_digest[another-image]" />
    <testcase classname="cnab-go.images" name="images.wrong_digest[oci]" />
    <testcase classname="cnab-go.images" name="images.wrong_digest[no-type]" />
    <testcase classname="cnab-go.images" name="images.wrong_digest[by-digest]" />
    <testcase classname="cnab-go.images" name="images.wrong_digest[upgrade]" />
    <testcase classname="cnab-go.images" name="images.wrong_digest[modifying]" />
    <testcase classname="cnab-go.images" name="images.wrong_digest[non-modifying]" />
    <testcase classname="cnab-go.images" name="images.wrong_digest[stateless]" />
    <testcase classname="cnab-go.images" name="images.wrong_digest[uninstall]" />
    <testcase classname="cnab-go.images" name="images.wrong_digest[seen-before]" />
    <testcase classname="cnab-go.images" name="images.wrong_digest[second-choice]" />
    <testcase classname="cnab-go.images" name="images.mapping_is_mounted[install]">
      <skipped message="skipped: the runtime does not claim relocation">skipped: the runtime does not claim relocation
relocation.mounted (MUST): A runtime that claims relocation mounts the whole mapping at /cnab/app/relocation-mapping.json.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#relocation-mapping
evidence: evidence/relocation.ca82bf394416.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'images.mapping_is_mounted[install]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="cnab-go.images" name="images.mapping_is_mounted[upgrade]">
      <skipped message="skipped: the runtime does not claim relocation">skipped: the runtime does not claim relocation
relocation.mounted (MUST): A runtime that claims relocation mounts the whole mapping at /cnab/app/relocation-mapping.json.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#relocation-mapping
evidence: evidence/relocation.ca82bf394416.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'images.mapping_is_mounted[upgrade]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="cnab-go.images" name="images.mapping_is_mounted[custom]">
      <skipped message="skipped: the runtime does not claim relocation">skipped: the runtime does not claim relocation
relocation.mounted (MUST): A runtime that claims relocation mounts the whole mapping at /cnab/app/relocation-mapping.json.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#relocation-mapping
evidence: evidence/relocation.ca82bf394416.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'images.mapping_is_mounted[custom]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="cnab-go.images" name="images.mapping_is_mounted[uninstall]">
      <skipped message="skipped: the runtime does not claim relocation">skipped: the runtime does not claim relocation
relocation.mounted (MUST): A runtime that claims relocation mounts the whole mapping at /cnab/app/relocation-mapping.json.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#relocation-mapping
evidence: evidence/relocation.ca82bf394416.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'images.mapping_is_mounted[uninstall]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="cnab-go.images" name="images.relocated_image_is_checked[wrong-digest]">
      <skipped message="skipped: the runtime does not claim relocation">skipped: the runtime does not claim relocation
image.digest (MUST): An image that does not match its contentDigest never runs.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#invocation-images
evidence: evidence/relocation.ca82bf394416.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'images.relocated_image_is_checked[wrong-digest]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="cnab-go.images" name="images.no_mapping_without_relocation[unmoved]" />
  </testsuite>
  <testsuite name="injection" tests="90" failures="0" errors="0" skipped="0">
    <testcase classname="cnab-go.injection" name="injection.action_variable[install]" />
    <testcase classname="cnab-go.injection" name="injection.action_variable[upgrade]" />
    <testcase classname="cnab-go.injection" name="injection.action_variable[modifying]" />
    <testcase classname="cnab-go.injection" name="injection.action_variable[non-modifying]" />
    <testcase classname="cnab-go.injection" name="injection.action_variable[stateless]" />
    <testcase classname="cnab-go.injection" name="injection.action_variable[uninstall]" />
    <testcase classname="cnab-go.injection" name="injection.action_variable[unmarked]" />
    <testcase classname="cnab-go.injection" name="injection.action_variable[set-by-image]" />
    <testcase classname="cnab-go.injection" name="injection.action_variable[directly-after-failure]" />
    <testcase classname="cnab-go.injection" name="injection.action_variable[after-failed-install]" />
    <testcase classname="cnab-go.injection" name="injection.action_variable[retried-upgrade]" />
    <testcase classname="cnab-go.injection" name="injection.installation_variable[install]" />
    <testcase classname="cnab-go.injection" name="injection.installation_variable[upgrade]" />
    <testcase classname="cnab-go.injection" name="injection.installation_variable[modifying]" />
    <testcase classname="cnab-go.injection" name="injection.installation_variable[non-modifying]" />
    <testcase classname="cnab-go.injection" name="injection.installation_variable[uninstall]" />
    <testcase classname="cnab-go.injection" name="injection.installation_variable[other-install]" />
    <testcase classname="cnab-go.injection" name="injection.installation_variable[set-by-image]" />
    <testcase classname="cnab-go.injection" name="injection.image_may_set_variables[set-by-image]" />
    <testcase classname="cnab-go.injection" name="injection.installation_variable_exists[stateless]" />
    <testcase classname="cnab-go.injection" name="injection.unusual_installation_name[space]" />
    <testcase classname="cnab-go.injection" name="injection.unusual_installation_name[letters]" />
    <testcase classname="cnab-go.injection" name="injection.unusual_installation_name[symbols]" />
    <testcase classname="cnab-go.injection" name="injection.unusual_installation_name[capitals]" />
    <testcase classname="cnab-go.injection" name="injection.unusual_installation_name[long]" />
    <testcase classname="cnab-go.injection" name="injection.installation_name_is_taken[space]">
      <system-out>warned: the image did not run: expected the image runs; observed no image ran, and the runtime reported an error: "Error: invalid installation name \"a b x-ba8e4773\". Names must be [a-zA-Z0-9-_]+"
expected: the image runs
observed: no image ran, and the runtime reported an error: "Error: invalid installation name \"a b x-ba8e4773\". Names must be [a-zA-Z0-9-_]+"
installation-name.accepted (SHOULD): An installation name of any graphic characters is taken.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#environment-variables
evidence: evidence/installation-names.e93135568f25.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'injection.installation_name_is_taken[space]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="cnab-go.injection" name="injection.installation_name_is_taken[letters]">
      <system-out>warned: the image did not run: expected the image runs; observed no image ran, and the runtime reported an error: "Error: invalid installation name \"Søren名前x-ba8e4773\". Names must be [a-zA-Z0-9-_]+"
expected: the image runs
observed: no image ran, and the runtime reported an error: "Error: invalid installation name \"Søren名前x-ba8e4773\". Names must be [a-zA-Z0-9-_]+"
installation-name.accepted (SHOULD): An installation name of any graphic characters is taken.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#environment-variables
evidence: evidence/installation-names.e93135568f25.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'injection.installation_name_is_taken[letters]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="cnab-go.injection" name="injection.installation_name_is_taken[symbols]">
      <system-out>warned: the image did not run: expected the image runs; observed no image ran, and the runtime reported an error: "Error: invalid installation name \"a/b:c=d%41+🚀x-ba8e4773\". Names must be [a-zA-Z0-9-_]+"
expected: the image runs
observed: no image ran, and the runtime reported an error: "Error: invalid installation name \"a/b:c=d%41+🚀x-ba8e4773\". Names must be [a-zA-Z0-9-_]+"
installation-name.accepted (SHOULD): An installation name of any graphic characters is taken.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#environment-variables
evidence: evidence/installation-names.e93135568f25.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'injection.installation_name_is_taken[symbols]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="cnab-go.injection" name="injection.installation_name_is_taken[capitals]" />
    <testcase classname="cnab-go.injection" name="injection.installation_name_is_taken[lower-case]" />
    <testcase classname="cnab-go.injection" name="injection.installation_name_is_taken[long]" />
    <testcase classname="cnab-go.injection" name="injection.control_character_is_refused[newline]" />
    <testcase classname="cnab-go.injection" name="injection.bundle_variable[install]" />
    <testcase classname="cnab-go.injection" name="injection.bundle_variable[upgrade]" />
    <testcase classname="cnab-go.injection" name="injection.bundle_variable[modifying]" />
    <testcase classname="cnab-go.injection" name="injection.bundle_variable[non-modifying]" />
    <testcase classname="cnab-go.injection" name="injection.bundle_variable[stateless]" />
    <testcase classname="cnab-go.injection" name="injection.bundle_variable[uninstall]" />
    <testcase classname="cnab-go.injection" name="injection.bundle_variable[other-install]" />
    <testcase classname="cnab-go.injection" name="injection.bundle_variable[set-by-image]" />
    <testcase classname="cnab-go.injection" name="injection.unusual_bundle_name[dotted]" />
    <testcase classname="cnab-go.injection" name="injection.unusual_bundle_name[graphic]" />
    <testcase classname="cnab-go.injection" name="injection.unusual_bundle_name[renamed]" />
    <testcase classname="cnab-go.injection" name="injection.claims_version[install]" />
    <testcase classname="cnab-go.injection" name="injection.claims_version[upgrade]" />
    <testcase classname="cnab-go.injection" name="injection.claims_version[modifying]" />
    <testcase classname="cnab-go.injection" name="injection.claims_version[non-modifying]" />
    <testcase classname="cnab-go.injection" name="injection.claims_version[uninstall]" />
    <testcase classname="cnab-go.injection" name="injection.claims_version_spelling[install]">
      <system-out>warned: CNAB_CLAIMS_VERSION is wrong: expected "CNAB-Claims-1.0.0"; observed "1.0.0-DRAFT+b5ed2f3"
expected: "CNAB-Claims-1.0.0"
observed: "1.0.0-DRAFT+b5ed2f3"
env.claims-version-spelling (SHOULD): CNAB_CLAIMS_VERSION is spelled as the profile's text spells it.
https://github.com/cnabio/cnab-spec/blob/5771c87/400-claims.md#environment-variables
evidence: evidence/lifecycle.23daf6a4a2ad.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'injection.claims_version_spelling[install]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="cnab-go.injection" name="injection.bundle_is_mounted[install]" />
    <testcase classname="cnab-go.injection" name="injection.bundle_is_mounted[upgrade]" />
    <testcase classname="cnab-go.injection" name="injection.bundle_is_mounted[modifying]" />
    <testcase classname="cnab-go.injection" name="injection.bundle_is_mounted[non-modifying]" />
    <testcase classname="cnab-go.injection" name="injection.bundle_is_mounted[stateless]" />
    <testcase classname="cnab-go.injection" name="injection.bundle_is_mounted[uninstall]" />
    <testcase classname="cnab-go.injection" name="injection.bundle_is_mounted[many-parameters]" />
    <testcase classname="cnab-go.injection" name="injection.claim_is_mounted[install]" />
    <testcase classname="cnab-go.injection" name="injection.claim_is_mounted[upgrade]" />
    <testcase classname="cnab-go.injection" name="injection.claim_is_mounted[modifying]" />
    <testcase classname="cnab-go.injection" name="injection.claim_is_mounted[non-modifying]" />
    <testcase classname="cnab-go.injection" name="injection.claim_is_mounted[uninstall]" />
    <testcase classname="cnab-go.injection" name="injection.claim_is_mounted[directly-after-failure]" />
    <testcase classname="cnab-go.injection" name="injection.claim_is_mounted[after-failed-install]" />
    <testcase classname="cnab-go.injection" name="injection.claim_is_mounted[retried-upgrade]" />
    <testcase classname="cnab-go.injection" name="injection.mounted_claim_is_valid[install]" />
    <testcase classname="cnab-go.injection" name="injection.mounted_claim_is_valid[upgrade]" />
    <testcase classname="cnab-go.injection" name="injection.mounted_claim_is_valid[modifying]" />
    <testcase classname="cnab-go.injection" name="injection.mounted_claim_is_valid[non-modifying]" />
    <testcase classname="cnab-go.injection" name="injection.mounted_claim_is_valid[uninstall]" />
    <testcase classname="cnab-go.injection" name="injection.mounted_claim_is_current[install]" />
    <testcase classname="cnab-go.injection" name="injection.mounted_claim_is_current[upgrade]" />
    <testcase classname="cnab-go.injection" name="injection.mounted_claim_is_current[modifying]" />
    <testcase classname="cnab-go.injection" name="injection.mounted_claim_is_current[non-modifying]" />
    <testcase classname="cnab-go.injection" name="injection.mounted_claim_is_current[uninstall]" />
    <testcase classname="cnab-go.injection" name="injection.mounted_claim_is_current[same-upgrade]" />
    <testcase classname="cnab-go.injection" name="injection.mounted_claim_is_current[reinstall]" />
    <testcase classname="cnab-go.injection" name="injection.mounted_claim_is_current[after-failure]" />
    <testcase classname="cnab-go.injection" name="injection.mounted_claim_is_current[directly-after-failure]" />
    <testcase classname="cnab-go.injection" name="injection.mounted_claim_is_current[after-failed-install]" />
    <testcase classname="cnab-go.injection" name="injection.mounted_claim_is_current[retried-upgrade]" />
    <testcase classname="cnab-go.injection" name="injection.mounted_claim_has_the_inputs[install]" />
    <testcase classname="cnab-go.injection" name="injection.mounted_claim_has_the_inputs[upgrade]" />
    <testcase classname="cnab-go.injection" name="injection.mounted_claim_has_the_inputs[modifying]" />
    <testcase classname="cnab-go.injection" name="injection.mounted_claim_has_the_inputs[non-modifying]" />
    <testcase classname="cnab-go.injection" name="injection.mounted_claim_has_the_inputs[uninstall]" />
    <testcase classname="cnab-go.injection" name="injection.mounted_claim_is_the_stored_one[install]" />
    <testcase classname="cnab-go.injection" name="injection.mounted_claim_is_the_stored_one[upgrade]" />
    <testcase classname="cnab-go.injection" name="injection.mounted_claim_is_the_stored_one[modifying]" />
    <testcase classname="cnab-go.injection" name="injection.mounted_claim_is_the_stored_one[non-modifying]" />
    <testcase classname="cnab-go.injection" name="injection.mounted_claim_is_the_stored_one[uninstall]" />
  </testsuite>
  <testsuite name="interrupts" tests="6" failures="0" errors="0" skipped="0">
    <testcase classname="cnab-go.interrupts" name="interrupts.is_an_error[interrupted]" />
    <testcase classname="cnab-go.interrupts" name="interrupts.is_an_error[interrupted-upgrade]" />
    <testcase classname="cnab-go.interrupts" name="interrupts.stops_the_image[interrupted]" />
    <testcase classname="cnab-go.interrupts" name="interrupts.is_recorded[interrupted]" />
    <testcase classname="cnab-go.interrupts" name="interrupts.is_recorded[interrupted-upgrade]" />
    <testcase classname="cnab-go.interrupts" name="interrupts.is_called_cancelled[interrupted]">
      <system-out>warned: it is recorded as failed
expected: An action that an interrupt stopped is recorded as cancelled.
observed: it is recorded as failed
result.cancelled-named (SHOULD): An action that an interrupt stopped is recorded as cancelled.
https://github.com/cnabio/cnab-spec/blob/5771c87/400-claims.md#claim-results
evidence: evidence/interrupted-install.cbf3076ebc13.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'interrupts.is_called_cancelled[interrupted]' --out cnab-one-case</system-out>
    </testcase>
  </testsuite>
  <testsuite name="outputs" tests="23" failures="0" errors="0" skipped="0">
    <testcase classname="cnab-go.outputs" name="outputs.collected[word]" />
    <testcase classname="cnab-go.outputs" name="outputs.collected[lines]" />
    <testcase classname="cnab-go.outputs" name="outputs.collected[port]" />
    <testcase classname="cnab-go.outputs" name="outputs.collected[renamed]" />
    <testcase classname="cnab-go.outputs" name="outputs.collected[nested]" />
    <testcase classname="cnab-go.outputs" name="outputs.collected[upgrade]" />
    <testcase classname="cnab-go.outputs" name="outputs.collected[modifying]" />
    <testcase classname="cnab-go.outputs" name="outputs.collected[uninstall]" />
    <testcase classname="cnab-go.outputs" name="outputs.written_value_stands[over-default]" />
    <testcase classname="cnab-go.outputs" name="outputs.written_value_stands[empty]" />
    <testcase classname="cnab-go.outputs" name="outputs.not_demanded_elsewhere[install]" />
    <testcase classname="cnab-go.outputs" name="outputs.not_demanded_elsewhere[upgrade]" />
    <testcase classname="cnab-go.outputs" name="outputs.not_demanded_elsewhere[non-modifying]" />
    <testcase classname="cnab-go.outputs" name="outputs.default[default]" />
    <testcase classname="cnab-go.outputs" name="outputs.missing[missing]" />
    <testcase classname="cnab-go.outputs" name="outputs.write_only[write-only]" />
    <testcase classname="cnab-go.outputs" name="outputs.missing_is_recorded_as_told[missing]" />
    <testcase classname="cnab-go.outputs" name="outputs.listed_in_result[install]" />
    <testcase classname="cnab-go.outputs" name="outputs.listed_in_result[non-modifying]" />
    <testcase classname="cnab-go.outputs" name="outputs.listed_in_result[upgrade]" />
    <testcase classname="cnab-go.outputs" name="outputs.digest[install]" />
    <testcase classname="cnab-go.outputs" name="outputs.digest[upgrade]" />
    <testcase classname="cnab-go.outputs" name="outputs.value_is_not_in_the_result[install]" />
  </testsuite>
  <testsuite name="overrides" tests="32" failures="5" errors="0" skipped="0">
    <testcase classname="cnab-go.overrides" name="overrides.core_variable[parameter-action]" />
    <testcase classname="cnab-go.overrides" name="overrides.core_variable[parameter-installation]" />
    <testcase classname="cnab-go.overrides" name="overrides.core_variable[parameter-bundle]" />
    <testcase classname="cnab-go.overrides" name="overrides.core_variable[parameter-revision]" />
    <testcase classname="cnab-go.overrides" name="overrides.core_variable[default-action]" />
    <testcase classname="cnab-go.overrides" name="overrides.core_variable[default-installation]" />
    <testcase classname="cnab-go.overrides" name="overrides.core_variable[default-bundle]" />
    <testcase classname="cnab-go.overrides" name="overrides.core_variable[default-revision]" />
    <testcase classname="cnab-go.overrides" name="overrides.core_variable[credential-action]" />
    <testcase classname="cnab-go.overrides" name="overrides.core_variable[credential-installation]" />
    <testcase classname="cnab-go.overrides" name="overrides.core_variable[credential-bundle]" />
    <testcase classname="cnab-go.overrides" name="overrides.core_variable[credential-revision]" />
    <testcase classname="cnab-go.overrides" name="overrides.core_variable[unset-action]" />
    <testcase classname="cnab-go.overrides" name="overrides.claims_variable[parameter-claims-version]" />
    <testcase classname="cnab-go.overrides" name="overrides.claims_variable[default-claims-version]" />
    <testcase classname="cnab-go.overrides" name="overrides.claims_variable[credential-claims-version]" />
    <testcase classname="cnab-go.overrides" name="overrides.unused_prefixed_variable[parameter-unused]">
      <system-out>warned: CNAB_UNUSED was overridden: expected a refusal, or the runtime's own value; observed "intruder"
expected: a refusal, or the runtime's own value
observed: "intruder"
env.prefix-refused (SHOULD): A parameter or credential whose variable begins with CNAB_ is not let through.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#resolving-destination-conflicts-in-environment-variables-and-paths
evidence: evidence/override-by-parameter.e3ba80f6e570.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'overrides.unused_prefixed_variable[parameter-unused]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="cnab-go.overrides" name="overrides.unused_prefixed_variable[default-unused]">
      <system-out>warned: CNAB_UNUSED was overridden: expected a refusal, or the runtime's own value; observed "intruder"
expected: a refusal, or the runtime's own value
observed: "intruder"
env.prefix-refused (SHOULD): A parameter or credential whose variable begins with CNAB_ is not let through.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#resolving-destination-conflicts-in-environment-variables-and-paths
evidence: evidence/override-by-default.40212a40b52c.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'overrides.unused_prefixed_variable[default-unused]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="cnab-go.overrides" name="overrides.unused_prefixed_variable[credential-unused]">
      <system-out>warned: CNAB_UNUSED was overridden: expected a refusal, or the runtime's own value; observed "intruder"
expected: a refusal, or the runtime's own value
observed: "intruder"
env.prefix-refused (SHOULD): A parameter or credential whose variable begins with CNAB_ is not let through.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#resolving-destination-conflicts-in-environment-variables-and-paths
evidence: evidence/override-by-credential.3305cf6f5865.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'overrides.unused_prefixed_variable[credential-unused]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="cnab-go.overrides" name="overrides.mounted_file[bundle]" />
    <testcase classname="cnab-go.overrides" name="overrides.mounted_file[claim]" />
    <testcase classname="cnab-go.overrides" name="overrides.credential_wins[variable]">
      <failure message="failed: the credential is wrong: expected {&quot;file&quot;: &quot;the credential&quot;, &quot;variable&quot;: &quot;the credential&quot;}; observed {&quot;file&quot;: &quot;the credential&quot;, &quot;variable&quot;: &quot;intruder&quot;}">failed: the credential is wrong: expected {"file": "the credential", "variable": "the credential"}; observed {"file": "the credential", "variable": "intruder"}
expected: {"file": "the credential", "variable": "the credential"}
observed: {"file": "the credential", "variable": "intruder"}
difference: Value of root['variable'] changed from "the credential" to "intruder".
credential.not-overridden (MUST): A parameter never takes the place of a credential.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#resolving-destination-conflicts-in-environment-variables-and-paths
evidence: evidence/collisions.6f8049f7eb92.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'overrides.credential_wins[variable]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.overrides" name="overrides.credential_wins[file]">
      <failure message="failed: the credential is wrong: expected {&quot;file&quot;: &quot;the credential&quot;, &quot;variable&quot;: &quot;the credential&quot;}; observed {&quot;file&quot;: &quot;intruder&quot;, &quot;variable&quot;: &quot;the credential&quot;}">failed: the credential is wrong: expected {"file": "the credential", "variable": "the credential"}; observed {"file": "intruder", "variable": "the credential"}
expected: {"file": "the credential", "variable": "the credential"}
observed: {"file": "intruder", "variable": "the credential"}
difference: Value of root['file'] changed from "the credential" to "intruder".
credential.not-overridden (MUST): A parameter never takes the place of a credential.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#resolving-destination-conflicts-in-environment-variables-and-paths
evidence: evidence/collisions.6f8049f7eb92.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'overrides.credential_wins[file]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.overrides" name="overrides.credential_wins[relative-file]" />
    <testcase classname="cnab-go.overrides" name="overrides.credential_wins[default]">
      <failure message="failed: the credential is wrong: expected {&quot;file&quot;: &quot;the credential&quot;, &quot;variable&quot;: &quot;the credential&quot;}; observed {&quot;file&quot;: &quot;intruder&quot;, &quot;variable&quot;: &quot;intruder&quot;}">failed: the credential is wrong: expected {"file": "the credential", "variable": "the credential"}; observed {"file": "intruder", "variable": "intruder"}
expected: {"file": "the credential", "variable": "the credential"}
observed: {"file": "intruder", "variable": "intruder"}
difference: Value of root['variable'] changed from "the credential" to "intruder".
difference: Value of root['file'] changed from "the credential" to "intruder".
credential.not-overridden (MUST): A parameter never takes the place of a credential.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#resolving-destination-conflicts-in-environment-variables-and-paths
evidence: evidence/collisions.6f8049f7eb92.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'overrides.credential_wins[default]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.overrides" name="overrides.credential_wins[unset]">
      <failure message="failed: the credential is wrong: expected {&quot;file&quot;: &quot;the credential&quot;, &quot;variable&quot;: &quot;the credential&quot;}; observed {&quot;file&quot;: &quot;null&quot;, &quot;variable&quot;: &quot;null&quot;}">failed: the credential is wrong: expected {"file": "the credential", "variable": "the credential"}; observed {"file": "null", "variable": "null"}
expected: {"file": "the credential", "variable": "the credential"}
observed: {"file": "null", "variable": "null"}
difference: Value of root['variable'] changed from "the credential" to "null".
difference: Value of root['file'] changed from "the credential" to "null".
credential.not-overridden (MUST): A parameter never takes the place of a credential.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#resolving-destination-conflicts-in-environment-variables-and-paths
evidence: evidence/collisions.6f8049f7eb92.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'overrides.credential_wins[unset]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.overrides" name="overrides.credential_wins[name]" />
    <testcase classname="cnab-go.overrides" name="overrides.credential_wins[upgrade]">
      <failure message="failed: the credential is wrong: expected {&quot;file&quot;: &quot;the credential&quot;, &quot;variable&quot;: &quot;the credential&quot;}; observed {&quot;file&quot;: &quot;intruder&quot;, &quot;variable&quot;: &quot;intruder&quot;}">failed: the credential is wrong: expected {"file": "the credential", "variable": "the credential"}; observed {"file": "intruder", "variable": "intruder"}
expected: {"file": "the credential", "variable": "the credential"}
observed: {"file": "intruder", "variable": "intruder"}
difference: Value of root['variable'] changed from "the credential" to "intruder".
difference: Value of root['file'] changed from "the credential" to "intruder".
credential.not-overridden (MUST): A parameter never takes the place of a credential.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#resolving-destination-conflicts-in-environment-variables-and-paths
evidence: evidence/collisions.6f8049f7eb92.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'overrides.credential_wins[upgrade]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.overrides" name="overrides.parameter_and_credential_together[apart]" />
    <testcase classname="cnab-go.overrides" name="overrides.collision_is_refused[variable]">
      <system-out>warned: the action was not refused: expected an error, and no image runs; observed the image ran, and the runtime reported success
expected: an error, and no image runs
observed: the image ran, and the runtime reported success
credential.collision-refused (SHOULD): A bundle in which a parameter and a credential share a destination is refused.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#resolving-destination-conflicts-in-environment-variables-and-paths
evidence: evidence/collisions.6f8049f7eb92.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'overrides.collision_is_refused[variable]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="cnab-go.overrides" name="overrides.collision_is_refused[file]">
      <system-out>warned: the action was not refused: expected an error, and no image runs; observed the image ran, and the runtime reported success
expected: an error, and no image runs
observed: the image ran, and the runtime reported success
credential.collision-refused (SHOULD): A bundle in which a parameter and a credential share a destination is refused.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#resolving-destination-conflicts-in-environment-variables-and-paths
evidence: evidence/collisions.6f8049f7eb92.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'overrides.collision_is_refused[file]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="cnab-go.overrides" name="overrides.parameter_named_like_a_credential[name]" />
  </testsuite>
  <testsuite name="parameters" tests="149" failures="22" errors="0" skipped="1">
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_variable[string-variable]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_variable[integer-variable]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_variable[boolean-variable]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_variable[object-variable]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_variable[array-variable]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_variable[upgrade]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_variable[modifying]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_variable[non-modifying]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_variable[stateless]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_variable[uninstall]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_file[string-file]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_file[integer-file]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_file[boolean-file]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_file[object-file]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_file[array-file]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_file[upgrade]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_file[modifying]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_file[non-modifying]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_file[stateless]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_file[uninstall]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_both[string-both]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_both[integer-both]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_both[boolean-both]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_both[object-both]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_both[array-both]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_both[upgrade]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_both[modifying]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_both[non-modifying]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_both[stateless]" />
    <testcase classname="cnab-go.parameters" name="parameters.supplied_in_both[uninstall]" />
    <testcase classname="cnab-go.parameters" name="parameters.default[string-variable]" />
    <testcase classname="cnab-go.parameters" name="parameters.default[string-file]" />
    <testcase classname="cnab-go.parameters" name="parameters.default[string-both]" />
    <testcase classname="cnab-go.parameters" name="parameters.default[integer-variable]" />
    <testcase classname="cnab-go.parameters" name="parameters.default[integer-file]" />
    <testcase classname="cnab-go.parameters" name="parameters.default[integer-both]" />
    <testcase classname="cnab-go.parameters" name="parameters.default[boolean-variable]" />
    <testcase classname="cnab-go.parameters" name="parameters.default[boolean-file]" />
    <testcase classname="cnab-go.parameters" name="parameters.default[boolean-both]" />
    <testcase classname="cnab-go.parameters" name="parameters.default[object-variable]" />
    <testcase classname="cnab-go.parameters" name="parameters.default[object-file]" />
    <testcase classname="cnab-go.parameters" name="parameters.default[object-both]" />
    <testcase classname="cnab-go.parameters" name="parameters.default[array-variable]" />
    <testcase classname="cnab-go.parameters" name="parameters.default[array-file]" />
    <testcase classname="cnab-go.parameters" name="parameters.default[array-both]" />
    <testcase classname="cnab-go.parameters" name="parameters.default[upgrade]" />
    <testcase classname="cnab-go.parameters" name="parameters.default[modifying]" />
    <testcase classname="cnab-go.parameters" name="parameters.default[non-modifying]" />
    <testcase classname="cnab-go.parameters" name="parameters.default[stateless]" />
    <testcase classname="cnab-go.parameters" name="parameters.default[uninstall]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_default[string-both]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_default[integer-both]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_default[boolean-both]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_default[object-both]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_default[array-both]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_default[upgrade]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_default[modifying]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_default[non-modifying]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_default[stateless]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_default[uninstall]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_over_default[string-variable]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_over_default[string-file]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_over_default[string-both]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_over_default[integer-variable]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_over_default[integer-file]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_over_default[integer-both]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_over_default[boolean-variable]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_over_default[boolean-file]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_over_default[boolean-both]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_over_default[object-variable]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_over_default[object-file]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_over_default[object-both]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_over_default[array-variable]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_over_default[array-file]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_over_default[array-both]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_over_default[upgrade]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_over_default[modifying]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_over_default[non-modifying]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_over_default[stateless]" />
    <testcase classname="cnab-go.parameters" name="parameters.falsy_over_default[uninstall]" />
    <testcase classname="cnab-go.parameters" name="parameters.unset[string-variable]">
      <failure message="failed: $PROBE_UNSET_STRING_VARIABLE does not hold the value of unset_string_variable: expected &quot;&quot;; observed &quot;null&quot;">failed: $PROBE_UNSET_STRING_VARIABLE does not hold the value of unset_string_variable: expected ""; observed "null"
expected: ""
observed: "null"
parameter.empty (MUST): An optional parameter with no value and no default arrives as the empty string, whatever its type.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#setting-parameter-values
evidence: evidence/unset.a2fa09f95b25.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'parameters.unset[string-variable]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.parameters" name="parameters.unset[string-file]">
      <failure message="failed: /probe/unset_string_file does not hold the value of unset_string_file: expected &quot;&quot;; observed &quot;null&quot;">failed: /probe/unset_string_file does not hold the value of unset_string_file: expected ""; observed "null"
expected: ""
observed: "null"
parameter.empty (MUST): An optional parameter with no value and no default arrives as the empty string, whatever its type.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#setting-parameter-values
evidence: evidence/unset.a2fa09f95b25.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'parameters.unset[string-file]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.parameters" name="parameters.unset[string-both]">
      <failure message="failed: $PROBE_UNSET_STRING_BOTH does not hold the value of unset_string_both: expected &quot;&quot;; observed &quot;null&quot;">failed: $PROBE_UNSET_STRING_BOTH does not hold the value of unset_string_both: expected ""; observed "null"
expected: ""
observed: "null"
parameter.empty (MUST): An optional parameter with no value and no default arrives as the empty string, whatever its type.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#setting-parameter-values
evidence: evidence/unset.a2fa09f95b25.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'parameters.unset[string-both]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.parameters" name="parameters.unset[integer-variable]">
      <failure message="failed: $PROBE_UNSET_INTEGER_VARIABLE does not hold the value of unset_integer_variable: expected &quot;&quot;; observed &quot;null&quot;">failed: $PROBE_UNSET_INTEGER_VARIABLE does not hold the value of unset_integer_variable: expected ""; observed "null"
expected: ""
observed: "null"
parameter.empty (MUST): An optional parameter with no value and no default arrives as the empty string, whatever its type.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#setting-parameter-values
evidence: evidence/unset.a2fa09f95b25.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'parameters.unset[integer-variable]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.parameters" name="parameters.unset[integer-file]">
      <failure message="failed: /probe/unset_integer_file does not hold the value of unset_integer_file: expected &quot;&quot;; observed &quot;null&quot;">failed: /probe/unset_integer_file does not hold the value of unset_integer_file: expected ""; observed "null"
expected: ""
observed: "null"
parameter.empty (MUST): An optional parameter with no value and no default arrives as the empty string, whatever its type.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#setting-parameter-values
evidence: evidence/unset.a2fa09f95b25.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'parameters.unset[integer-file]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.parameters" name="parameters.unset[integer-both]">
      <failure message="failed: $PROBE_UNSET_INTEGER_BOTH does not hold the value of unset_integer_both: expected &quot;&quot;; observed &quot;null&quot;">failed: $PROBE_UNSET_INTEGER_BOTH does not hold the value of unset_integer_both: expected ""; observed "null"
expected: ""
observed: "null"
parameter.empty (MUST): An optional parameter with no value and no default arrives as the empty string, whatever its type.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#setting-parameter-values
evidence: evidence/unset.a2fa09f95b25.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'parameters.unset[integer-both]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.parameters" name="parameters.unset[boolean-variable]">
      <failure message="failed: $PROBE_UNSET_BOOLEAN_VARIABLE does not hold the value of unset_boolean_variable: expected &quot;&quot;; observed &quot;null&quot;">failed: $PROBE_UNSET_BOOLEAN_VARIABLE does not hold the value of unset_boolean_variable: expected ""; observed "null"
expected: ""
observed: "null"
parameter.empty (MUST): An optional parameter with no value and no default arrives as the empty string, whatever its type.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#setting-parameter-values
evidence: evidence/unset.a2fa09f95b25.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'parameters.unset[boolean-variable]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.parameters" name="parameters.unset[boolean-file]">
      <failure message="failed: /probe/unset_boolean_file does not hold the value of unset_boolean_file: expected &quot;&quot;; observed &quot;null&quot;">failed: /probe/unset_boolean_file does not hold the value of unset_boolean_file: expected ""; observed "null"
expected: ""
observed: "null"
parameter.empty (MUST): An optional parameter with no value and no default arrives as the empty string, whatever its type.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#setting-parameter-values
evidence: evidence/unset.a2fa09f95b25.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'parameters.unset[boolean-file]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.parameters" name="parameters.unset[boolean-both]">
      <failure message="failed: $PROBE_UNSET_BOOLEAN_BOTH does not hold the value of unset_boolean_both: expected &quot;&quot;; observed &quot;null&quot;">failed: $PROBE_UNSET_BOOLEAN_BOTH does not hold the value of unset_boolean_both: expected ""; observed "null"
expected: ""
observed: "null"
parameter.empty (MUST): An optional parameter with no value and no default arrives as the empty string, whatever its type.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#setting-parameter-values
evidence: evidence/unset.a2fa09f95b25.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'parameters.unset[boolean-both]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.parameters" name="parameters.unset[object-variable]">
      <failure message="failed: $PROBE_UNSET_OBJECT_VARIABLE does not hold the value of unset_object_variable: expected &quot;&quot;; observed &quot;null&quot;">failed: $PROBE_UNSET_OBJECT_VARIABLE does not hold the value of unset_object_variable: expected ""; observed "null"
expected: ""
observed: "null"
parameter.empty (MUST): An optional parameter with no value and no default arrives as the empty string, whatever its type.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#setting-parameter-values
evidence: evidence/unset.a2fa09f95b25.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'parameters.unset[object-variable]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.parameters" name="parameters.unset[object-file]">
      <failure message="failed: /probe/unset_object_file does not hold the value of unset_object_file: expected &quot;&quot;; observed &quot;null&quot;">failed: /probe/unset_object_file does not hold the value of unset_object_file: expected ""; observed "null"
expected: ""
observed: "null"
parameter.empty (MUST): An optional parameter with no value and no default arrives as the empty string, whatever its type.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#setting-parameter-values
evidence: evidence/unset.a2fa09f95b25.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'parameters.unset[object-file]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.parameters" name="parameters.unset[object-both]">
      <failure message="failed: $PROBE_UNSET_OBJECT_BOTH does not hold the value of unset_object_both: expected &quot;&quot;; observed &quot;null&quot;">failed: $PROBE_UNSET_OBJECT_BOTH does not hold the value of unset_object_both: expected ""; observed "null"
expected: ""
observed: "null"
parameter.empty (MUST): An optional parameter with no value and no default arrives as the empty string, whatever its type.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#setting-parameter-values
evidence: evidence/unset.a2fa09f95b25.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'parameters.unset[object-both]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.parameters" name="parameters.unset[array-variable]">
      <failure message="failed: $PROBE_UNSET_ARRAY_VARIABLE does not hold the value of unset_array_variable: expected &quot;&quot;; observed &quot;null&quot;">failed: $PROBE_UNSET_ARRAY_VARIABLE does not hold the value of unset_array_variable: expected ""; observed "null"
expected: ""
observed: "null"
parameter.empty (MUST): An optional parameter with no value and no default arrives as the empty string, whatever its type.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#setting-parameter-values
evidence: evidence/unset.a2fa09f95b25.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'parameters.unset[array-variable]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.parameters" name="parameters.unset[array-file]">
      <failure message="failed: /probe/unset_array_file does not hold the value of unset_array_file: expected &quot;&quot;; observed &quot;null&quot;">failed: /probe/unset_array_file does not hold the value of unset_array_file: expected ""; observed "null"
expected: ""
observed: "null"
parameter.empty (MUST): An optional parameter with no value and no default arrives as the empty string, whatever its type.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#setting-parameter-values
evidence: evidence/unset.a2fa09f95b25.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'parameters.unset[array-file]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.parameters" name="parameters.unset[array-both]">
      <failure message="failed: $PROBE_UNSET_ARRAY_BOTH does not hold the value of unset_array_both: expected &quot;&quot;; observed &quot;null&quot;">failed: $PROBE_UNSET_ARRAY_BOTH does not hold the value of unset_array_both: expected ""; observed "null"
expected: ""
observed: "null"
parameter.empty (MUST): An optional parameter with no value and no default arrives as the empty string, whatever its type.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#setting-parameter-values
evidence: evidence/unset.a2fa09f95b25.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'parameters.unset[array-both]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.parameters" name="parameters.unset[upgrade]">
      <failure message="failed: $PROBE_UNSET_STRING_VARIABLE does not hold the value of unset_string_variable: expected &quot;&quot;; observed &quot;null&quot;">failed: $PROBE_UNSET_STRING_VARIABLE does not hold the value of unset_string_variable: expected ""; observed "null"
expected: ""
observed: "null"
parameter.empty (MUST): An optional parameter with no value and no default arrives as the empty string, whatever its type.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#setting-parameter-values
evidence: evidence/unset.a2fa09f95b25.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'parameters.unset[upgrade]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.parameters" name="parameters.unset[modifying]">
      <failure message="failed: $PROBE_UNSET_STRING_VARIABLE does not hold the value of unset_string_variable: expected &quot;&quot;; observed &quot;null&quot;">failed: $PROBE_UNSET_STRING_VARIABLE does not hold the value of unset_string_variable: expected ""; observed "null"
expected: ""
observed: "null"
parameter.empty (MUST): An optional parameter with no value and no default arrives as the empty string, whatever its type.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#setting-parameter-values
evidence: evidence/unset.a2fa09f95b25.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'parameters.unset[modifying]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.parameters" name="parameters.unset[non-modifying]">
      <failure message="failed: $PROBE_UNSET_STRING_VARIABLE does not hold the value of unset_string_variable: expected &quot;&quot;; observed &quot;null&quot;">failed: $PROBE_UNSET_STRING_VARIABLE does not hold the value of unset_string_variable: expected ""; observed "null"
expected: ""
observed: "null"
parameter.empty (MUST): An optional parameter with no value and no default arrives as the empty string, whatever its type.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#setting-parameter-values
evidence: evidence/unset.a2fa09f95b25.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'parameters.unset[non-modifying]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.parameters" name="parameters.unset[stateless]">
      <failure message="failed: $PROBE_UNSET_STRING_VARIABLE does not hold the value of unset_string_variable: expected &quot;&quot;; observed &quot;null&quot;">failed: $PROBE_UNSET_STRING_VARIABLE does not hold the value of unset_string_variable: expected ""; observed "null"
expected: ""
observed: "null"
parameter.empty (MUST): An optional parameter with no value and no default arrives as the empty string, whatever its type.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#setting-parameter-values
evidence: evidence/unset.a2fa09f95b25.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'parameters.unset[stateless]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.parameters" name="parameters.unset[uninstall]">
      <failure message="failed: $PROBE_UNSET_STRING_VARIABLE does not hold the value of unset_string_variable: expected &quot;&quot;; observed &quot;null&quot;">failed: $PROBE_UNSET_STRING_VARIABLE does not hold the value of unset_string_variable: expected ""; observed "null"
expected: ""
observed: "null"
parameter.empty (MUST): An optional parameter with no value and no default arrives as the empty string, whatever its type.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#setting-parameter-values
evidence: evidence/unset.a2fa09f95b25.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'parameters.unset[uninstall]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.parameters" name="parameters.unset_is_not_validated[install]">
      <failure message="failed: $PROBE_ENUM does not hold the value of enum: expected &quot;&quot;; observed &quot;null&quot;">failed: $PROBE_ENUM does not hold the value of enum: expected ""; observed "null"
expected: ""
observed: "null"
parameter.empty (MUST): An optional parameter with no value and no default arrives as the empty string, whatever its type.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#setting-parameter-values
evidence: evidence/unset-constrained.52313f3b0dd5.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'parameters.unset_is_not_validated[install]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.parameters" name="parameters.over_the_images_own[supplied]" />
    <testcase classname="cnab-go.parameters" name="parameters.over_the_images_own[unset]">
      <failure message="failed: $PROBE_UNSET does not hold the value of unset: expected &quot;&quot;; observed &quot;null&quot;">failed: $PROBE_UNSET does not hold the value of unset: expected ""; observed "null"
expected: ""
observed: "null"
parameter.empty (MUST): An optional parameter with no value and no default arrives as the empty string, whatever its type.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#setting-parameter-values
evidence: evidence/preset-variables.cbce062b4267.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'parameters.over_the_images_own[unset]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.parameters" name="parameters.unset_is_not_quoted[install]">
      <skipped message="blocked: the empty string did not arrive (parameter.empty)">blocked: the empty string did not arrive (parameter.empty)
parameter.plain-text (SHOULD): A string arrives as it was given: unquoted, untrimmed, in UTF-8, with line feeds.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#setting-parameter-values
evidence: evidence/unset.a2fa09f95b25.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'parameters.unset_is_not_quoted[install]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="cnab-go.parameters" name="parameters.json_text[integer]" />
    <testcase classname="cnab-go.parameters" name="parameters.json_text[boolean]" />
    <testcase classname="cnab-go.parameters" name="parameters.json_text[object]" />
    <testcase classname="cnab-go.parameters" name="parameters.json_text[array]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_in_variable[newlines]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_in_variable[final_newline]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_in_variable[padding]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_in_variable[quotes]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_in_variable[equals]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_in_variable[non_ascii]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_in_variable[expansions]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_in_variable[markup]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_in_variable[like_a_number]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_in_variable[like_null]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_in_variable[like_an_object]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_in_variable[long]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_in_file[newlines]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_in_file[final_newline]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_in_file[padding]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_in_file[quotes]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_in_file[equals]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_in_file[non_ascii]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_in_file[expansions]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_in_file[markup]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_in_file[like_a_number]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_in_file[like_null]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_in_file[like_an_object]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_in_file[long]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_by_default[newlines]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_by_default[final_newline]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_by_default[padding]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_by_default[quotes]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_by_default[equals]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_by_default[non_ascii]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_by_default[expansions]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_by_default[markup]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_by_default[like_a_number]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_by_default[like_null]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_by_default[like_an_object]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_by_default[long]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_byte_for_byte[newlines]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_byte_for_byte[final_newline]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_byte_for_byte[padding]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_byte_for_byte[quotes]" />
    <testcase classname="cnab-go.parameters" name="parameters.text_byte_for_byte[non_ascii]" />
  </testsuite>
  <testsuite name="resolution" tests="17" failures="0" errors="0" skipped="0">
    <testcase classname="cnab-go.resolution" name="resolution.new_value_wins[upgrade]" />
    <testcase classname="cnab-go.resolution" name="resolution.new_value_wins[modifying]" />
    <testcase classname="cnab-go.resolution" name="resolution.new_value_wins[non-modifying]" />
    <testcase classname="cnab-go.resolution" name="resolution.new_value_wins[stateless]" />
    <testcase classname="cnab-go.resolution" name="resolution.new_value_wins[uninstall]" />
    <testcase classname="cnab-go.resolution" name="resolution.latest_value_wins[later-upgrade]" />
    <testcase classname="cnab-go.resolution" name="resolution.latest_value_wins[after-failure]" />
    <testcase classname="cnab-go.resolution" name="resolution.left_out_later[upgrade]" />
    <testcase classname="cnab-go.resolution" name="resolution.left_out_later[non-modifying]" />
    <testcase classname="cnab-go.resolution" name="resolution.left_out_later[uninstall]" />
    <testcase classname="cnab-go.resolution" name="resolution.other_installation[other-install]" />
    <testcase classname="cnab-go.resolution" name="resolution.named_definition[default]" />
    <testcase classname="cnab-go.resolution" name="resolution.named_definition[valid]" />
    <testcase classname="cnab-go.resolution" name="resolution.named_definition[shared]" />
    <testcase classname="cnab-go.resolution" name="resolution.named_definition[only-named]" />
    <testcase classname="cnab-go.resolution" name="resolution.named_definition_constrains[invalid]" />
    <testcase classname="cnab-go.resolution" name="resolution.kept_value_is_validated[tightened]" />
  </testsuite>
  <testsuite name="results" tests="124" failures="0" errors="0" skipped="0">
    <testcase classname="cnab-go.results" name="results.success_is_reported[install]" />
    <testcase classname="cnab-go.results" name="results.success_is_reported[upgrade]" />
    <testcase classname="cnab-go.results" name="results.success_is_reported[modifying]" />
    <testcase classname="cnab-go.results" name="results.success_is_reported[non-modifying]" />
    <testcase classname="cnab-go.results" name="results.success_is_reported[stateless]" />
    <testcase classname="cnab-go.results" name="results.success_is_reported[uninstall]" />
    <testcase classname="cnab-go.results" name="results.success_is_reported[error-text]" />
    <testcase classname="cnab-go.results" name="results.success_is_reported[no-outputs-folder]" />
    <testcase classname="cnab-go.results" name="results.success_is_reported[install-with-outputs]" />
    <testcase classname="cnab-go.results" name="results.success_is_reported[upgrade-with-outputs]" />
    <testcase classname="cnab-go.results" name="results.success_is_reported[modifying-with-outputs]" />
    <testcase classname="cnab-go.results" name="results.success_is_reported[uninstall-with-outputs]" />
    <testcase classname="cnab-go.results" name="results.success_is_reported[after-failure]" />
    <testcase classname="cnab-go.results" name="results.success_is_reported[directly-after-failure]" />
    <testcase classname="cnab-go.results" name="results.success_is_reported[after-failed-install]" />
    <testcase classname="cnab-go.results" name="results.success_is_reported[retried-upgrade]" />
    <testcase classname="cnab-go.results" name="results.outputs_folder_is_optional[no-outputs-folder]" />
    <testcase classname="cnab-go.results" name="results.error_is_reported[exit-1]" />
    <testcase classname="cnab-go.results" name="results.error_is_reported[exit-2]" />
    <testcase classname="cnab-go.results" name="results.error_is_reported[exit-126]" />
    <testcase classname="cnab-go.results" name="results.error_is_reported[exit-255]" />
    <testcase classname="cnab-go.results" name="results.error_is_reported[signal]" />
    <testcase classname="cnab-go.results" name="results.error_is_reported[with-output]" />
    <testcase classname="cnab-go.results" name="results.error_is_reported[failed-upgrade]" />
    <testcase classname="cnab-go.results" name="results.error_is_reported[failed-modifying]" />
    <testcase classname="cnab-go.results" name="results.error_is_reported[failed-non-modifying]" />
    <testcase classname="cnab-go.results" name="results.error_is_reported[failed-uninstall]" />
    <testcase classname="cnab-go.results" name="results.error_is_reported[failed-stateless]" />
    <testcase classname="cnab-go.results" name="results.recovery[uninstall-after-install]" />
    <testcase classname="cnab-go.results" name="results.recovery[uninstall-after-modifying]" />
    <testcase classname="cnab-go.results" name="results.recovery[uninstall-again]" />
    <testcase classname="cnab-go.results" name="results.recovery[upgrade-after-install]" />
    <testcase classname="cnab-go.results" name="results.recovery[upgrade-again]" />
    <testcase classname="cnab-go.results" name="results.final_status_is_recorded[install]" />
    <testcase classname="cnab-go.results" name="results.final_status_is_recorded[upgrade]" />
    <testcase classname="cnab-go.results" name="results.final_status_is_recorded[modifying]" />
    <testcase classname="cnab-go.results" name="results.final_status_is_recorded[non-modifying]" />
    <testcase classname="cnab-go.results" name="results.final_status_is_recorded[uninstall]" />
    <testcase classname="cnab-go.results" name="results.final_status_is_recorded[exit-1]" />
    <testcase classname="cnab-go.results" name="results.final_status_is_recorded[exit-2]" />
    <testcase classname="cnab-go.results" name="results.final_status_is_recorded[exit-126]" />
    <testcase classname="cnab-go.results" name="results.final_status_is_recorded[exit-255]" />
    <testcase classname="cnab-go.results" name="results.final_status_is_recorded[signal]" />
    <testcase classname="cnab-go.results" name="results.final_status_is_recorded[with-output]" />
    <testcase classname="cnab-go.results" name="results.final_status_is_recorded[failed-upgrade]" />
    <testcase classname="cnab-go.results" name="results.final_status_is_recorded[failed-modifying]" />
    <testcase classname="cnab-go.results" name="results.final_status_is_recorded[failed-non-modifying]" />
    <testcase classname="cnab-go.results" name="results.final_status_is_recorded[failed-uninstall]" />
    <testcase classname="cnab-go.results" name="results.earlier_claims_keep_their_result[upgrade]" />
    <testcase classname="cnab-go.results" name="results.earlier_claims_keep_their_result[non-modifying]" />
    <testcase classname="cnab-go.results" name="results.earlier_claims_keep_their_result[uninstall]" />
    <testcase classname="cnab-go.results" name="results.earlier_claims_keep_their_result[failed-upgrade]" />
    <testcase classname="cnab-go.results" name="results.is_valid[install]" />
    <testcase classname="cnab-go.results" name="results.is_valid[upgrade]" />
    <testcase classname="cnab-go.results" name="results.is_valid[modifying]" />
    <testcase classname="cnab-go.results" name="results.is_valid[non-modifying]" />
    <testcase classname="cnab-go.results" name="results.is_valid[uninstall]" />
    <testcase classname="cnab-go.results" name="results.is_valid[with-outputs]" />
    <testcase classname="cnab-go.results" name="results.is_valid[exit-1]" />
    <testcase classname="cnab-go.results" name="results.is_valid[exit-2]" />
    <testcase classname="cnab-go.results" name="results.is_valid[exit-126]" />
    <testcase classname="cnab-go.results" name="results.is_valid[exit-255]" />
    <testcase classname="cnab-go.results" name="results.is_valid[signal]" />
    <testcase classname="cnab-go.results" name="results.is_valid[with-output]" />
    <testcase classname="cnab-go.results" name="results.is_valid[failed-upgrade]" />
    <testcase classname="cnab-go.results" name="results.is_valid[failed-modifying]" />
    <testcase classname="cnab-go.results" name="results.is_valid[failed-non-modifying]" />
    <testcase classname="cnab-go.results" name="results.is_valid[failed-uninstall]" />
    <testcase classname="cnab-go.results" name="results.is_valid[interrupted]" />
    <testcase classname="cnab-go.results" name="results.succeeded[install]" />
    <testcase classname="cnab-go.results" name="results.succeeded[upgrade]" />
    <testcase classname="cnab-go.results" name="results.succeeded[modifying]" />
    <testcase classname="cnab-go.results" name="results.succeeded[non-modifying]" />
    <testcase classname="cnab-go.results" name="results.succeeded[uninstall]" />
    <testcase classname="cnab-go.results" name="results.succeeded[error-text]" />
    <testcase classname="cnab-go.results" name="results.succeeded[after-failure]" />
    <testcase classname="cnab-go.results" name="results.succeeded[directly-after-failure]" />
    <testcase classname="cnab-go.results" name="results.succeeded[after-failed-install]" />
    <testcase classname="cnab-go.results" name="results.succeeded[retried-upgrade]" />
    <testcase classname="cnab-go.results" name="results.failed[exit-1]" />
    <testcase classname="cnab-go.results" name="results.failed[exit-2]" />
    <testcase classname="cnab-go.results" name="results.failed[exit-126]" />
    <testcase classname="cnab-go.results" name="results.failed[exit-255]" />
    <testcase classname="cnab-go.results" name="results.failed[signal]" />
    <testcase classname="cnab-go.results" name="results.failed[with-output]" />
    <testcase classname="cnab-go.results" name="results.failed[failed-upgrade]" />
    <testcase classname="cnab-go.results" name="results.failed[failed-modifying]" />
    <testcase classname="cnab-go.results" name="results.failed[failed-non-modifying]" />
    <testcase classname="cnab-go.results" name="results.failed[failed-uninstall]" />
    <testcase classname="cnab-go.results" name="results.refusal_is_no_success[refused-install]" />
    <testcase classname="cnab-go.results" name="results.refusal_is_no_success[refused-upgrade]" />
    <testcase classname="cnab-go.results" name="results.points_to_its_claim[install]" />
    <testcase classname="cnab-go.results" name="results.points_to_its_claim[upgrade]" />
    <testcase classname="cnab-go.results" name="results.points_to_its_claim[modifying]" />
    <testcase classname="cnab-go.results" name="results.points_to_its_claim[non-modifying]" />
    <testcase classname="cnab-go.results" name="results.points_to_its_claim[uninstall]" />
    <testcase classname="cnab-go.results" name="results.points_to_its_claim[exit-1]" />
    <testcase classname="cnab-go.results" name="results.points_to_its_claim[signal]" />
    <testcase classname="cnab-go.results" name="results.points_to_its_claim[failed-upgrade]" />
    <testcase classname="cnab-go.results" name="results.id[install]" />
    <testcase classname="cnab-go.results" name="results.id[upgrade]" />
    <testcase classname="cnab-go.results" name="results.id[modifying]" />
    <testcase classname="cnab-go.results" name="results.id[non-modifying]" />
    <testcase classname="cnab-go.results" name="results.id[uninstall]" />
    <testcase classname="cnab-go.results" name="results.id[exit-1]" />
    <testcase classname="cnab-go.results" name="results.id[signal]" />
    <testcase classname="cnab-go.results" name="results.id[failed-upgrade]" />
    <testcase classname="cnab-go.results" name="results.id[interrupted]" />
    <testcase classname="cnab-go.results" name="results.created[install]" />
    <testcase classname="cnab-go.results" name="results.created[upgrade]" />
    <testcase classname="cnab-go.results" name="results.created[modifying]" />
    <testcase classname="cnab-go.results" name="results.created[non-modifying]" />
    <testcase classname="cnab-go.results" name="results.created[uninstall]" />
    <testcase classname="cnab-go.results" name="results.created[exit-1]" />
    <testcase classname="cnab-go.results" name="results.created[interrupted]" />
    <testcase classname="cnab-go.results" name="results.never_changes[upgrade]" />
    <testcase classname="cnab-go.results" name="results.never_changes[modifying]" />
    <testcase classname="cnab-go.results" name="results.never_changes[non-modifying]" />
    <testcase classname="cnab-go.results" name="results.never_changes[uninstall]" />
    <testcase classname="cnab-go.results" name="results.never_changes[failed-upgrade]" />
    <testcase classname="cnab-go.results" name="results.never_changes[after-failure]" />
    <testcase classname="cnab-go.results" name="results.never_changes[directly-after-failure]" />
    <testcase classname="cnab-go.results" name="results.never_changes[after-failed-install]" />
    <testcase classname="cnab-go.results" name="results.never_changes[retried-upgrade]" />
  </testsuite>
  <testsuite name="revisions" tests="42" failures="0" errors="0" skipped="0">
    <testcase classname="cnab-go.revisions" name="revisions.passed[upgrade]" />
    <testcase classname="cnab-go.revisions" name="revisions.passed[uninstall]" />
    <testcase classname="cnab-go.revisions" name="revisions.passed[after-failure]" />
    <testcase classname="cnab-go.revisions" name="revisions.passed[directly-after-failure]" />
    <testcase classname="cnab-go.revisions" name="revisions.passed[modifying]" />
    <testcase classname="cnab-go.revisions" name="revisions.passed[non-modifying]" />
    <testcase classname="cnab-go.revisions" name="revisions.passed_at_first[install]" />
    <testcase classname="cnab-go.revisions" name="revisions.new[upgrade]" />
    <testcase classname="cnab-go.revisions" name="revisions.new[same-upgrade]" />
    <testcase classname="cnab-go.revisions" name="revisions.new[modifying]" />
    <testcase classname="cnab-go.revisions" name="revisions.new[later-upgrade]" />
    <testcase classname="cnab-go.revisions" name="revisions.new[other-install]" />
    <testcase classname="cnab-go.revisions" name="revisions.new[uninstall]" />
    <testcase classname="cnab-go.revisions" name="revisions.new[reinstall]" />
    <testcase classname="cnab-go.revisions" name="revisions.new[failed-upgrade]" />
    <testcase classname="cnab-go.revisions" name="revisions.new[after-failed-upgrade]" />
    <testcase classname="cnab-go.revisions" name="revisions.new[after-failed-modifying]" />
    <testcase classname="cnab-go.revisions" name="revisions.new[after-failed-uninstall]" />
    <testcase classname="cnab-go.revisions" name="revisions.new[after-failed-install]" />
    <testcase classname="cnab-go.revisions" name="revisions.kept[non-modifying]" />
    <testcase classname="cnab-go.revisions" name="revisions.kept[unmarked]" />
    <testcase classname="cnab-go.revisions" name="revisions.kept[failing]" />
    <testcase classname="cnab-go.revisions" name="revisions.none_is_generated[after-failure]" />
    <testcase classname="cnab-go.revisions" name="revisions.failed_one_is_kept[after-failure]" />
    <testcase classname="cnab-go.revisions" name="revisions.is_a_ulid[install]" />
    <testcase classname="cnab-go.revisions" name="revisions.is_a_ulid[upgrade]" />
    <testcase classname="cnab-go.revisions" name="revisions.is_a_ulid[modifying]" />
    <testcase classname="cnab-go.revisions" name="revisions.is_a_ulid[uninstall]" />
    <testcase classname="cnab-go.revisions" name="revisions.sorts_by_time[upgrade]" />
    <testcase classname="cnab-go.revisions" name="revisions.sorts_by_time[uninstall]" />
    <testcase classname="cnab-go.revisions" name="revisions.stored[install]" />
    <testcase classname="cnab-go.revisions" name="revisions.stored[upgrade]" />
    <testcase classname="cnab-go.revisions" name="revisions.stored[modifying]" />
    <testcase classname="cnab-go.revisions" name="revisions.stored[non-modifying]" />
    <testcase classname="cnab-go.revisions" name="revisions.stored[uninstall]" />
    <testcase classname="cnab-go.revisions" name="revisions.stored[same-upgrade]" />
    <testcase classname="cnab-go.revisions" name="revisions.stored[unmarked]" />
    <testcase classname="cnab-go.revisions" name="revisions.stored[failed-upgrade]" />
    <testcase classname="cnab-go.revisions" name="revisions.stored[after-failed-upgrade]" />
    <testcase classname="cnab-go.revisions" name="revisions.stored[after-failed-modifying]" />
    <testcase classname="cnab-go.revisions" name="revisions.stored[after-failed-uninstall]" />
    <testcase classname="cnab-go.revisions" name="revisions.stored[after-failed-install]" />
  </testsuite>
  <testsuite name="sources" tests="6" failures="0" errors="0" skipped="6">
    <testcase classname="cnab-go.sources" name="sources.takes_the_output[no-output-yet]">
      <skipped message="skipped: the runtime does not claim parameter-sources">skipped: the runtime does not claim parameter-sources
source.output (MUST): A runtime that claims parameter sources fills a parameter from the output that is named as its source.
https://github.com/cnabio/cnab-spec/blob/5771c87/810-well-known-custom-extensions.md#parameter-sources
run alone: cnab-conformance run --runtime cnab-go -k 'sources.takes_the_output[no-output-yet]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="cnab-go.sources" name="sources.takes_the_output[after-install]">
      <skipped message="skipped: the runtime does not claim parameter-sources">skipped: the runtime does not claim parameter-sources
source.output (MUST): A runtime that claims parameter sources fills a parameter from the output that is named as its source.
https://github.com/cnabio/cnab-spec/blob/5771c87/810-well-known-custom-extensions.md#parameter-sources
run alone: cnab-conformance run --runtime cnab-go -k 'sources.takes_the_output[after-install]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="cnab-go.sources" name="sources.takes_the_output[after-upgrade]">
      <skipped message="skipped: the runtime does not claim parameter-sources">skipped: the runtime does not claim parameter-sources
source.latest (SHOULD): A parameter source gives the latest value of its output.
https://github.com/cnabio/cnab-spec/blob/5771c87/810-well-known-custom-extensions.md#output
run alone: cnab-conformance run --runtime cnab-go -k 'sources.takes_the_output[after-upgrade]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="cnab-go.sources" name="sources.user_overrides[install]">
      <skipped message="skipped: the runtime does not claim parameter-sources">skipped: the runtime does not claim parameter-sources
source.override (SHOULD): A supplied value wins over a parameter source, and serves when the source has no value.
https://github.com/cnabio/cnab-spec/blob/5771c87/810-well-known-custom-extensions.md#parameter-sources
run alone: cnab-conformance run --runtime cnab-go -k 'sources.user_overrides[install]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="cnab-go.sources" name="sources.user_overrides[upgrade]">
      <skipped message="skipped: the runtime does not claim parameter-sources">skipped: the runtime does not claim parameter-sources
source.override (SHOULD): A supplied value wins over a parameter source, and serves when the source has no value.
https://github.com/cnabio/cnab-spec/blob/5771c87/810-well-known-custom-extensions.md#parameter-sources
run alone: cnab-conformance run --runtime cnab-go -k 'sources.user_overrides[upgrade]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="cnab-go.sources" name="sources.required_extensions_are_mounted[install]">
      <skipped message="skipped: the runtime does not claim parameter-sources">skipped: the runtime does not claim parameter-sources
bundle.mounted (MUST): The image finds the bundle of the action at /cnab/bundle.json.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#bundle-definition
run alone: cnab-conformance run --runtime cnab-go -k 'sources.required_extensions_are_mounted[install]' --out cnab-one-case</skipped>
    </testcase>
  </testsuite>
  <testsuite name="stored_values" tests="12" failures="0" errors="0" skipped="0">
    <testcase classname="cnab-go.stored_values" name="stored_values.parameters[install]" />
    <testcase classname="cnab-go.stored_values" name="stored_values.parameters[upgrade]" />
    <testcase classname="cnab-go.stored_values" name="stored_values.parameters[modifying]" />
    <testcase classname="cnab-go.stored_values" name="stored_values.parameters[non-modifying]" />
    <testcase classname="cnab-go.stored_values" name="stored_values.parameters[uninstall]" />
    <testcase classname="cnab-go.stored_values" name="stored_values.parameters[changed]" />
    <testcase classname="cnab-go.stored_values" name="stored_values.parameters[failed-upgrade]" />
    <testcase classname="cnab-go.stored_values" name="stored_values.parameters[text]" />
    <testcase classname="cnab-go.stored_values" name="stored_values.unset_parameters[install]" />
    <testcase classname="cnab-go.stored_values" name="stored_values.parameter_types[install]" />
    <testcase classname="cnab-go.stored_values" name="stored_values.write_only_parameters[install]" />
    <testcase classname="cnab-go.stored_values" name="stored_values.write_only_parameters[failing-upgrade]" />
  </testsuite>
  <testsuite name="thick" tests="10" failures="0" errors="0" skipped="9">
    <testcase classname="cnab-go.thick" name="thick.runs[install]">
      <skipped message="skipped: the runtime does not claim thick-bundles">skipped: the runtime does not claim thick-bundles
thick.runs (MUST): A runtime that claims thick bundles runs the bundle inside the archive.
https://github.com/cnabio/cnab-spec/blob/5771c87/104-bundle-formats.md#formatting-and-transmitting-thick-bundles
run alone: cnab-conformance run --runtime cnab-go -k 'thick.runs[install]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="cnab-go.thick" name="thick.runs[upgrade]">
      <skipped message="skipped: the runtime does not claim thick-bundles">skipped: the runtime does not claim thick-bundles
thick.runs (MUST): A runtime that claims thick bundles runs the bundle inside the archive.
https://github.com/cnabio/cnab-spec/blob/5771c87/104-bundle-formats.md#formatting-and-transmitting-thick-bundles
run alone: cnab-conformance run --runtime cnab-go -k 'thick.runs[upgrade]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="cnab-go.thick" name="thick.runs[uninstall]">
      <skipped message="skipped: the runtime does not claim thick-bundles">skipped: the runtime does not claim thick-bundles
thick.runs (MUST): A runtime that claims thick bundles runs the bundle inside the archive.
https://github.com/cnabio/cnab-spec/blob/5771c87/104-bundle-formats.md#formatting-and-transmitting-thick-bundles
run alone: cnab-conformance run --runtime cnab-go -k 'thick.runs[uninstall]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="cnab-go.thick" name="thick.runs[more-images]">
      <skipped message="skipped: the runtime does not claim thick-bundles">skipped: the runtime does not claim thick-bundles
thick.runs (MUST): A runtime that claims thick bundles runs the bundle inside the archive.
https://github.com/cnabio/cnab-spec/blob/5771c87/104-bundle-formats.md#formatting-and-transmitting-thick-bundles
run alone: cnab-conformance run --runtime cnab-go -k 'thick.runs[more-images]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="cnab-go.thick" name="thick.runs[more-folders]">
      <skipped message="skipped: the runtime does not claim thick-bundles">skipped: the runtime does not claim thick-bundles
thick.runs (MUST): A runtime that claims thick bundles runs the bundle inside the archive.
https://github.com/cnabio/cnab-spec/blob/5771c87/104-bundle-formats.md#formatting-and-transmitting-thick-bundles
run alone: cnab-conformance run --runtime cnab-go -k 'thick.runs[more-folders]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="cnab-go.thick" name="thick.runs[self-contained]">
      <skipped message="skipped: the runtime does not claim thick-bundles">skipped: the runtime does not claim thick-bundles
thick.self-contained (SHOULD): A thick bundle runs when its image is nowhere but in the archive.
https://github.com/cnabio/cnab-spec/blob/5771c87/104-bundle-formats.md#thick-and-thin-bundles
run alone: cnab-conformance run --runtime cnab-go -k 'thick.runs[self-contained]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="cnab-go.thick" name="thick.mounts_the_descriptor[more-folders]">
      <skipped message="skipped: the runtime does not claim thick-bundles">skipped: the runtime does not claim thick-bundles
bundle.mounted (MUST): The image finds the bundle of the action at /cnab/bundle.json.
https://github.com/cnabio/cnab-spec/blob/5771c87/103-bundle-runtime.md#bundle-definition
run alone: cnab-conformance run --runtime cnab-go -k 'thick.mounts_the_descriptor[more-folders]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="cnab-go.thick" name="thick.image_is_checked[wrong-digest]">
      <skipped message="skipped: the runtime does not claim thick-bundles">skipped: the runtime does not claim thick-bundles
image.digest (MUST): An image that does not match its contentDigest never runs.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#invocation-images
run alone: cnab-conformance run --runtime cnab-go -k 'thick.image_is_checked[wrong-digest]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="cnab-go.thick" name="thick.image_is_checked[wrong-size]">
      <skipped message="skipped: the runtime does not claim thick-bundles">skipped: the runtime does not claim thick-bundles
thick.size (SHOULD): A thick bundle whose invocation image does not have the stated size is refused.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#invocation-images
run alone: cnab-conformance run --runtime cnab-go -k 'thick.image_is_checked[wrong-size]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="cnab-go.thick" name="thick.runs_or_errs[thick]" />
  </testsuite>
  <testsuite name="validation" tests="189" failures="7" errors="0" skipped="2">
    <testcase classname="cnab-go.validation" name="validation.taken[type-integer]" />
    <testcase classname="cnab-go.validation" name="validation.taken[type-boolean]" />
    <testcase classname="cnab-go.validation" name="validation.taken[type-object]" />
    <testcase classname="cnab-go.validation" name="validation.taken[type-array]" />
    <testcase classname="cnab-go.validation" name="validation.taken[type-null]" />
    <testcase classname="cnab-go.validation" name="validation.taken[type-list]" />
    <testcase classname="cnab-go.validation" name="validation.taken[enum]" />
    <testcase classname="cnab-go.validation" name="validation.taken[enum-untyped]" />
    <testcase classname="cnab-go.validation" name="validation.taken[enum-integers]" />
    <testcase classname="cnab-go.validation" name="validation.taken[const]" />
    <testcase classname="cnab-go.validation" name="validation.taken[const-false]" />
    <testcase classname="cnab-go.validation" name="validation.taken[minimum]" />
    <testcase classname="cnab-go.validation" name="validation.taken[minimum-zero]" />
    <testcase classname="cnab-go.validation" name="validation.taken[maximum]" />
    <testcase classname="cnab-go.validation" name="validation.taken[maximum-zero]" />
    <testcase classname="cnab-go.validation" name="validation.taken[exclusive-minimum]" />
    <testcase classname="cnab-go.validation" name="validation.taken[exclusive-maximum]" />
    <testcase classname="cnab-go.validation" name="validation.taken[exclusive-maximum-zero]" />
    <testcase classname="cnab-go.validation" name="validation.taken[multiple-of]" />
    <testcase classname="cnab-go.validation" name="validation.taken[min-length]" />
    <testcase classname="cnab-go.validation" name="validation.taken[max-length]" />
    <testcase classname="cnab-go.validation" name="validation.taken[max-length-zero]" />
    <testcase classname="cnab-go.validation" name="validation.taken[max-length-characters]" />
    <testcase classname="cnab-go.validation" name="validation.taken[pattern]" />
    <testcase classname="cnab-go.validation" name="validation.taken[pattern-unanchored]" />
    <testcase classname="cnab-go.validation" name="validation.taken[pattern-dialect-lookahead]">
      <system-out>warned: the image did not run: expected the image runs; observed no image ran, and the runtime reported an error: "Error: error unmarshaling pattern from json: error parsing regexp: invalid or unsupported Perl syntax: `(?=`"
expected: the image runs
observed: no image ran, and the runtime reported an error: "Error: error unmarshaling pattern from json: error parsing regexp: invalid or unsupported Perl syntax: `(?=`"
definition.pattern-dialect (SHOULD): Where dialects of regular expressions differ, `pattern` follows ECMA-262.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#definitions
evidence: evidence/keyword-pattern-dialect-lookahead.62626f2c81b7.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'validation.taken[pattern-dialect-lookahead]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="cnab-go.validation" name="validation.taken[pattern-dialect-ascii]" />
    <testcase classname="cnab-go.validation" name="validation.taken[format]" />
    <testcase classname="cnab-go.validation" name="validation.taken[format-date]" />
    <testcase classname="cnab-go.validation" name="validation.taken[format-email]" />
    <testcase classname="cnab-go.validation" name="validation.taken[items]" />
    <testcase classname="cnab-go.validation" name="validation.taken[items-positions]" />
    <testcase classname="cnab-go.validation" name="validation.taken[additional-items]" />
    <testcase classname="cnab-go.validation" name="validation.taken[additional-items-false]" />
    <testcase classname="cnab-go.validation" name="validation.taken[min-items]" />
    <testcase classname="cnab-go.validation" name="validation.taken[max-items]" />
    <testcase classname="cnab-go.validation" name="validation.taken[max-items-zero]" />
    <testcase classname="cnab-go.validation" name="validation.taken[unique-items]" />
    <testcase classname="cnab-go.validation" name="validation.taken[contains]" />
    <testcase classname="cnab-go.validation" name="validation.taken[properties]" />
    <testcase classname="cnab-go.validation" name="validation.taken[properties-nested]" />
    <testcase classname="cnab-go.validation" name="validation.taken[pattern-properties]" />
    <testcase classname="cnab-go.validation" name="validation.taken[additional-properties]" />
    <testcase classname="cnab-go.validation" name="validation.taken[additional-properties-false]" />
    <testcase classname="cnab-go.validation" name="validation.taken[required]" />
    <testcase classname="cnab-go.validation" name="validation.taken[min-properties]" />
    <testcase classname="cnab-go.validation" name="validation.taken[max-properties]" />
    <testcase classname="cnab-go.validation" name="validation.taken[property-names]" />
    <testcase classname="cnab-go.validation" name="validation.taken[dependencies]" />
    <testcase classname="cnab-go.validation" name="validation.taken[dependencies-schema]" />
    <testcase classname="cnab-go.validation" name="validation.taken[all-of]" />
    <testcase classname="cnab-go.validation" name="validation.taken[any-of]" />
    <testcase classname="cnab-go.validation" name="validation.taken[one-of]" />
    <testcase classname="cnab-go.validation" name="validation.taken[not]" />
    <testcase classname="cnab-go.validation" name="validation.taken[if-then-else-then]" />
    <testcase classname="cnab-go.validation" name="validation.taken[if-then-else-else]" />
    <testcase classname="cnab-go.validation" name="validation.taken[ref]">
      <failure message="failed: the image did not run: expected the image runs; observed no image ran, and the runtime reported an error: &quot;Error: cannot use value: map[a:5] as parameter value: failed to resolve schema for ref #/definitions/small&quot;">failed: the image did not run: expected the image runs; observed no image ran, and the runtime reported an error: "Error: cannot use value: map[a:5] as parameter value: failed to resolve schema for ref #/definitions/small"
expected: the image runs
observed: no image ran, and the runtime reported an error: "Error: cannot use value: map[a:5] as parameter value: failed to resolve schema for ref #/definitions/small"
definition.ref (MUST): A value is held to the schema that `$ref` points to.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#definitions
evidence: evidence/keyword-ref.8c95cd6005d4.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'validation.taken[ref]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.validation" name="validation.taken[ref-whole]">
      <failure message="failed: the image did not run: expected the image runs; observed no image ran, and the runtime reported an error: &quot;Error: cannot use value: 5 as parameter value: failed to resolve schema for ref #/definitions/small&quot;">failed: the image did not run: expected the image runs; observed no image ran, and the runtime reported an error: "Error: cannot use value: 5 as parameter value: failed to resolve schema for ref #/definitions/small"
expected: the image runs
observed: no image ran, and the runtime reported an error: "Error: cannot use value: 5 as parameter value: failed to resolve schema for ref #/definitions/small"
definition.ref (MUST): A value is held to the schema that `$ref` points to.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#definitions
evidence: evidence/keyword-ref-whole.45a3ff82eb39.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'validation.taken[ref-whole]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.validation" name="validation.taken[annotations]" />
    <testcase classname="cnab-go.validation" name="validation.taken[annotations-read-only]" />
    <testcase classname="cnab-go.validation" name="validation.taken[annotations-write-only]" />
    <testcase classname="cnab-go.validation" name="validation.taken[annotations-content]" />
    <testcase classname="cnab-go.validation" name="validation.taken[number]" />
    <testcase classname="cnab-go.validation" name="validation.taken[number-bounds]" />
    <testcase classname="cnab-go.validation" name="validation.taken[number-exclusive]" />
    <testcase classname="cnab-go.validation" name="validation.taken[number-multiple]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[type-integer-word]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[type-integer-fraction]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[type-integer-boolean]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[type-boolean-word]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[type-boolean-number]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[type-object-array]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[type-object-word]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[type-array-object]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[type-null-word]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[type-list-word]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[enum-other]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[enum-other-case]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[enum-part]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[enum-untyped-other]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[enum-integers-zero]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[const-longer]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[const-false-true]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[minimum-zero]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[minimum-zero-below]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[maximum-above]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[maximum-zero-above]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[exclusive-minimum-at]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[exclusive-minimum-below]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[exclusive-maximum-at]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[exclusive-maximum-above]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[exclusive-maximum-zero-at]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[multiple-of-between]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[min-length-shorter]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[min-length-empty]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[min-length-bytes]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[min-length-utf16]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[max-length-longer]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[max-length-zero-longer]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[max-length-characters-longer]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[pattern-other]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[pattern-second-line]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[pattern-other-case]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[pattern-empty]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[pattern-unanchored-other]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[pattern-dialect-lookahead-no-digit]">
      <system-out>warned: the image did not run in the step valid
expected: A value that its definition forbids does not reach the image.
observed: the image did not run in the step valid
definition.pattern-dialect (SHOULD): Where dialects of regular expressions differ, `pattern` follows ECMA-262.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#definitions
evidence: evidence/keyword-pattern-dialect-lookahead.62626f2c81b7.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'validation.kept_out[pattern-dialect-lookahead-no-digit]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="cnab-go.validation" name="validation.kept_out[pattern-dialect-ascii-arabic]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[pattern-dialect-ascii-final-newline]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[format-out-of-range]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[format-date-no-time]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[format-email-no-at]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[items-last]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[items-boolean]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[items-positions-swapped]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[additional-items-other]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[additional-items-false-more]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[min-items-fewer]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[min-items-empty]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[max-items-more]">
      <failure message="failed: an invalid value was let through: expected a refusal of [1, 2, 3], which breaks {&quot;maxItems&quot;: 2, &quot;type&quot;: &quot;array&quot;}; observed the image ran, with $PROBE_VALUE = &quot;[1,2,3]&quot;">failed: an invalid value was let through: expected a refusal of [1, 2, 3], which breaks {"maxItems": 2, "type": "array"}; observed the image ran, with $PROBE_VALUE = "[1,2,3]"
expected: a refusal of [1, 2, 3], which breaks {"maxItems": 2, "type": "array"}
observed: the image ran, with $PROBE_VALUE = "[1,2,3]"
definition.max-items (MUST): An array of `maxItems` items is taken; a longer one is kept from the image.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#definitions
evidence: evidence/keyword-max-items.53fecbe7e27c.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'validation.kept_out[max-items-more]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.validation" name="validation.kept_out[max-items-zero-more]">
      <failure message="failed: an invalid value was let through: expected a refusal of [1], which breaks {&quot;maxItems&quot;: 0, &quot;type&quot;: &quot;array&quot;}; observed the image ran, with $PROBE_VALUE = &quot;[1]&quot;">failed: an invalid value was let through: expected a refusal of [1], which breaks {"maxItems": 0, "type": "array"}; observed the image ran, with $PROBE_VALUE = "[1]"
expected: a refusal of [1], which breaks {"maxItems": 0, "type": "array"}
observed: the image ran, with $PROBE_VALUE = "[1]"
definition.max-items (MUST): An array of `maxItems` items is taken; a longer one is kept from the image.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#definitions
evidence: evidence/keyword-max-items-zero.376d925ab8f7.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'validation.kept_out[max-items-zero-more]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.validation" name="validation.kept_out[unique-items-repeat]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[unique-items-equal-objects]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[contains-none]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[contains-empty]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[properties-wrong]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[properties-second]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[properties-nested-deep]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[pattern-properties-wrong]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[additional-properties-wrong]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[additional-properties-false-more]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[required-last]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[required-first]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[required-empty]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[min-properties-fewer]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[max-properties-more]">
      <failure message="failed: an invalid value was let through: expected a refusal of {&quot;a&quot;: 1, &quot;b&quot;: 2}, which breaks {&quot;maxProperties&quot;: 1, &quot;type&quot;: &quot;object&quot;}; observed the image ran, with $PROBE_VALUE = &quot;{\&quot;a\&quot;:1,\&quot;b\&quot;:2}&quot;">failed: an invalid value was let through: expected a refusal of {"a": 1, "b": 2}, which breaks {"maxProperties": 1, "type": "object"}; observed the image ran, with $PROBE_VALUE = "{\"a\":1,\"b\":2}"
expected: a refusal of {"a": 1, "b": 2}, which breaks {"maxProperties": 1, "type": "object"}
observed: the image ran, with $PROBE_VALUE = "{\"a\":1,\"b\":2}"
definition.max-properties (MUST): An object with `maxProperties` properties is taken; one with more is kept from the image.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#definitions
evidence: evidence/keyword-max-properties.25c91b28e52e.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'validation.kept_out[max-properties-more]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.validation" name="validation.kept_out[property-names-longer]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[dependencies-alone]">
      <failure message="failed: an invalid value was let through: expected a refusal of {&quot;a&quot;: 1}, which breaks {&quot;dependencies&quot;: {&quot;a&quot;: [&quot;b&quot;], &quot;x&quot;: [&quot;y&quot;]}, &quot;type&quot;: &quot;object&quot;}; observed the image ran, with $PROBE_VALUE = &quot;{\&quot;a\&quot;:1}&quot;">failed: an invalid value was let through: expected a refusal of {"a": 1}, which breaks {"dependencies": {"a": ["b"], "x": ["y"]}, "type": "object"}; observed the image ran, with $PROBE_VALUE = "{\"a\":1}"
expected: a refusal of {"a": 1}, which breaks {"dependencies": {"a": ["b"], "x": ["y"]}, "type": "object"}
observed: the image ran, with $PROBE_VALUE = "{\"a\":1}"
definition.dependencies (MUST): An object that has a property named under `dependencies` is held to what is stated there.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#definitions
evidence: evidence/keyword-dependencies.a6db790d00a0.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'validation.kept_out[dependencies-alone]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.validation" name="validation.kept_out[dependencies-schema-together]">
      <failure message="failed: an invalid value was let through: expected a refusal of {&quot;a&quot;: 1, &quot;b&quot;: 6}, which breaks {&quot;dependencies&quot;: {&quot;a&quot;: {&quot;properties&quot;: {&quot;b&quot;: {&quot;maximum&quot;: 5, &quot;type&quot;: &quot;integer&quot;}}}}, &quot;type&quot;: &quot;object&quot;}; observed the image ran, with $PROBE_VALUE = &quot;{\&quot;a\&quot;:1,\&quot;b\&quot;:6}&quot;">failed: an invalid value was let through: expected a refusal of {"a": 1, "b": 6}, which breaks {"dependencies": {"a": {"properties": {"b": {"maximum": 5, "type": "integer"}}}}, "type": "object"}; observed the image ran, with $PROBE_VALUE = "{\"a\":1,\"b\":6}"
expected: a refusal of {"a": 1, "b": 6}, which breaks {"dependencies": {"a": {"properties": {"b": {"maximum": 5, "type": "integer"}}}}, "type": "object"}
observed: the image ran, with $PROBE_VALUE = "{\"a\":1,\"b\":6}"
definition.dependencies (MUST): An object that has a property named under `dependencies` is held to what is stated there.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#definitions
evidence: evidence/keyword-dependencies-schema.6574b0dac3d5.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'validation.kept_out[dependencies-schema-together]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="cnab-go.validation" name="validation.kept_out[all-of-first]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[all-of-last]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[any-of-none]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[one-of-none]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[one-of-both]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[not-forbidden]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[if-then-else-then-then]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[if-then-else-else-otherwise]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[ref-wrong]">
      <skipped message="blocked: the image did not run in the step valid (definition.ref)">blocked: the image did not run in the step valid (definition.ref)
definition.ref (MUST): A value is held to the schema that `$ref` points to.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#definitions
evidence: evidence/keyword-ref.8c95cd6005d4.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'validation.kept_out[ref-wrong]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="cnab-go.validation" name="validation.kept_out[ref-whole-above]">
      <skipped message="blocked: the image did not run in the step valid (definition.ref)">blocked: the image did not run in the step valid (definition.ref)
definition.ref (MUST): A value is held to the schema that `$ref` points to.
https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#definitions
evidence: evidence/keyword-ref-whole.45a3ff82eb39.json.gz
run alone: cnab-conformance run --runtime cnab-go -k 'validation.kept_out[ref-whole-above]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="cnab-go.validation" name="validation.kept_out[annotations-above]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[annotations-read-only-above]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[annotations-write-only-longer]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[number-word]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[number-bounds-below]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[number-bounds-above]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[number-exclusive-low]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[number-exclusive-high]" />
    <testcase classname="cnab-go.validation" name="validation.kept_out[number-multiple-between]" />
    <testcase classname="cnab-go.validation" name="validation.always_taken[install]" />
    <testcase classname="cnab-go.validation" name="validation.always_taken[upgrade]" />
    <testcase classname="cnab-go.validation" name="validation.always_taken[modifying]" />
    <testcase classname="cnab-go.validation" name="validation.always_taken[non-modifying]" />
    <testcase classname="cnab-go.validation" name="validation.always_taken[stateless]" />
    <testcase classname="cnab-go.validation" name="validation.always_taken[uninstall]" />
    <testcase classname="cnab-go.validation" name="validation.always_validated[invalid-install]" />
    <testcase classname="cnab-go.validation" name="validation.always_validated[invalid-upgrade]" />
    <testcase classname="cnab-go.validation" name="validation.always_validated[invalid-modifying]" />
    <testcase classname="cnab-go.validation" name="validation.always_validated[invalid-non-modifying]" />
    <testcase classname="cnab-go.validation" name="validation.always_validated[invalid-stateless]" />
    <testcase classname="cnab-go.validation" name="validation.always_validated[invalid-uninstall]" />
    <testcase classname="cnab-go.validation" name="validation.always_validated[to-a-file]" />
    <testcase classname="cnab-go.validation" name="validation.always_validated[with-a-default]" />
    <testcase classname="cnab-go.validation" name="validation.refused_not_mended[invalid-install]" />
    <testcase classname="cnab-go.validation" name="validation.refused_not_mended[invalid-upgrade]" />
    <testcase classname="cnab-go.validation" name="validation.refused_not_mended[with-a-default]" />
    <testcase classname="cnab-go.validation" name="validation.refused_not_mended[fraction]" />
    <testcase classname="cnab-go.validation" name="validation.refused_not_mended[word]" />
    <testcase classname="cnab-go.validation" name="validation.refused_not_mended[longer]" />
    <testcase classname="cnab-go.validation" name="validation.encoded_content[base64]" />
    <testcase classname="cnab-go.validation" name="validation.taken_value_arrives[large-integer]" />
    <testcase classname="cnab-go.validation" name="validation.taken_value_arrives[null]" />
    <testcase classname="cnab-go.validation" name="validation.taken_value_arrives[second-type]" />
    <testcase classname="cnab-go.validation" name="validation.taken_value_arrives[enum]" />
    <testcase classname="cnab-go.validation" name="validation.taken_value_arrives[read-only]" />
    <testcase classname="cnab-go.validation" name="validation.constraints_are_mounted[install]" />
    <testcase classname="cnab-go.validation" name="validation.number_arrives[fraction]" />
    <testcase classname="cnab-go.validation" name="validation.number_arrives[precise]" />
    <testcase classname="cnab-go.validation" name="validation.number_arrives[whole]" />
    <testcase classname="cnab-go.validation" name="validation.number_arrives[zero]" />
    <testcase classname="cnab-go.validation" name="validation.number_arrives[default]" />
  </testsuite>
</testsuites>
