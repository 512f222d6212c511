<?xml version='1.0' encoding='utf-8'?>
<testsuites name="cnab-conformance: signy 1510307" tests="263" failures="25" errors="0" time="13.700">
  <testsuite name="in_toto" tests="42" failures="4" errors="0" skipped="6">
    <testcase classname="signy.in_toto" name="in_toto.taken[none-present]">
      <failure message="failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:&#10;time=&quot;2026-12-21T11:14:30Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] github.com/spf13/cobra.(*Command).Execute(...)&#10;&#09;github.com/spf13/cobra@v1.0.0/command.go:887&#10;main.main()&#10;&#09;github.com/cnabio/signy/cmd/main.go:79 +0x1a">failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:
time="2026-12-21T11:14:30Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] github.com/spf13/cobra.(*Command).Execute(...)
	github.com/spf13/cobra@v1.0.0/command.go:887
main.main()
	github.com/cnabio/signy/cmd/main.go:79 +0x1a
expected: it is taken
observed: `verify` reported an error:
time="2026-12-21T11:14:30Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/16ccece941:v1.0.0"
time="2026-12-21T11:14:30Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2026-12-21T11:14:30Z" level=w [...] m/spf13/cobra@v1.0.0/command.go:842 +0x6dc
github.com/spf13/cobra.(*Command).ExecuteC(0x17962c0)
	github.com/spf13/cobra@v1.0.0/command.go:950 +0x385
github.com/spf13/cobra.(*Command).Execute(...)
	github.com/spf13/cobra@v1.0.0/command.go:887
main.main()
	github.com/cnabio/signy/cmd/main.go:79 +0x1a
in-toto.optional (MUST): A soundly signed bundle without in-toto metadata is taken.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/in-toto.2a113bd1378f.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.taken[none-present]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.taken[attested]" />
    <testcase classname="signy.in_toto" name="in_toto.taken[without-delegation]" />
    <testcase classname="signy.in_toto" name="in_toto.taken[two-builders]" />
    <testcase classname="signy.in_toto" name="in_toto.taken[two-owners]" />
    <testcase classname="signy.in_toto" name="in_toto.taken[another-is-attested]">
      <failure message="failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:&#10;time=&quot;2026-12-21T11:14:33Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] github.com/spf13/cobra.(*Command).Execute(...)&#10;&#09;github.com/spf13/cobra@v1.0.0/command.go:887&#10;main.main()&#10;&#09;github.com/cnabio/signy/cmd/main.go:79 +0x1a">failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:
time="2026-12-21T11:14:33Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] github.com/spf13/cobra.(*Command).Execute(...)
	github.com/spf13/cobra@v1.0.0/command.go:887
main.main()
	github.com/cnabio/signy/cmd/main.go:79 +0x1a
expected: it is taken
observed: `verify` reported an error:
time="2026-12-21T11:14:33Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/ac6732cf09:v1.0.0"
time="2026-12-21T11:14:33Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2026-12-21T11:14:33Z" level=w [...] m/spf13/cobra@v1.0.0/command.go:842 +0x6dc
github.com/spf13/cobra.(*Command).ExecuteC(0x17962c0)
	github.com/spf13/cobra@v1.0.0/command.go:950 +0x385
github.com/spf13/cobra.(*Command).Execute(...)
	github.com/spf13/cobra@v1.0.0/command.go:887
main.main()
	github.com/cnabio/signy/cmd/main.go:79 +0x1a
in-toto.optional (MUST): A soundly signed bundle without in-toto metadata is taken.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/in-toto.2a113bd1378f.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.taken[another-is-attested]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.taken[dotted-step]" />
    <testcase classname="signy.in_toto" name="in_toto.taken[searched]" />
    <testcase classname="signy.in_toto" name="in_toto.taken[other-command]" />
    <testcase classname="signy.in_toto" name="in_toto.taken[new-layout]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[layout-by-another-key]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[layout-expired]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[layout-edited]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[layout-edited-and-keyless]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[first-link-unlisted]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[last-link-unlisted]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[link-by-another-key]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[link-by-the-other-steps-key]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[link-forged]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[link-edited]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[links-about-another-bundle]">
      <failure message="failed: the bundle was not denied: expected an error, and no image runs; observed `verify` reported success:&#10;time=&quot;2026-12-21T11:14:32Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b928005 [...] to $WORK/tmp/in-toto4102299575&quot;&#10;time=&quot;2026-12-21T11:14:32Z&quot; level=info msg=&quot;Verification succeeded for layout $WORK/tmp/in-toto4102299575/root.layout&quot;">failed: the bundle was not denied: expected an error, and no image runs; observed `verify` reported success:
time="2026-12-21T11:14:32Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b928005 [...] to $WORK/tmp/in-toto4102299575"
time="2026-12-21T11:14:32Z" level=info msg="Verification succeeded for layout $WORK/tmp/in-toto4102299575/root.layout"
expected: an error, and no image runs
observed: `verify` reported success:
time="2026-12-21T11:14:32Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/d5c7f49343:v1.0.0"
time="2026-12-21T11:14:32Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2026-12-21T11:14:32Z" level=w [...] iles to the temp directory $WORK/tmp/in-toto4102299575 for verification"
time="2026-12-21T11:14:32Z" level=info msg="Writing in-toto metadata files into $WORK/tmp/in-toto4102299575"
time="2026-12-21T11:14:32Z" level=info msg="Verification succeeded for layout $WORK/tmp/in-toto4102299575/root.layout"
in-toto.artifacts (MUST): A bundle is denied if the links do not lead from step to step to that very bundle.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/in-toto.2a113bd1378f.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.denied[links-about-another-bundle]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.denied[links-disagree]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[further-material]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[bundle-is-only-a-material]">
      <failure message="failed: the bundle was not denied: expected an error, and no image runs; observed `verify` reported success:&#10;time=&quot;2026-12-21T11:14:32Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b928005 [...] into $WORK/tmp/in-toto596881972&quot;&#10;time=&quot;2026-12-21T11:14:32Z&quot; level=info msg=&quot;Verification succeeded for layout $WORK/tmp/in-toto596881972/root.layout&quot;">failed: the bundle was not denied: expected an error, and no image runs; observed `verify` reported success:
time="2026-12-21T11:14:32Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b928005 [...] into $WORK/tmp/in-toto596881972"
time="2026-12-21T11:14:32Z" level=info msg="Verification succeeded for layout $WORK/tmp/in-toto596881972/root.layout"
expected: an error, and no image runs
observed: `verify` reported success:
time="2026-12-21T11:14:32Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/ee535ade21:v1.0.0"
time="2026-12-21T11:14:32Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2026-12-21T11:14:32Z" level=w [...] l files to the temp directory $WORK/tmp/in-toto596881972 for verification"
time="2026-12-21T11:14:32Z" level=info msg="Writing in-toto metadata files into $WORK/tmp/in-toto596881972"
time="2026-12-21T11:14:32Z" level=info msg="Verification succeeded for layout $WORK/tmp/in-toto596881972/root.layout"
in-toto.artifacts (MUST): A bundle is denied if the links do not lead from step to step to that very bundle.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/in-toto.2a113bd1378f.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.denied[bundle-is-only-a-material]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.denied[inspection-fails]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[inspection-cannot-start]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[inspection-is-killed]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[one-of-two-builders]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[fails-without-delegation]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[attested-and-changed]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[second-link-forged]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[builders-disagree]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[offending]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[offending-later]" />
    <testcase classname="signy.in_toto" name="in_toto.every_owner[one-of-two-owners]">
      <skipped message="skipped: the inline form has one key">skipped: the inline form has one key
in-toto.layout (MUST): A bundle is denied if its layout has expired, or is not as its owner signed it.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/in-toto.2a113bd1378f.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.every_owner[one-of-two-owners]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.files_come_by_tuf[layout-replaced]">
      <skipped message="skipped: in the inline form, these files are part of the signed metadata">skipped: in the inline form, these files are part of the signed metadata
in-toto.transport (MUST): The layout, its keys and the links count only as TUF vouches for them.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/in-toto.2a113bd1378f.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.files_come_by_tuf[layout-replaced]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.files_come_by_tuf[layout-missing]">
      <skipped message="skipped: in the inline form, these files are part of the signed metadata">skipped: in the inline form, these files are part of the signed metadata
in-toto.transport (MUST): The layout, its keys and the links count only as TUF vouches for them.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/in-toto.2a113bd1378f.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.files_come_by_tuf[layout-missing]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.files_come_by_tuf[layout-signed-by-the-delegate]">
      <skipped message="skipped: in the inline form, these files are part of the signed metadata">skipped: in the inline form, these files are part of the signed metadata
in-toto.transport (MUST): The layout, its keys and the links count only as TUF vouches for them.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/in-toto.2a113bd1378f.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.files_come_by_tuf[layout-signed-by-the-delegate]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.files_come_by_tuf[link-replaced]">
      <skipped message="skipped: in the inline form, these files are part of the signed metadata">skipped: in the inline form, these files are part of the signed metadata
in-toto.transport (MUST): The layout, its keys and the links count only as TUF vouches for them.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/in-toto.2a113bd1378f.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.files_come_by_tuf[link-replaced]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.files_come_by_tuf[link-missing]">
      <skipped message="skipped: in the inline form, these files are part of the signed metadata">skipped: in the inline form, these files are part of the signed metadata
in-toto.transport (MUST): The layout, its keys and the links count only as TUF vouches for them.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/in-toto.2a113bd1378f.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.files_come_by_tuf[link-missing]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.present_layout[new-layout-fails]" />
    <testcase classname="signy.in_toto" name="in_toto.second_try[second-try]" />
  </testsuite>
  <testsuite name="tuf" tests="123" failures="0" errors="0" skipped="11">
    <testcase classname="signy.tuf" name="tuf.taken[delegated]" />
    <testcase classname="signy.tuf" name="tuf.taken[after-another-role]" />
    <testcase classname="signy.tuf" name="tuf.taken[snapshot-with-the-timestamp-key]" />
    <testcase classname="signy.tuf" name="tuf.taken[consistent-snapshots]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
verify.accepted (MUST): A bundle is taken if sound metadata lists it with its true digest.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/tuf-roles.920f2390e4b4.json.gz
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[consistent-snapshots]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[dotted-path]" />
    <testcase classname="signy.tuf" name="tuf.taken[timestamp-two-of-two]" />
    <testcase classname="signy.tuf" name="tuf.taken[snapshot-two-of-two]" />
    <testcase classname="signy.tuf" name="tuf.taken[targets-two-of-two]" />
    <testcase classname="signy.tuf" name="tuf.taken[releases-two-of-two]" />
    <testcase classname="signy.tuf" name="tuf.taken[targets-two-of-three]" />
    <testcase classname="signy.tuf" name="tuf.taken[targets-with-a-stranger]" />
    <testcase classname="signy.tuf" name="tuf.taken[targets-one-spoiled]" />
    <testcase classname="signy.tuf" name="tuf.taken[targets-one-blank]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.threshold (MUST): A role's metadata counts when, and only when, as many different keys of it have signed as its threshold demands.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/tuf-thresholds.f23e8824bb32.json.gz
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[targets-one-blank]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[with-digests]" />
    <testcase classname="signy.tuf" name="tuf.taken[without-lengths]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
verify.accepted (MUST): A bundle is taken if sound metadata lists it with its true digest.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/tuf-versions.82b2647a4e01.json.gz
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[without-lengths]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[at-nine]" />
    <testcase classname="signy.tuf" name="tuf.taken[at-ten]" />
    <testcase classname="signy.tuf" name="tuf.taken[rotated]" />
    <testcase classname="signy.tuf" name="tuf.taken[rotated-twice]" />
    <testcase classname="signy.tuf" name="tuf.taken[rotated-after-expiry]" />
    <testcase classname="signy.tuf" name="tuf.taken[rotated-past-an-expired-root]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.root-rotation (MUST): A new root that the old and the new keys have signed is followed, and the keys that it revokes count no more.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/tuf-roots.a690b64b76ed.json.gz
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[rotated-past-an-expired-root]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[root-two-of-two]" />
    <testcase classname="signy.tuf" name="tuf.taken[root-lowers-its-threshold]" />
    <testcase classname="signy.tuf" name="tuf.taken[rotated-later]" />
    <testcase classname="signy.tuf" name="tuf.taken[still-rotated]" />
    <testcase classname="signy.tuf" name="tuf.taken[two-tags]" />
    <testcase classname="signy.tuf" name="tuf.taken[second-tag]" />
    <testcase classname="signy.tuf" name="tuf.taken[versions-reset-with-new-keys]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.root-rotation (MUST): A new root that the old and the new keys have signed is followed, and the keys that it revokes count no more.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/tuf-kept.75b2156d50e8.json.gz
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[versions-reset-with-new-keys]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[kept-delegate]" />
    <testcase classname="signy.tuf" name="tuf.taken[delegation-renewed]" />
    <testcase classname="signy.tuf" name="tuf.denied[timestamp-expired]" />
    <testcase classname="signy.tuf" name="tuf.denied[timestamp-missing]" />
    <testcase classname="signy.tuf" name="tuf.denied[timestamp-by-another-key]" />
    <testcase classname="signy.tuf" name="tuf.denied[timestamp-by-another-role]" />
    <testcase classname="signy.tuf" name="tuf.denied[timestamp-unsigned]" />
    <testcase classname="signy.tuf" name="tuf.denied[timestamp-edited]" />
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-expired]" />
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-missing]" />
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-by-another-key]" />
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-by-another-role]" />
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-unsigned]" />
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-edited]" />
    <testcase classname="signy.tuf" name="tuf.denied[targets-expired]" />
    <testcase classname="signy.tuf" name="tuf.denied[targets-missing]" />
    <testcase classname="signy.tuf" name="tuf.denied[targets-by-another-key]" />
    <testcase classname="signy.tuf" name="tuf.denied[targets-by-another-role]" />
    <testcase classname="signy.tuf" name="tuf.denied[targets-unsigned]" />
    <testcase classname="signy.tuf" name="tuf.denied[targets-edited]" />
    <testcase classname="signy.tuf" name="tuf.denied[releases-expired]" />
    <testcase classname="signy.tuf" name="tuf.denied[releases-missing]" />
    <testcase classname="signy.tuf" name="tuf.denied[releases-by-another-key]" />
    <testcase classname="signy.tuf" name="tuf.denied[releases-by-another-role]" />
    <testcase classname="signy.tuf" name="tuf.denied[releases-unsigned]" />
    <testcase classname="signy.tuf" name="tuf.denied[releases-edited]" />
    <testcase classname="signy.tuf" name="tuf.denied[releases-by-its-sibling]" />
    <testcase classname="signy.tuf" name="tuf.denied[after-a-terminating-role]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST): The role targets/releases vouches for a bundle with the key and within the paths delegated to it, and not otherwise.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/tuf-roles.920f2390e4b4.json.gz
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[after-a-terminating-role]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[other-path]" />
    <testcase classname="signy.tuf" name="tuf.denied[not-delegated]" />
    <testcase classname="signy.tuf" name="tuf.denied[digits-for-dots]" />
    <testcase classname="signy.tuf" name="tuf.denied[delegator-expired]" />
    <testcase classname="signy.tuf" name="tuf.denied[delegate-lists-another]" />
    <testcase classname="signy.tuf" name="tuf.denied[timestamp-one-of-two]" />
    <testcase classname="signy.tuf" name="tuf.denied[timestamp-one-key-twice]" />
    <testcase classname="signy.tuf" name="tuf.denied[timestamp-one-and-a-stranger]" />
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-one-of-two]" />
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-one-key-twice]" />
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-one-and-a-stranger]" />
    <testcase classname="signy.tuf" name="tuf.denied[targets-one-of-two]" />
    <testcase classname="signy.tuf" name="tuf.denied[targets-one-key-twice]" />
    <testcase classname="signy.tuf" name="tuf.denied[targets-one-and-a-stranger]" />
    <testcase classname="signy.tuf" name="tuf.denied[releases-one-of-two]" />
    <testcase classname="signy.tuf" name="tuf.denied[releases-one-key-twice]" />
    <testcase classname="signy.tuf" name="tuf.denied[releases-one-and-a-stranger]" />
    <testcase classname="signy.tuf" name="tuf.denied[targets-two-blank]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.threshold (MUST): A role's metadata counts when, and only when, as many different keys of it have signed as its threshold demands.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/tuf-thresholds.f23e8824bb32.json.gz
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[targets-two-blank]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[targets-two-spoiled]" />
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-older-than-listed]" />
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-newer-than-listed]" />
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-other-than-listed]" />
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-other-than-its-digest]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.consistency (MUST): A metadata file counts only if it is the one that the timestamp or the snapshot lists.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/tuf-versions.82b2647a4e01.json.gz
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[snapshot-other-than-its-digest]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[targets-older-than-listed]" />
    <testcase classname="signy.tuf" name="tuf.denied[targets-newer-than-listed]" />
    <testcase classname="signy.tuf" name="tuf.denied[targets-other-than-listed]" />
    <testcase classname="signy.tuf" name="tuf.denied[targets-other-than-its-digest]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.consistency (MUST): A metadata file counts only if it is the one that the timestamp or the snapshot lists.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/tuf-versions.82b2647a4e01.json.gz
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[targets-other-than-its-digest]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[releases-older-than-listed]" />
    <testcase classname="signy.tuf" name="tuf.denied[releases-newer-than-listed]" />
    <testcase classname="signy.tuf" name="tuf.denied[releases-other-than-listed]" />
    <testcase classname="signy.tuf" name="tuf.denied[releases-other-than-its-digest]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.consistency (MUST): A metadata file counts only if it is the one that the timestamp or the snapshot lists.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/tuf-versions.82b2647a4e01.json.gz
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[releases-other-than-its-digest]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[timestamp-rolled-back]" />
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-rolled-back]" />
    <testcase classname="signy.tuf" name="tuf.denied[targets-rolled-back]" />
    <testcase classname="signy.tuf" name="tuf.denied[releases-rolled-back]" />
    <testcase classname="signy.tuf" name="tuf.denied[all-rolled-back]" />
    <testcase classname="signy.tuf" name="tuf.denied[unrelated-root]" />
    <testcase classname="signy.tuf" name="tuf.denied[root-by-the-new-key-alone]" />
    <testcase classname="signy.tuf" name="tuf.denied[root-by-an-online-key]" />
    <testcase classname="signy.tuf" name="tuf.denied[broken-chain]" />
    <testcase classname="signy.tuf" name="tuf.denied[root-edited]" />
    <testcase classname="signy.tuf" name="tuf.denied[root-unsigned]" />
    <testcase classname="signy.tuf" name="tuf.denied[root-by-the-old-key-alone]" />
    <testcase classname="signy.tuf" name="tuf.denied[timestamp-by-a-revoked-key]" />
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-by-a-revoked-key]" />
    <testcase classname="signy.tuf" name="tuf.denied[targets-by-a-revoked-key]" />
    <testcase classname="signy.tuf" name="tuf.denied[all-by-revoked-keys]" />
    <testcase classname="signy.tuf" name="tuf.denied[root-expired]" />
    <testcase classname="signy.tuf" name="tuf.denied[new-root-expired]" />
    <testcase classname="signy.tuf" name="tuf.denied[root-one-old-key]" />
    <testcase classname="signy.tuf" name="tuf.denied[root-one-old-key-twice]" />
    <testcase classname="signy.tuf" name="tuf.denied[root-one-new-key]" />
    <testcase classname="signy.tuf" name="tuf.denied[root-below-its-raised-threshold]" />
    <testcase classname="signy.tuf" name="tuf.denied[root-lowered-by-one-key]" />
    <testcase classname="signy.tuf" name="tuf.denied[root-by-a-revoked-key]" />
    <testcase classname="signy.tuf" name="tuf.denied[root-rolled-back]" />
    <testcase classname="signy.tuf" name="tuf.denied[kept-targets-revoked]" />
    <testcase classname="signy.tuf" name="tuf.denied[rolled-back-with-a-new-root]" />
    <testcase classname="signy.tuf" name="tuf.denied[timestamp-gone]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.complete (MUST): A bundle is denied if the server lacks the metadata of any role on the way to it.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/tuf-kept.75b2156d50e8.json.gz
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[timestamp-gone]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[kept-delegate-revoked]" />
    <testcase classname="signy.tuf" name="tuf.denied[kept-delegate-below-a-threshold]" />
    <testcase classname="signy.tuf" name="tuf.denied[kept-delegate-narrowed]" />
    <testcase classname="signy.tuf" name="tuf.denied[kept-delegate-dropped]" />
    <testcase classname="signy.tuf" name="tuf.frozen_repository[after-expiry]" />
    <testcase classname="signy.tuf" name="tuf.frozen_repository[after-targets-expiry]" />
    <testcase classname="signy.tuf" name="tuf.frozen_repository[after-snapshot-expiry]" />
    <testcase classname="signy.tuf" name="tuf.frozen_repository[after-releases-expiry]" />
  </testsuite>
  <testsuite name="verify" tests="98" failures="21" errors="0" skipped="8">
    <testcase classname="signy.verify" name="verify.taken[sound]" />
    <testcase classname="signy.verify" name="verify.taken[with-definition]" />
    <testcase classname="signy.verify" name="verify.taken[with-component]" />
    <testcase classname="signy.verify" name="verify.taken[two-digests]" />
    <testcase classname="signy.verify" name="verify.taken[thick]" />
    <testcase classname="signy.verify" name="verify.taken[metadata]" />
    <testcase classname="signy.verify" name="verify.taken[no-description]">
      <failure message="failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:&#10;time=&quot;2026-12-21T11:14:29Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] fd3cbc2cf935b1deb80af527308e75490e1d0cf7aa545f7cd is not equal to the computed digest 4d3d3b516451eedb421003bb970f76480461512bc5d4825ad5a3ff665af989b8">failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:
time="2026-12-21T11:14:29Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] fd3cbc2cf935b1deb80af527308e75490e1d0cf7aa545f7cd is not equal to the computed digest 4d3d3b516451eedb421003bb970f76480461512bc5d4825ad5a3ff665af989b8
expected: it is taken
observed: `verify` reported an error:
time="2026-12-21T11:14:29Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/be82366b7c:v1.0.0"
time="2026-12-21T11:14:29Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2026-12-21T11:14:29Z" level=w [...] efault "5s")
      --tlscacert string   Trust certs signed only by this CA

the digest sum of the artifact from the trusted collection 40e9b540953d759fd3cbc2cf935b1deb80af527308e75490e1d0cf7aa545f7cd is not equal to the computed digest 4d3d3b516451eedb421003bb970f76480461512bc5d4825ad5a3ff665af989b8
verify.any-field (MUST): A soundly signed bundle is taken whichever legal fields and keywords it has.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-fields.e999947ec3b7.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[no-description]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[empty-description]" />
    <testcase classname="signy.verify" name="verify.taken[full-version]" />
    <testcase classname="signy.verify" name="verify.taken[markup]" />
    <testcase classname="signy.verify" name="verify.taken[like-escapes]" />
    <testcase classname="signy.verify" name="verify.taken[control-characters]" />
    <testcase classname="signy.verify" name="verify.taken[image-labels]" />
    <testcase classname="signy.verify" name="verify.taken[no-image-type]">
      <failure message="failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:&#10;time=&quot;2026-12-21T11:14:30Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] c2efa516d75ebaef6cc2cb291926e03041ed0d057f99b1784 is not equal to the computed digest bb7f24aae497011e8b3f6f33b45e1e34ebfdbe97852cf14b0b262736cbfff4b0">failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:
time="2026-12-21T11:14:30Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] c2efa516d75ebaef6cc2cb291926e03041ed0d057f99b1784 is not equal to the computed digest bb7f24aae497011e8b3f6f33b45e1e34ebfdbe97852cf14b0b262736cbfff4b0
expected: it is taken
observed: `verify` reported an error:
time="2026-12-21T11:14:30Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/975322b44f:v1.0.0"
time="2026-12-21T11:14:30Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2026-12-21T11:14:30Z" level=w [...] efault "5s")
      --tlscacert string   Trust certs signed only by this CA

the digest sum of the artifact from the trusted collection 6e3bd34cd786f57c2efa516d75ebaef6cc2cb291926e03041ed0d057f99b1784 is not equal to the computed digest bb7f24aae497011e8b3f6f33b45e1e34ebfdbe97852cf14b0b262736cbfff4b0
verify.any-field (MUST): A soundly signed bundle is taken whichever legal fields and keywords it has.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-fields.e999947ec3b7.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[no-image-type]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[actions]" />
    <testcase classname="signy.verify" name="verify.taken[action-title]">
      <failure message="failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:&#10;time=&quot;2026-12-21T11:14:30Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] 79c2f819b73e550e7267620efb5980431ff32a9c7adfcda01 is not equal to the computed digest d37dc84dc32a0e1d4ad0eee333e70326aa5fd900d6320e6f97e409fef06a1c68">failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:
time="2026-12-21T11:14:30Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] 79c2f819b73e550e7267620efb5980431ff32a9c7adfcda01 is not equal to the computed digest d37dc84dc32a0e1d4ad0eee333e70326aa5fd900d6320e6f97e409fef06a1c68
expected: it is taken
observed: `verify` reported an error:
time="2026-12-21T11:14:30Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/f0dbebe4c2:v1.0.0"
time="2026-12-21T11:14:30Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2026-12-21T11:14:30Z" level=w [...] efault "5s")
      --tlscacert string   Trust certs signed only by this CA

the digest sum of the artifact from the trusted collection ea683cea6f688fa79c2f819b73e550e7267620efb5980431ff32a9c7adfcda01 is not equal to the computed digest d37dc84dc32a0e1d4ad0eee333e70326aa5fd900d6320e6f97e409fef06a1c68
verify.any-field (MUST): A soundly signed bundle is taken whichever legal fields and keywords it has.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-fields.e999947ec3b7.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[action-title]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[parameters]" />
    <testcase classname="signy.verify" name="verify.taken[credentials]">
      <failure message="failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:&#10;time=&quot;2026-12-21T11:14:30Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] a60dae56df2a4e2fc468f16807074b748087a2fe601e1710d is not equal to the computed digest a98e151c73a45ae509a495ac25bf998c545b38cda4d3b4aae6bf78b3365bb83c">failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:
time="2026-12-21T11:14:30Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] a60dae56df2a4e2fc468f16807074b748087a2fe601e1710d is not equal to the computed digest a98e151c73a45ae509a495ac25bf998c545b38cda4d3b4aae6bf78b3365bb83c
expected: it is taken
observed: `verify` reported an error:
time="2026-12-21T11:14:30Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/36bb4c21db:v1.0.0"
time="2026-12-21T11:14:30Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2026-12-21T11:14:30Z" level=w [...] efault "5s")
      --tlscacert string   Trust certs signed only by this CA

the digest sum of the artifact from the trusted collection 0ab9f986a733182a60dae56df2a4e2fc468f16807074b748087a2fe601e1710d is not equal to the computed digest a98e151c73a45ae509a495ac25bf998c545b38cda4d3b4aae6bf78b3365bb83c
verify.any-field (MUST): A soundly signed bundle is taken whichever legal fields and keywords it has.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-fields.e999947ec3b7.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[credentials]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[outputs]" />
    <testcase classname="signy.verify" name="verify.taken[false-flags]">
      <failure message="failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:&#10;time=&quot;2026-12-21T11:14:30Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] f7ae9114772d729dda7a4b5eb3eb000c25f9f72fdadd02c63 is not equal to the computed digest edb2ccd31edb316373a7fab6623138bd864e2116a70a4f10cae4528c368f5f08">failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:
time="2026-12-21T11:14:30Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] f7ae9114772d729dda7a4b5eb3eb000c25f9f72fdadd02c63 is not equal to the computed digest edb2ccd31edb316373a7fab6623138bd864e2116a70a4f10cae4528c368f5f08
expected: it is taken
observed: `verify` reported an error:
time="2026-12-21T11:14:30Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/78ee2bfa30:v1.0.0"
time="2026-12-21T11:14:30Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2026-12-21T11:14:30Z" level=w [...] efault "5s")
      --tlscacert string   Trust certs signed only by this CA

the digest sum of the artifact from the trusted collection 28b6905baa28782f7ae9114772d729dda7a4b5eb3eb000c25f9f72fdadd02c63 is not equal to the computed digest edb2ccd31edb316373a7fab6623138bd864e2116a70a4f10cae4528c368f5f08
verify.any-field (MUST): A soundly signed bundle is taken whichever legal fields and keywords it has.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-fields.e999947ec3b7.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[false-flags]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[empty-sections]">
      <failure message="failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:&#10;time=&quot;2026-12-21T11:14:30Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] bc6c558f58ce3cba74ccb62b4de8ab435952bdd4f38147826 is not equal to the computed digest 22372c94e90c34cbb00bc6eea862e46b1945ddb017a53a6b74c4a4f89737b39b">failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:
time="2026-12-21T11:14:30Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] bc6c558f58ce3cba74ccb62b4de8ab435952bdd4f38147826 is not equal to the computed digest 22372c94e90c34cbb00bc6eea862e46b1945ddb017a53a6b74c4a4f89737b39b
expected: it is taken
observed: `verify` reported an error:
time="2026-12-21T11:14:30Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/5b360fede5:v1.0.0"
time="2026-12-21T11:14:30Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2026-12-21T11:14:30Z" level=w [...] efault "5s")
      --tlscacert string   Trust certs signed only by this CA

the digest sum of the artifact from the trusted collection 09dfc7b090ce8f9bc6c558f58ce3cba74ccb62b4de8ab435952bdd4f38147826 is not equal to the computed digest 22372c94e90c34cbb00bc6eea862e46b1945ddb017a53a6b74c4a4f89737b39b
verify.any-field (MUST): A soundly signed bundle is taken whichever legal fields and keywords it has.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-fields.e999947ec3b7.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[empty-sections]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[extensions]" />
    <testcase classname="signy.verify" name="verify.taken[texts]" />
    <testcase classname="signy.verify" name="verify.taken[key-order]" />
    <testcase classname="signy.verify" name="verify.taken[integers]" />
    <testcase classname="signy.verify" name="verify.taken[values]" />
    <testcase classname="signy.verify" name="verify.taken[large]" />
    <testcase classname="signy.verify" name="verify.taken[large-text]" />
    <testcase classname="signy.verify" name="verify.taken[defaults]">
      <failure message="failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:&#10;time=&quot;2026-12-21T11:14:31Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] a5cb72c538ccff78f315396fea04bcb6deab7eb961ac6c15c is not equal to the computed digest bc969a80160711c48967cfc7cafc5837ed9ce02beb91114f3d66476d9717e88a">failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:
time="2026-12-21T11:14:31Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] a5cb72c538ccff78f315396fea04bcb6deab7eb961ac6c15c is not equal to the computed digest bc969a80160711c48967cfc7cafc5837ed9ce02beb91114f3d66476d9717e88a
expected: it is taken
observed: `verify` reported an error:
time="2026-12-21T11:14:31Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/83c6da8a98:v1.0.0"
time="2026-12-21T11:14:31Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2026-12-21T11:14:31Z" level=w [...] efault "5s")
      --tlscacert string   Trust certs signed only by this CA

the digest sum of the artifact from the trusted collection e5e53fe948c9afba5cb72c538ccff78f315396fea04bcb6deab7eb961ac6c15c is not equal to the computed digest bc969a80160711c48967cfc7cafc5837ed9ce02beb91114f3d66476d9717e88a
verify.any-field (MUST): A soundly signed bundle is taken whichever legal fields and keywords it has.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-fields.e999947ec3b7.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[defaults]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[keywords]">
      <failure message="failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:&#10;time=&quot;2026-12-21T11:14:31Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] nce-09f5b9280051/a32faa6235:v1.0.0&quot;: json: cannot unmarshal array into Go struct field Bundle.definitions.wrapperType.oneOf of type jsonschema._schema">failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:
time="2026-12-21T11:14:31Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] nce-09f5b9280051/a32faa6235:v1.0.0": json: cannot unmarshal array into Go struct field Bundle.definitions.wrapperType.oneOf of type jsonschema._schema
expected: it is taken
observed: `verify` reported an error:
time="2026-12-21T11:14:31Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/a32faa6235:v1.0.0"
Error: failed to pull bundle "127.0.0.1:59873/cnab-conformance-09f5b9280051/a32faa6235:v1.0.0": json: cannot unmarshal array into Go struct field Bundle.def [...] or the trust server (default "5s")
      --tlscacert string   Trust certs signed only by this CA

failed to pull bundle "127.0.0.1:59873/cnab-conformance-09f5b9280051/a32faa6235:v1.0.0": json: cannot unmarshal array into Go struct field Bundle.definitions.wrapperType.oneOf of type jsonschema._schema
verify.any-field (MUST): A soundly signed bundle is taken whichever legal fields and keywords it has.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-fields.e999947ec3b7.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[keywords]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[annotations]">
      <failure message="failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:&#10;time=&quot;2026-12-21T11:14:31Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] 09f5b9280051/dc44168c2f:v1.0.0&quot;: error unmarshaling contentMediaType from json: json: cannot unmarshal string into Go value of type jsonschema._schema">failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:
time="2026-12-21T11:14:31Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] 09f5b9280051/dc44168c2f:v1.0.0": error unmarshaling contentMediaType from json: json: cannot unmarshal string into Go value of type jsonschema._schema
expected: it is taken
observed: `verify` reported an error:
time="2026-12-21T11:14:31Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/dc44168c2f:v1.0.0"
Error: failed to pull bundle "127.0.0.1:59873/cnab-conformance-09f5b9280051/dc44168c2f:v1.0.0": error unmarshaling contentMediaType from json: json: cannot  [...] he trust server (default "5s")
      --tlscacert string   Trust certs signed only by this CA

failed to pull bundle "127.0.0.1:59873/cnab-conformance-09f5b9280051/dc44168c2f:v1.0.0": error unmarshaling contentMediaType from json: json: cannot unmarshal string into Go value of type jsonschema._schema
verify.any-field (MUST): A soundly signed bundle is taken whichever legal fields and keywords it has.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-fields.e999947ec3b7.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[annotations]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[true-schemas]">
      <failure message="failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:&#10;time=&quot;2026-12-21T11:14:31Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] 1/246c9cace7:v1.0.0&quot;: json: cannot unmarshal bool into Go struct field Bundle.definitions.wrapperType.allOf of type struct { *definition.wrapperType }">failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:
time="2026-12-21T11:14:31Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] 1/246c9cace7:v1.0.0": json: cannot unmarshal bool into Go struct field Bundle.definitions.wrapperType.allOf of type struct { *definition.wrapperType }
expected: it is taken
observed: `verify` reported an error:
time="2026-12-21T11:14:31Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/246c9cace7:v1.0.0"
Error: failed to pull bundle "127.0.0.1:59873/cnab-conformance-09f5b9280051/246c9cace7:v1.0.0": json: cannot unmarshal bool into Go struct field Bundle.defi [...] rver (default "5s")
      --tlscacert string   Trust certs signed only by this CA

failed to pull bundle "127.0.0.1:59873/cnab-conformance-09f5b9280051/246c9cace7:v1.0.0": json: cannot unmarshal bool into Go struct field Bundle.definitions.wrapperType.allOf of type struct { *definition.wrapperType }
verify.any-field (MUST): A soundly signed bundle is taken whichever legal fields and keywords it has.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-fields.e999947ec3b7.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[true-schemas]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[false-schemas]">
      <failure message="failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:&#10;time=&quot;2026-12-21T11:14:31Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] 8bedc7fef:v1.0.0&quot;: json: cannot unmarshal bool into Go struct field Bundle.definitions.wrapperType.contains of type struct { *definition.wrapperType }">failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:
time="2026-12-21T11:14:31Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] 8bedc7fef:v1.0.0": json: cannot unmarshal bool into Go struct field Bundle.definitions.wrapperType.contains of type struct { *definition.wrapperType }
expected: it is taken
observed: `verify` reported an error:
time="2026-12-21T11:14:31Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/c8bedc7fef:v1.0.0"
Error: failed to pull bundle "127.0.0.1:59873/cnab-conformance-09f5b9280051/c8bedc7fef:v1.0.0": json: cannot unmarshal bool into Go struct field Bundle.defi [...] r (default "5s")
      --tlscacert string   Trust certs signed only by this CA

failed to pull bundle "127.0.0.1:59873/cnab-conformance-09f5b9280051/c8bedc7fef:v1.0.0": json: cannot unmarshal bool into Go struct field Bundle.definitions.wrapperType.contains of type struct { *definition.wrapperType }
verify.any-field (MUST): A soundly signed bundle is taken whichever legal fields and keywords it has.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-fields.e999947ec3b7.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[false-schemas]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[empty-arguments]">
      <failure message="failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:&#10;time=&quot;2026-12-21T11:14:31Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] 64d8b9cb7bd413079271b088704e131a619e3bf34bf391cd7 is not equal to the computed digest 1ff3a730eea71341ef849b6e2b6f6cdc1745c40e23ef1c224a118f82762300f1">failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:
time="2026-12-21T11:14:31Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] 64d8b9cb7bd413079271b088704e131a619e3bf34bf391cd7 is not equal to the computed digest 1ff3a730eea71341ef849b6e2b6f6cdc1745c40e23ef1c224a118f82762300f1
expected: it is taken
observed: `verify` reported an error:
time="2026-12-21T11:14:31Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/c4650048e2:v1.0.0"
time="2026-12-21T11:14:31Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2026-12-21T11:14:31Z" level=w [...] efault "5s")
      --tlscacert string   Trust certs signed only by this CA

the digest sum of the artifact from the trusted collection 9b710a4d00cbb1564d8b9cb7bd413079271b088704e131a619e3bf34bf391cd7 is not equal to the computed digest 1ff3a730eea71341ef849b6e2b6f6cdc1745c40e23ef1c224a118f82762300f1
verify.any-field (MUST): A soundly signed bundle is taken whichever legal fields and keywords it has.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-fields.e999947ec3b7.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[empty-arguments]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[equality]" />
    <testcase classname="signy.verify" name="verify.taken[keywords-that-meet]">
      <failure message="failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:&#10;time=&quot;2026-12-21T11:14:31Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] nce-09f5b9280051/6eb98d3ef8:v1.0.0&quot;: json: cannot unmarshal array into Go struct field Bundle.definitions.wrapperType.oneOf of type jsonschema._schema">failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:
time="2026-12-21T11:14:31Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] nce-09f5b9280051/6eb98d3ef8:v1.0.0": json: cannot unmarshal array into Go struct field Bundle.definitions.wrapperType.oneOf of type jsonschema._schema
expected: it is taken
observed: `verify` reported an error:
time="2026-12-21T11:14:31Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/6eb98d3ef8:v1.0.0"
Error: failed to pull bundle "127.0.0.1:59873/cnab-conformance-09f5b9280051/6eb98d3ef8:v1.0.0": json: cannot unmarshal array into Go struct field Bundle.def [...] or the trust server (default "5s")
      --tlscacert string   Trust certs signed only by this CA

failed to pull bundle "127.0.0.1:59873/cnab-conformance-09f5b9280051/6eb98d3ef8:v1.0.0": json: cannot unmarshal array into Go struct field Bundle.definitions.wrapperType.oneOf of type jsonschema._schema
verify.any-field (MUST): A soundly signed bundle is taken whichever legal fields and keywords it has.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-fields.e999947ec3b7.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[keywords-that-meet]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[keywords-that-cross]">
      <failure message="failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:&#10;time=&quot;2026-12-21T11:14:31Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] 0b54ca44a5216cd1ac3208d6a4fe0ade398af9f753fd7a4cc is not equal to the computed digest e8ff70dd0d6b75faaa8c036a47ba82d946f3c318562d70a4613a178d94d288ac">failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:
time="2026-12-21T11:14:31Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] 0b54ca44a5216cd1ac3208d6a4fe0ade398af9f753fd7a4cc is not equal to the computed digest e8ff70dd0d6b75faaa8c036a47ba82d946f3c318562d70a4613a178d94d288ac
expected: it is taken
observed: `verify` reported an error:
time="2026-12-21T11:14:31Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/2d6a94d1e8:v1.0.0"
time="2026-12-21T11:14:31Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2026-12-21T11:14:31Z" level=w [...] efault "5s")
      --tlscacert string   Trust certs signed only by this CA

the digest sum of the artifact from the trusted collection b4ffb772400b7750b54ca44a5216cd1ac3208d6a4fe0ade398af9f753fd7a4cc is not equal to the computed digest e8ff70dd0d6b75faaa8c036a47ba82d946f3c318562d70a4613a178d94d288ac
verify.any-field (MUST): A soundly signed bundle is taken whichever legal fields and keywords it has.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-fields.e999947ec3b7.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[keywords-that-cross]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[other-types]">
      <failure message="failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:&#10;time=&quot;2026-12-21T11:14:31Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] 1e0324bc02141e3eef884024699386a57803872656cab5173 is not equal to the computed digest 89628586d9c9c18e46c8b4137c34c0f4c63a77527caeffa0eafca1b9c5cf26df">failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:
time="2026-12-21T11:14:31Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] 1e0324bc02141e3eef884024699386a57803872656cab5173 is not equal to the computed digest 89628586d9c9c18e46c8b4137c34c0f4c63a77527caeffa0eafca1b9c5cf26df
expected: it is taken
observed: `verify` reported an error:
time="2026-12-21T11:14:31Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/ced7040e34:v1.0.0"
time="2026-12-21T11:14:32Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2026-12-21T11:14:32Z" level=w [...] efault "5s")
      --tlscacert string   Trust certs signed only by this CA

the digest sum of the artifact from the trusted collection 3bfebafcb660d041e0324bc02141e3eef884024699386a57803872656cab5173 is not equal to the computed digest 89628586d9c9c18e46c8b4137c34c0f4c63a77527caeffa0eafca1b9c5cf26df
verify.any-field (MUST): A soundly signed bundle is taken whichever legal fields and keywords it has.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-fields.e999947ec3b7.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[other-types]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[extremes]">
      <failure message="failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:&#10;time=&quot;2026-12-21T11:14:32Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] 19fdd236a89ad0dde9dbc89501f41cb8f9551734d9a7b9577 is not equal to the computed digest 9f6059da0af6ba9658f44701e4b90684b5b9ad7c25614f2e24289ab5b1e43134">failed: a soundly signed bundle was denied: expected it is taken; observed `verify` reported an error:
time="2026-12-21T11:14:32Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b92800 [...] 19fdd236a89ad0dde9dbc89501f41cb8f9551734d9a7b9577 is not equal to the computed digest 9f6059da0af6ba9658f44701e4b90684b5b9ad7c25614f2e24289ab5b1e43134
expected: it is taken
observed: `verify` reported an error:
time="2026-12-21T11:14:32Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/58d3ae1040:v1.0.0"
time="2026-12-21T11:14:32Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2026-12-21T11:14:32Z" level=w [...] efault "5s")
      --tlscacert string   Trust certs signed only by this CA

the digest sum of the artifact from the trusted collection 767731c8ccb885819fdd236a89ad0dde9dbc89501f41cb8f9551734d9a7b9577 is not equal to the computed digest 9f6059da0af6ba9658f44701e4b90684b5b9ad7c25614f2e24289ab5b1e43134
verify.any-field (MUST): A soundly signed bundle is taken whichever legal fields and keywords it has.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-fields.e999947ec3b7.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[extremes]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[property-names]" />
    <testcase classname="signy.verify" name="verify.taken[references]" />
    <testcase classname="signy.verify" name="verify.taken[again]" />
    <testcase classname="signy.verify" name="verify.taken[next-release]" />
    <testcase classname="signy.verify" name="verify.taken[after-a-denial]" />
    <testcase classname="signy.verify" name="verify.taken[with-actions]" />
    <testcase classname="signy.verify" name="verify.taken[signed-upgrade]" />
    <testcase classname="signy.verify" name="verify.taken[signed-non-modifying]">
      <skipped message="skipped: the runtime does not claim custom-actions">skipped: the runtime does not claim custom-actions
verify.accepted (MUST): A bundle is taken if sound metadata lists it with its true digest.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-actions.07c1ef4b95c6.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[signed-non-modifying]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[signed-modifying]">
      <skipped message="skipped: the runtime does not claim custom-actions">skipped: the runtime does not claim custom-actions
verify.accepted (MUST): A bundle is taken if sound metadata lists it with its true digest.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-actions.07c1ef4b95c6.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[signed-modifying]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[signed-stateless]">
      <skipped message="skipped: the runtime does not claim custom-actions">skipped: the runtime does not claim custom-actions
verify.accepted (MUST): A bundle is taken if sound metadata lists it with its true digest.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-actions.07c1ef4b95c6.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[signed-stateless]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[signed-uninstall]" />
    <testcase classname="signy.verify" name="verify.denied[changed]" />
    <testcase classname="signy.verify" name="verify.denied[other-version]" />
    <testcase classname="signy.verify" name="verify.denied[other-image]" />
    <testcase classname="signy.verify" name="verify.denied[further-image]" />
    <testcase classname="signy.verify" name="verify.denied[dropped-field]" />
    <testcase classname="signy.verify" name="verify.denied[added-field]" />
    <testcase classname="signy.verify" name="verify.denied[added-empty-field]">
      <failure message="failed: the bundle was not denied: expected an error, and no image runs; observed `verify` reported success:&#10;time=&quot;2026-12-21T11:14:35Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b928005 [...] 4f89737b39b\n&quot;&#10;time=&quot;2026-12-21T11:14:35Z&quot; level=info msg=&quot;The SHA sums are equal: 22372c94e90c34cbb00bc6eea862e46b1945ddb017a53a6b74c4a4f89737b39b\n&quot;">failed: the bundle was not denied: expected an error, and no image runs; observed `verify` reported success:
time="2026-12-21T11:14:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b928005 [...] 4f89737b39b\n"
time="2026-12-21T11:14:35Z" level=info msg="The SHA sums are equal: 22372c94e90c34cbb00bc6eea862e46b1945ddb017a53a6b74c4a4f89737b39b\n"
expected: an error, and no image runs
observed: `verify` reported success:
time="2026-12-21T11:14:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/32da01f763:v1.0.0"
time="2026-12-21T11:14:35Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2026-12-21T11:14:35Z" level=w [...] 2e46b1945ddb017a53a6b74c4a4f89737b39b"
time="2026-12-21T11:14:35Z" level=info msg="Computed SHA: 22372c94e90c34cbb00bc6eea862e46b1945ddb017a53a6b74c4a4f89737b39b\n"
time="2026-12-21T11:14:35Z" level=info msg="The SHA sums are equal: 22372c94e90c34cbb00bc6eea862e46b1945ddb017a53a6b74c4a4f89737b39b\n"
verify.digest (MUST): A bundle is denied if anything in it was changed, added or dropped after signing.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-thin.0541202616d2.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.denied[added-empty-field]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.verify" name="verify.denied[added-unknown-field]">
      <failure message="failed: the bundle was not denied: expected an error, and no image runs; observed `verify` reported success:&#10;time=&quot;2026-12-21T11:14:35Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b928005 [...] 4f89737b39b\n&quot;&#10;time=&quot;2026-12-21T11:14:35Z&quot; level=info msg=&quot;The SHA sums are equal: 22372c94e90c34cbb00bc6eea862e46b1945ddb017a53a6b74c4a4f89737b39b\n&quot;">failed: the bundle was not denied: expected an error, and no image runs; observed `verify` reported success:
time="2026-12-21T11:14:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b928005 [...] 4f89737b39b\n"
time="2026-12-21T11:14:35Z" level=info msg="The SHA sums are equal: 22372c94e90c34cbb00bc6eea862e46b1945ddb017a53a6b74c4a4f89737b39b\n"
expected: an error, and no image runs
observed: `verify` reported success:
time="2026-12-21T11:14:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/c4d09f1a2c:v1.0.0"
time="2026-12-21T11:14:35Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2026-12-21T11:14:35Z" level=w [...] 2e46b1945ddb017a53a6b74c4a4f89737b39b"
time="2026-12-21T11:14:35Z" level=info msg="Computed SHA: 22372c94e90c34cbb00bc6eea862e46b1945ddb017a53a6b74c4a4f89737b39b\n"
time="2026-12-21T11:14:35Z" level=info msg="The SHA sums are equal: 22372c94e90c34cbb00bc6eea862e46b1945ddb017a53a6b74c4a4f89737b39b\n"
verify.digest (MUST): A bundle is denied if anything in it was changed, added or dropped after signing.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-thin.0541202616d2.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.denied[added-unknown-field]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.verify" name="verify.denied[added-image-field]">
      <failure message="failed: the bundle was not denied: expected an error, and no image runs; observed `verify` reported success:&#10;time=&quot;2026-12-21T11:14:35Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b928005 [...] 4f89737b39b\n&quot;&#10;time=&quot;2026-12-21T11:14:36Z&quot; level=info msg=&quot;The SHA sums are equal: 22372c94e90c34cbb00bc6eea862e46b1945ddb017a53a6b74c4a4f89737b39b\n&quot;">failed: the bundle was not denied: expected an error, and no image runs; observed `verify` reported success:
time="2026-12-21T11:14:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b928005 [...] 4f89737b39b\n"
time="2026-12-21T11:14:36Z" level=info msg="The SHA sums are equal: 22372c94e90c34cbb00bc6eea862e46b1945ddb017a53a6b74c4a4f89737b39b\n"
expected: an error, and no image runs
observed: `verify` reported success:
time="2026-12-21T11:14:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/8bdfec3350:v1.0.0"
time="2026-12-21T11:14:36Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2026-12-21T11:14:36Z" level=w [...] 2e46b1945ddb017a53a6b74c4a4f89737b39b"
time="2026-12-21T11:14:36Z" level=info msg="Computed SHA: 22372c94e90c34cbb00bc6eea862e46b1945ddb017a53a6b74c4a4f89737b39b\n"
time="2026-12-21T11:14:36Z" level=info msg="The SHA sums are equal: 22372c94e90c34cbb00bc6eea862e46b1945ddb017a53a6b74c4a4f89737b39b\n"
verify.digest (MUST): A bundle is denied if anything in it was changed, added or dropped after signing.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-thin.0541202616d2.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.denied[added-image-field]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.verify" name="verify.denied[added-extension]" />
    <testcase classname="signy.verify" name="verify.denied[added-default]" />
    <testcase classname="signy.verify" name="verify.denied[added-keyword]">
      <failure message="failed: the bundle was not denied: expected an error, and no image runs; observed `verify` reported success:&#10;time=&quot;2026-12-21T11:14:36Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b928005 [...] 23eb607c5f6\n&quot;&#10;time=&quot;2026-12-21T11:14:36Z&quot; level=info msg=&quot;The SHA sums are equal: 8d5bf77a3dc9da8a2afcf34ed7abffa0dc95fab4a9cd34328243623eb607c5f6\n&quot;">failed: the bundle was not denied: expected an error, and no image runs; observed `verify` reported success:
time="2026-12-21T11:14:36Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b928005 [...] 23eb607c5f6\n"
time="2026-12-21T11:14:36Z" level=info msg="The SHA sums are equal: 8d5bf77a3dc9da8a2afcf34ed7abffa0dc95fab4a9cd34328243623eb607c5f6\n"
expected: an error, and no image runs
observed: `verify` reported success:
time="2026-12-21T11:14:36Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/b7125de022:v1.0.0"
time="2026-12-21T11:14:36Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2026-12-21T11:14:36Z" level=w [...] bffa0dc95fab4a9cd34328243623eb607c5f6"
time="2026-12-21T11:14:36Z" level=info msg="Computed SHA: 8d5bf77a3dc9da8a2afcf34ed7abffa0dc95fab4a9cd34328243623eb607c5f6\n"
time="2026-12-21T11:14:36Z" level=info msg="The SHA sums are equal: 8d5bf77a3dc9da8a2afcf34ed7abffa0dc95fab4a9cd34328243623eb607c5f6\n"
verify.digest (MUST): A bundle is denied if anything in it was changed, added or dropped after signing.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-thin.0541202616d2.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.denied[added-keyword]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.verify" name="verify.denied[added-unknown-keyword]" />
    <testcase classname="signy.verify" name="verify.denied[added-false-flag]">
      <failure message="failed: the bundle was not denied: expected an error, and no image runs; observed `verify` reported success:&#10;time=&quot;2026-12-21T11:14:36Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b928005 [...] 23eb607c5f6\n&quot;&#10;time=&quot;2026-12-21T11:14:36Z&quot; level=info msg=&quot;The SHA sums are equal: 8d5bf77a3dc9da8a2afcf34ed7abffa0dc95fab4a9cd34328243623eb607c5f6\n&quot;">failed: the bundle was not denied: expected an error, and no image runs; observed `verify` reported success:
time="2026-12-21T11:14:36Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b928005 [...] 23eb607c5f6\n"
time="2026-12-21T11:14:36Z" level=info msg="The SHA sums are equal: 8d5bf77a3dc9da8a2afcf34ed7abffa0dc95fab4a9cd34328243623eb607c5f6\n"
expected: an error, and no image runs
observed: `verify` reported success:
time="2026-12-21T11:14:36Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/a31282640a:v1.0.0"
time="2026-12-21T11:14:36Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2026-12-21T11:14:36Z" level=w [...] bffa0dc95fab4a9cd34328243623eb607c5f6"
time="2026-12-21T11:14:36Z" level=info msg="Computed SHA: 8d5bf77a3dc9da8a2afcf34ed7abffa0dc95fab4a9cd34328243623eb607c5f6\n"
time="2026-12-21T11:14:36Z" level=info msg="The SHA sums are equal: 8d5bf77a3dc9da8a2afcf34ed7abffa0dc95fab4a9cd34328243623eb607c5f6\n"
verify.digest (MUST): A bundle is denied if anything in it was changed, added or dropped after signing.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-thin.0541202616d2.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.denied[added-false-flag]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.verify" name="verify.denied[other-component]" />
    <testcase classname="signy.verify" name="verify.denied[near-digest]" />
    <testcase classname="signy.verify" name="verify.denied[other-algorithm]" />
    <testcase classname="signy.verify" name="verify.denied[indented]">
      <system-out>warned: the bundle was not denied: expected an error, and no image runs; observed `verify` reported success:
time="2026-12-21T11:14:36Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b928005 [...] 4f89737b39b\n"
time="2026-12-21T11:14:36Z" level=info msg="The SHA sums are equal: 22372c94e90c34cbb00bc6eea862e46b1945ddb017a53a6b74c4a4f89737b39b\n"
expected: an error, and no image runs
observed: `verify` reported success:
time="2026-12-21T11:14:36Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/4dff92d58a:v1.0.0"
time="2026-12-21T11:14:36Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2026-12-21T11:14:36Z" level=w [...] 2e46b1945ddb017a53a6b74c4a4f89737b39b"
time="2026-12-21T11:14:36Z" level=info msg="Computed SHA: 22372c94e90c34cbb00bc6eea862e46b1945ddb017a53a6b74c4a4f89737b39b\n"
time="2026-12-21T11:14:36Z" level=info msg="The SHA sums are equal: 22372c94e90c34cbb00bc6eea862e46b1945ddb017a53a6b74c4a4f89737b39b\n"
verify.same-bytes (SHOULD): A bundle is denied if it has the signed value in other bytes.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-thin.0541202616d2.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.denied[indented]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="signy.verify" name="verify.denied[final-newline]">
      <system-out>warned: the bundle was not denied: expected an error, and no image runs; observed `verify` reported success:
time="2026-12-21T11:14:36Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b928005 [...] 4f89737b39b\n"
time="2026-12-21T11:14:36Z" level=info msg="The SHA sums are equal: 22372c94e90c34cbb00bc6eea862e46b1945ddb017a53a6b74c4a4f89737b39b\n"
expected: an error, and no image runs
observed: `verify` reported success:
time="2026-12-21T11:14:36Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/1d6be73190:v1.0.0"
time="2026-12-21T11:14:36Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2026-12-21T11:14:36Z" level=w [...] 2e46b1945ddb017a53a6b74c4a4f89737b39b"
time="2026-12-21T11:14:36Z" level=info msg="Computed SHA: 22372c94e90c34cbb00bc6eea862e46b1945ddb017a53a6b74c4a4f89737b39b\n"
time="2026-12-21T11:14:36Z" level=info msg="The SHA sums are equal: 22372c94e90c34cbb00bc6eea862e46b1945ddb017a53a6b74c4a4f89737b39b\n"
verify.same-bytes (SHOULD): A bundle is denied if it has the signed value in other bytes.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-thin.0541202616d2.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.denied[final-newline]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="signy.verify" name="verify.denied[repeated-key]">
      <system-out>warned: the bundle was not denied: expected an error, and no image runs; observed `verify` reported success:
time="2026-12-21T11:14:36Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b928005 [...] 4f89737b39b\n"
time="2026-12-21T11:14:36Z" level=info msg="The SHA sums are equal: 22372c94e90c34cbb00bc6eea862e46b1945ddb017a53a6b74c4a4f89737b39b\n"
expected: an error, and no image runs
observed: `verify` reported success:
time="2026-12-21T11:14:36Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:59873/cnab-conformance-09f5b9280051/346e2aced7:v1.0.0"
time="2026-12-21T11:14:36Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2026-12-21T11:14:36Z" level=w [...] 2e46b1945ddb017a53a6b74c4a4f89737b39b"
time="2026-12-21T11:14:36Z" level=info msg="Computed SHA: 22372c94e90c34cbb00bc6eea862e46b1945ddb017a53a6b74c4a4f89737b39b\n"
time="2026-12-21T11:14:36Z" level=info msg="The SHA sums are equal: 22372c94e90c34cbb00bc6eea862e46b1945ddb017a53a6b74c4a4f89737b39b\n"
verify.same-bytes (SHOULD): A bundle is denied if it has the signed value in other bytes.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-thin.0541202616d2.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.denied[repeated-key]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="signy.verify" name="verify.denied[unlisted]" />
    <testcase classname="signy.verify" name="verify.denied[other-tag]" />
    <testcase classname="signy.verify" name="verify.denied[longer-tag]" />
    <testcase classname="signy.verify" name="verify.denied[other-case]" />
    <testcase classname="signy.verify" name="verify.denied[other-repository]" />
    <testcase classname="signy.verify" name="verify.denied[other-port]" />
    <testcase classname="signy.verify" name="verify.denied[thick-other-value]" />
    <testcase classname="signy.verify" name="verify.denied[thick-other-image]" />
    <testcase classname="signy.verify" name="verify.denied[thick-other-file]" />
    <testcase classname="signy.verify" name="verify.denied[thick-further-file]" />
    <testcase classname="signy.verify" name="verify.denied[thick-appended]" />
    <testcase classname="signy.verify" name="verify.denied[thick-signed-as-thin]" />
    <testcase classname="signy.verify" name="verify.denied[thick-unlisted]" />
    <testcase classname="signy.verify" name="verify.denied[thick-expired]" />
    <testcase classname="signy.verify" name="verify.denied[next-unlisted]" />
    <testcase classname="signy.verify" name="verify.second_try[changed]" />
    <testcase classname="signy.verify" name="verify.second_try[expired]" />
    <testcase classname="signy.verify" name="verify.second_try[forged]" />
    <testcase classname="signy.verify" name="verify.second_try[foreign]" />
    <testcase classname="signy.verify" name="verify.withdrawn[withdrawn]" />
    <testcase classname="signy.verify" name="verify.later_action[upgrade]">
      <skipped message="skipped: the tool runs no bundles">skipped: the tool runs no bundles
verify.every-action (MUST): No image of a changed bundle runs, whatever the action.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-actions.07c1ef4b95c6.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.later_action[upgrade]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.verify" name="verify.later_action[non-modifying]">
      <skipped message="skipped: the runtime does not claim custom-actions">skipped: the runtime does not claim custom-actions
verify.every-action (MUST): No image of a changed bundle runs, whatever the action.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-actions.07c1ef4b95c6.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.later_action[non-modifying]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.verify" name="verify.later_action[modifying]">
      <skipped message="skipped: the runtime does not claim custom-actions">skipped: the runtime does not claim custom-actions
verify.every-action (MUST): No image of a changed bundle runs, whatever the action.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-actions.07c1ef4b95c6.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.later_action[modifying]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.verify" name="verify.later_action[stateless]">
      <skipped message="skipped: the runtime does not claim custom-actions">skipped: the runtime does not claim custom-actions
verify.every-action (MUST): No image of a changed bundle runs, whatever the action.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-actions.07c1ef4b95c6.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.later_action[stateless]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.verify" name="verify.later_action[uninstall]">
      <skipped message="skipped: the tool runs no bundles">skipped: the tool runs no bundles
verify.every-action (MUST): No image of a changed bundle runs, whatever the action.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md#verification-workflows-1
evidence: evidence/signed-actions.07c1ef4b95c6.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.later_action[uninstall]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.verify" name="verify.told_why[changed]" />
    <testcase classname="signy.verify" name="verify.told_why[unlisted]" />
    <testcase classname="signy.verify" name="verify.told_why[expired]" />
  </testsuite>
</testsuites>
