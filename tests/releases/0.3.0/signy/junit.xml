<?xml version='1.0' encoding='utf-8'?>
<testsuites name="cnab-conformance: signy 1510307" tests="436" failures="5" errors="0" time="14.500">
  <testsuite name="in_toto" tests="83" failures="0" errors="0" skipped="20">
    <testcase classname="signy.in_toto" name="in_toto.taken[none-present]">
      <system-out>warned: a correctly signed bundle was rejected: expected it is accepted; observed `verify` reported an error:
time="2027-01-02T12:30:34Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/d98d48d27f:v1 [... 385 more characters ...] obra@v1.0.0/command.go:887
main.main()
	github.com/cnabio/signy/cmd/main.go:79 +0x1a
expected: it is accepted
observed: `verify` reported an error:
time="2027-01-02T12:30:34Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/d98d48d27f:v1.0.0"
time="2027-01-02T12:30:34Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2027-01-02T12:30:34Z" level=w [...] m/spf13/cobra@v1.0.0/command.go:842 +0x6dc
github.com/spf13/cobra.(*Command).ExecuteC(0x1795220)
	github.com/spf13/cobra@v1.0.0/command.go:950 +0x385
github.com/spf13/cobra.(*Command).Execute(...)
	github.com/spf13/cobra@v1.0.0/command.go:887
main.main()
	github.com/cnabio/signy/cmd/main.go:79 +0x1a
in-toto.optional (SHOULD)
In our words: A correctly signed bundle without in-toto metadata is accepted, also when in-toto is switched on.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L25
evidence: evidence/in-toto.b1a9c096f558.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.taken[none-present]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.taken[attested]" />
    <testcase classname="signy.in_toto" name="in_toto.taken[without-delegation]" />
    <testcase classname="signy.in_toto" name="in_toto.taken[two-builders]" />
    <testcase classname="signy.in_toto" name="in_toto.taken[two-owners]" />
    <testcase classname="signy.in_toto" name="in_toto.taken[another-is-attested]">
      <system-out>warned: a correctly signed bundle was rejected: expected it is accepted; observed `verify` reported an error:
time="2027-01-02T12:30:34Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/d91664e7f1:v1 [... 385 more characters ...] obra@v1.0.0/command.go:887
main.main()
	github.com/cnabio/signy/cmd/main.go:79 +0x1a
expected: it is accepted
observed: `verify` reported an error:
time="2027-01-02T12:30:34Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/d91664e7f1:v1.0.0"
time="2027-01-02T12:30:34Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2027-01-02T12:30:34Z" level=w [...] m/spf13/cobra@v1.0.0/command.go:842 +0x6dc
github.com/spf13/cobra.(*Command).ExecuteC(0x1795220)
	github.com/spf13/cobra@v1.0.0/command.go:950 +0x385
github.com/spf13/cobra.(*Command).Execute(...)
	github.com/spf13/cobra@v1.0.0/command.go:887
main.main()
	github.com/cnabio/signy/cmd/main.go:79 +0x1a
in-toto.optional (SHOULD)
In our words: A correctly signed bundle without in-toto metadata is accepted, also when in-toto is switched on.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L25
evidence: evidence/in-toto.b1a9c096f558.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.taken[another-is-attested]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.taken[dotted-step]" />
    <testcase classname="signy.in_toto" name="in_toto.taken[searched]" />
    <testcase classname="signy.in_toto" name="in_toto.taken[other-command]" />
    <testcase classname="signy.in_toto" name="in_toto.taken[new-layout]" />
    <testcase classname="signy.in_toto" name="in_toto.taken[create-met]" />
    <testcase classname="signy.in_toto" name="in_toto.taken[delete-met]" />
    <testcase classname="signy.in_toto" name="in_toto.taken[modify-met]" />
    <testcase classname="signy.in_toto" name="in_toto.taken[require-met]" />
    <testcase classname="signy.in_toto" name="in_toto.taken[disallow-met]" />
    <testcase classname="signy.in_toto" name="in_toto.taken[match-materials-met]" />
    <testcase classname="signy.in_toto" name="in_toto.taken[match-in-folders-met]" />
    <testcase classname="signy.in_toto" name="in_toto.taken[second-of-two-builders]" />
    <testcase classname="signy.in_toto" name="in_toto.taken[two-builders-beside-a-forgery]" />
    <testcase classname="signy.in_toto" name="in_toto.taken[second-inspection]" />
    <testcase classname="signy.in_toto" name="in_toto.taken[no-inspection]" />
    <testcase classname="signy.in_toto" name="in_toto.taken[sublayout]">
      <system-out>warned: a correctly signed bundle was rejected: expected it is accepted; observed `verify` reported an error:
time="2027-01-02T12:30:34Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/93a5910747:v1 [... 385 more characters ...] tmp/in-toto365256319/build.9d403184/compile.f3f69557.link: no such file or directory
expected: it is accepted
observed: `verify` reported an error:
time="2027-01-02T12:30:34Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/93a5910747:v1.0.0"
time="2027-01-02T12:30:34Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2027-01-02T12:30:34Z" level=w [...] string      The trust server used (default "https://notary.docker.io")
  -t, --timeout string     Timeout for the trust server (default "5s")
      --tlscacert string   Trust certs signed only by this CA

open $WORK/tmp/in-toto365256319/build.9d403184/compile.f3f69557.link: no such file or directory
in-toto.sublayout (SHOULD)
In our words: A bundle is accepted whose chain has a valid sublayout, with its links in the folder that is named after its step.
Basis (inferred): this is only our reading of the specification, so it can only warn.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L26
evidence: evidence/in-toto-details.27cdad397fe9.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.taken[sublayout]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.taken[files-under-their-digests]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
in-toto.accepted (MUST)
In our words: A bundle is accepted whose links and inspections meet its layout.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L28
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L25
evidence: evidence/in-toto-details.27cdad397fe9.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.taken[files-under-their-digests]' --out cnab-one-case</skipped>
    </testcase>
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
      <system-out>warned: a bundle that must be rejected was accepted: expected an error, and no image runs; observed `verify` reported success:
time="2027-01-02T12:30:22Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/91bf9634c0:v1. [... 384 more characters ...] =info msg="Verification succeeded for layout $WORK/tmp/in-toto394881358/root.layout"
expected: an error, and no image runs
observed: `verify` reported success:
time="2027-01-02T12:30:22Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/91bf9634c0:v1.0.0"
time="2027-01-02T12:30:22Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2027-01-02T12:30:22Z" level=w [...] l files to the temp directory $WORK/tmp/in-toto394881358 for verification"
time="2027-01-02T12:30:22Z" level=info msg="Writing in-toto metadata files into $WORK/tmp/in-toto394881358"
time="2027-01-02T12:30:22Z" level=info msg="Verification succeeded for layout $WORK/tmp/in-toto394881358/root.layout"
in-toto.bound (SHOULD)
In our words: A bundle is rejected if the layout demands that `bundle.json` is what the last step made, and it is not, or forbids a file that an inspection makes beside it.
Basis (inferred): this is only our reading of the specification, so it can only warn.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L26
evidence: evidence/in-toto.b1a9c096f558.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.denied[links-about-another-bundle]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.denied[links-disagree]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[further-material]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[bundle-is-only-a-material]">
      <system-out>warned: a bundle that must be rejected was accepted: expected an error, and no image runs; observed `verify` reported success:
time="2027-01-02T12:30:22Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/b8d597873f:v1. [... 384 more characters ...] info msg="Verification succeeded for layout $WORK/tmp/in-toto3297698731/root.layout"
expected: an error, and no image runs
observed: `verify` reported success:
time="2027-01-02T12:30:22Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/b8d597873f:v1.0.0"
time="2027-01-02T12:30:22Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2027-01-02T12:30:22Z" level=w [...] iles to the temp directory $WORK/tmp/in-toto3297698731 for verification"
time="2027-01-02T12:30:22Z" level=info msg="Writing in-toto metadata files into $WORK/tmp/in-toto3297698731"
time="2027-01-02T12:30:22Z" level=info msg="Verification succeeded for layout $WORK/tmp/in-toto3297698731/root.layout"
in-toto.bound (SHOULD)
In our words: A bundle is rejected if the layout demands that `bundle.json` is what the last step made, and it is not, or forbids a file that an inspection makes beside it.
Basis (inferred): this is only our reading of the specification, so it can only warn.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L26
evidence: evidence/in-toto.b1a9c096f558.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.denied[bundle-is-only-a-material]' --out cnab-one-case</system-out>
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
    <testcase classname="signy.in_toto" name="in_toto.denied[create-was-there]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[delete-is-still-there]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[modify-is-the-same]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[modify-was-not-there]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[require-is-absent]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[disallow-comes-first]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[disallow-is-there]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[match-materials-is-the-product]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[match-in-folders-is-the-namesake]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[one-builder-twice]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[builders-disagree-on-materials]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[second-inspection-fails]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[first-of-two-inspections-fails]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[inspection-makes-too-much]">
      <system-out>warned: a bundle that must be rejected was accepted: expected an error, and no image runs; observed `verify` reported success:
time="2027-01-02T12:30:23Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/d7e3d1c225:v1. [... 384 more characters ...] =info msg="Verification succeeded for layout $WORK/tmp/in-toto418512377/root.layout"
expected: an error, and no image runs
observed: `verify` reported success:
time="2027-01-02T12:30:23Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/d7e3d1c225:v1.0.0"
time="2027-01-02T12:30:23Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2027-01-02T12:30:23Z" level=w [...] l files to the temp directory $WORK/tmp/in-toto418512377 for verification"
time="2027-01-02T12:30:23Z" level=info msg="Writing in-toto metadata files into $WORK/tmp/in-toto418512377"
time="2027-01-02T12:30:23Z" level=info msg="Verification succeeded for layout $WORK/tmp/in-toto418512377/root.layout"
in-toto.bound (SHOULD)
In our words: A bundle is rejected if the layout demands that `bundle.json` is what the last step made, and it is not, or forbids a file that an inspection makes beside it.
Basis (inferred): this is only our reading of the specification, so it can only warn.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L26
evidence: evidence/in-toto-details.27cdad397fe9.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.denied[inspection-makes-too-much]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.denied[links-disagree-uninspected]" />
    <testcase classname="signy.in_toto" name="in_toto.denied[sublayout-by-another-key]">
      <skipped message="skipped: the correctly signed bundle of the step sublayout was rejected">skipped: the correctly signed bundle of the step sublayout was rejected
in-toto.layout (MUST)
In our words: A bundle is rejected if its layout has expired, or is not as its owner signed it.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L28
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L26
https://github.com/in-toto/docs/blob/e9806a0/in-toto-spec.md#52-verifying-the-final-product
evidence: evidence/in-toto-details.27cdad397fe9.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.denied[sublayout-by-another-key]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.denied[sublayout-expired]">
      <skipped message="skipped: the correctly signed bundle of the step sublayout was rejected">skipped: the correctly signed bundle of the step sublayout was rejected
in-toto.layout (MUST)
In our words: A bundle is rejected if its layout has expired, or is not as its owner signed it.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L28
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L26
https://github.com/in-toto/docs/blob/e9806a0/in-toto-spec.md#52-verifying-the-final-product
evidence: evidence/in-toto-details.27cdad397fe9.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.denied[sublayout-expired]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.denied[sublayout-edited]">
      <skipped message="skipped: the correctly signed bundle of the step sublayout was rejected">skipped: the correctly signed bundle of the step sublayout was rejected
in-toto.layout (MUST)
In our words: A bundle is rejected if its layout has expired, or is not as its owner signed it.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L28
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L26
https://github.com/in-toto/docs/blob/e9806a0/in-toto-spec.md#52-verifying-the-final-product
evidence: evidence/in-toto-details.27cdad397fe9.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.denied[sublayout-edited]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.denied[sublink-missing]">
      <skipped message="skipped: the correctly signed bundle of the step sublayout was rejected">skipped: the correctly signed bundle of the step sublayout was rejected
in-toto.links (MUST)
In our words: A bundle is rejected unless each step has enough links, validly signed by that step's functionaries.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L28
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L26
https://github.com/in-toto/docs/blob/e9806a0/in-toto-spec.md#52-verifying-the-final-product
evidence: evidence/in-toto-details.27cdad397fe9.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.denied[sublink-missing]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.denied[sublink-forged]">
      <skipped message="skipped: the correctly signed bundle of the step sublayout was rejected">skipped: the correctly signed bundle of the step sublayout was rejected
in-toto.links (MUST)
In our words: A bundle is rejected unless each step has enough links, validly signed by that step's functionaries.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L28
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L26
https://github.com/in-toto/docs/blob/e9806a0/in-toto-spec.md#52-verifying-the-final-product
evidence: evidence/in-toto-details.27cdad397fe9.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.denied[sublink-forged]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.denied[sublinks-disagree]">
      <skipped message="skipped: the correctly signed bundle of the step sublayout was rejected">skipped: the correctly signed bundle of the step sublayout was rejected
in-toto.artifacts (MUST)
In our words: A bundle is rejected if its links break the layout's rules for what passes from step to step.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L28
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L26
https://github.com/in-toto/docs/blob/e9806a0/in-toto-spec.md#52-verifying-the-final-product
evidence: evidence/in-toto-details.27cdad397fe9.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.denied[sublinks-disagree]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.denied[subchain-makes-another-bundle]">
      <skipped message="skipped: the correctly signed bundle of the step sublayout was rejected">skipped: the correctly signed bundle of the step sublayout was rejected
in-toto.artifacts (MUST)
In our words: A bundle is rejected if its links break the layout's rules for what passes from step to step.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L28
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L26
https://github.com/in-toto/docs/blob/e9806a0/in-toto-spec.md#52-verifying-the-final-product
evidence: evidence/in-toto-details.27cdad397fe9.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.denied[subchain-makes-another-bundle]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.denied[subchain-takes-another-source]">
      <skipped message="skipped: the correctly signed bundle of the step sublayout was rejected">skipped: the correctly signed bundle of the step sublayout was rejected
in-toto.artifacts (MUST)
In our words: A bundle is rejected if its links break the layout's rules for what passes from step to step.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L28
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L26
https://github.com/in-toto/docs/blob/e9806a0/in-toto-spec.md#52-verifying-the-final-product
evidence: evidence/in-toto-details.27cdad397fe9.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.denied[subchain-takes-another-source]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.denied[subinspection-fails]">
      <skipped message="skipped: the correctly signed bundle of the step sublayout was rejected">skipped: the correctly signed bundle of the step sublayout was rejected
in-toto.inspection (MUST)
In our words: A bundle is rejected if an inspection fails, or cannot be run.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L28
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L26
https://github.com/in-toto/docs/blob/e9806a0/in-toto-spec.md#52-verifying-the-final-product
evidence: evidence/in-toto-details.27cdad397fe9.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.denied[subinspection-fails]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.every_owner[one-of-two-owners]">
      <skipped message="skipped: the inline form has one key">skipped: the inline form has one key
in-toto.layout (MUST)
In our words: A bundle is rejected if its layout has expired, or is not as its owner signed it.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L28
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L26
https://github.com/in-toto/docs/blob/e9806a0/in-toto-spec.md#52-verifying-the-final-product
evidence: evidence/in-toto.b1a9c096f558.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.every_owner[one-of-two-owners]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.files_come_by_tuf[layout-replaced]">
      <skipped message="skipped: in the inline form, these files are part of the signed metadata">skipped: in the inline form, these files are part of the signed metadata
in-toto.transport (MUST)
In our words: The layout, its keys and the links count only as TUF vouches for them.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L25
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
evidence: evidence/in-toto.b1a9c096f558.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.files_come_by_tuf[layout-replaced]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.files_come_by_tuf[layout-missing]">
      <skipped message="skipped: in the inline form, these files are part of the signed metadata">skipped: in the inline form, these files are part of the signed metadata
in-toto.transport (MUST)
In our words: The layout, its keys and the links count only as TUF vouches for them.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L25
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
evidence: evidence/in-toto.b1a9c096f558.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.files_come_by_tuf[layout-missing]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.files_come_by_tuf[layout-signed-by-the-delegate]">
      <skipped message="skipped: in the inline form, these files are part of the signed metadata">skipped: in the inline form, these files are part of the signed metadata
in-toto.transport (MUST)
In our words: The layout, its keys and the links count only as TUF vouches for them.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L25
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
evidence: evidence/in-toto.b1a9c096f558.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.files_come_by_tuf[layout-signed-by-the-delegate]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.files_come_by_tuf[link-replaced]">
      <skipped message="skipped: in the inline form, these files are part of the signed metadata">skipped: in the inline form, these files are part of the signed metadata
in-toto.transport (MUST)
In our words: The layout, its keys and the links count only as TUF vouches for them.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L25
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
evidence: evidence/in-toto.b1a9c096f558.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.files_come_by_tuf[link-replaced]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.files_come_by_tuf[link-missing]">
      <skipped message="skipped: in the inline form, these files are part of the signed metadata">skipped: in the inline form, these files are part of the signed metadata
in-toto.transport (MUST)
In our words: The layout, its keys and the links count only as TUF vouches for them.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L25
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
evidence: evidence/in-toto.b1a9c096f558.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.files_come_by_tuf[link-missing]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.files_come_by_tuf[key-replaced]">
      <skipped message="skipped: in the inline form, these files are part of the signed metadata">skipped: in the inline form, these files are part of the signed metadata
in-toto.transport (MUST)
In our words: The layout, its keys and the links count only as TUF vouches for them.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L25
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
evidence: evidence/in-toto-details.27cdad397fe9.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.files_come_by_tuf[key-replaced]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.files_come_by_tuf[key-missing]">
      <skipped message="skipped: in the inline form, these files are part of the signed metadata">skipped: in the inline form, these files are part of the signed metadata
in-toto.transport (MUST)
In our words: The layout, its keys and the links count only as TUF vouches for them.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L25
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
evidence: evidence/in-toto-details.27cdad397fe9.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.files_come_by_tuf[key-missing]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.files_come_by_tuf[key-signed-by-the-delegate]">
      <skipped message="skipped: in the inline form, these files are part of the signed metadata">skipped: in the inline form, these files are part of the signed metadata
in-toto.transport (MUST)
In our words: The layout, its keys and the links count only as TUF vouches for them.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L25
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
evidence: evidence/in-toto-details.27cdad397fe9.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.files_come_by_tuf[key-signed-by-the-delegate]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.files_come_by_tuf[link-named-but-not-listed]">
      <skipped message="skipped: in the inline form, these files are part of the signed metadata">skipped: in the inline form, these files are part of the signed metadata
in-toto.transport (MUST)
In our words: The layout, its keys and the links count only as TUF vouches for them.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L25
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
evidence: evidence/in-toto-details.27cdad397fe9.json.gz
run alone: cnab-conformance run --runtime signy -k 'in_toto.files_come_by_tuf[link-named-but-not-listed]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.in_toto" name="in_toto.present_layout[new-layout-fails]" />
    <testcase classname="signy.in_toto" name="in_toto.second_try[second-try]" />
  </testsuite>
  <testsuite name="tuf" tests="247" failures="0" errors="0" skipped="135">
    <testcase classname="signy.tuf" name="tuf.taken[delegated]" />
    <testcase classname="signy.tuf" name="tuf.taken[after-another-role]" />
    <testcase classname="signy.tuf" name="tuf.taken[snapshot-with-the-timestamp-key]" />
    <testcase classname="signy.tuf" name="tuf.taken[consistent-snapshots]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
verify.accepted (MUST)
In our words: A bundle is accepted if valid metadata lists it with its true digest.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L16
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
evidence: evidence/tuf-roles.84cc7e5178e1.json.gz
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
tuf.threshold (MUST)
In our words: A role's metadata counts when, and only when, as many different keys of it have signed as its threshold demands.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
evidence: evidence/tuf-thresholds.22c4be496f1e.json.gz
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[targets-one-blank]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[with-digests]" />
    <testcase classname="signy.tuf" name="tuf.taken[without-lengths]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
verify.accepted (MUST)
In our words: A bundle is accepted if valid metadata lists it with its true digest.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L16
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
evidence: evidence/tuf-versions.f2629e0b6b8e.json.gz
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[without-lengths]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[at-nine]" />
    <testcase classname="signy.tuf" name="tuf.taken[at-ten]" />
    <testcase classname="signy.tuf" name="tuf.taken[rotated]" />
    <testcase classname="signy.tuf" name="tuf.taken[rotated-twice]" />
    <testcase classname="signy.tuf" name="tuf.taken[rotated-after-expiry]" />
    <testcase classname="signy.tuf" name="tuf.taken[rotated-past-an-expired-root]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.root-rotation (MUST)
In our words: A new root that the old and the new keys have signed is followed, and the keys that it revokes count no more.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
evidence: evidence/tuf-roots.f8bfb197b5cd.json.gz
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
tuf.root-rotation (MUST)
In our words: A new root that the old and the new keys have signed is followed, and the keys that it revokes count no more.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
evidence: evidence/tuf-kept.341771d2970d.json.gz
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[versions-reset-with-new-keys]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[kept-delegate]" />
    <testcase classname="signy.tuf" name="tuf.taken[delegation-renewed]" />
    <testcase classname="signy.tuf" name="tuf.taken[unknown-fields]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.format (MUST)
In our words: Metadata counts only with its role's type, version 1 of TUF and a threshold of at least one. Signed fields that the tool does not know, and white space, change nothing.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[unknown-fields]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[indented-files]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.format (MUST)
In our words: Metadata counts only with its role's type, version 1 of TUF and a threshold of at least one. Signed fields that the tool does not know, and white space, change nothing.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[indented-files]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[rsa-key]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.any-repository (SHOULD)
In our words: A tool follows what TUF only recommends or offers: RSA and ECDSA keys, SHA-512, hash prefixes, any name for a role, a role with two parents, and long chains of roots.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[rsa-key]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[ecdsa-key]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.any-repository (SHOULD)
In our words: A tool follows what TUF only recommends or offers: RSA and ECDSA keys, SHA-512, hash prefixes, any name for a role, a role with two parents, and long chains of roots.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[ecdsa-key]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[key-with-a-further-field]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.any-repository (SHOULD)
In our words: A tool follows what TUF only recommends or offers: RSA and ECDSA keys, SHA-512, hash prefixes, any name for a role, a role with two parents, and long chains of roots.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[key-with-a-further-field]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[large-versions]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.any-repository (SHOULD)
In our words: A tool follows what TUF only recommends or offers: RSA and ECDSA keys, SHA-512, hash prefixes, any name for a role, a role with two parents, and long chains of roots.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[large-versions]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[only-sha512]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.any-repository (SHOULD)
In our words: A tool follows what TUF only recommends or offers: RSA and ECDSA keys, SHA-512, hash prefixes, any name for a role, a role with two parents, and long chains of roots.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[only-sha512]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[listed-by-sha512]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.any-repository (SHOULD)
In our words: A tool follows what TUF only recommends or offers: RSA and ECDSA keys, SHA-512, hash prefixes, any name for a role, a role with two parents, and long chains of roots.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[listed-by-sha512]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[listed-by-length]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
verify.accepted (MUST)
In our words: A bundle is accepted if valid metadata lists it with its true digest.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L16
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[listed-by-length]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[consistent-at-four-versions]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
verify.accepted (MUST)
In our words: A bundle is accepted if valid metadata lists it with its true digest.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L16
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[consistent-at-four-versions]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[rotated-eleven-times]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.any-repository (SHOULD)
In our words: A tool follows what TUF only recommends or offers: RSA and ECDSA keys, SHA-512, hash prefixes, any name for a role, a role with two parents, and long chains of roots.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[rotated-eleven-times]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[pinned-at-three]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.root-rotation (MUST)
In our words: A new root that the old and the new keys have signed is followed, and the keys that it revokes count no more.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[pinned-at-three]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[turned-consistent]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.root-rotation (MUST)
In our words: A new root that the old and the new keys have signed is followed, and the keys that it revokes count no more.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[turned-consistent]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[turned-inconsistent]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.root-rotation (MUST)
In our words: A new root that the old and the new keys have signed is followed, and the keys that it revokes count no more.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[turned-inconsistent]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[spare-role-withdrawn]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.rollback (MUST)
In our words: Metadata that is older than what the tool has already trusted is rejected, and newer is accepted.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[spare-role-withdrawn]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[timestamp-reset]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.root-rotation (MUST)
In our words: A new root that the old and the new keys have signed is followed, and the keys that it revokes count no more.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[timestamp-reset]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[targets-reset]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.root-rotation (MUST)
In our words: A new root that the old and the new keys have signed is followed, and the keys that it revokes count no more.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[targets-reset]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[after-a-forged-timestamp]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.recovery (MUST)
In our words: Valid metadata is accepted after the tool has rejected a file, and after what it has kept has expired.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[after-a-forged-timestamp]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[after-an-expired-timestamp]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.recovery (MUST)
In our words: Valid metadata is accepted after the tool has rejected a file, and after what it has kept has expired.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[after-an-expired-timestamp]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[after-a-forged-snapshot]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.recovery (MUST)
In our words: Valid metadata is accepted after the tool has rejected a file, and after what it has kept has expired.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[after-a-forged-snapshot]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[after-an-expired-snapshot]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.recovery (MUST)
In our words: Valid metadata is accepted after the tool has rejected a file, and after what it has kept has expired.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[after-an-expired-snapshot]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[after-a-forged-root]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.recovery (MUST)
In our words: Valid metadata is accepted after the tool has rejected a file, and after what it has kept has expired.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[after-a-forged-root]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[one-role]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[one-role]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[nested]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[nested]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[first-role-wins]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[first-role-wins]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[role-above-wins]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[role-above-wins]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[depth-first]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[depth-first]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[back-from-a-dead-end]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[back-from-a-dead-end]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[search-ends-when-found]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[search-ends-when-found]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[role-for-other-paths-expired]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.any-repository (SHOULD)
In our words: A tool follows what TUF only recommends or offers: RSA and ECDSA keys, SHA-512, hash prefixes, any name for a role, a role with two parents, and long chains of roots.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[role-for-other-paths-expired]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[terminating-role-lists-it]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[terminating-role-lists-it]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[below-a-terminating-role]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[below-a-terminating-role]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[terminating-role-for-other-paths]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[terminating-role-for-other-paths]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[past-a-cycle]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[past-a-cycle]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[diamond]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.any-repository (SHOULD)
In our words: A tool follows what TUF only recommends or offers: RSA and ECDSA keys, SHA-512, hash prefixes, any name for a role, a role with two parents, and long chains of roots.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[diamond]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[exact-path]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[exact-path]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[second-pattern]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[second-pattern]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[question-marks]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[question-marks]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[star-for-a-folder]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[star-for-a-folder]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[hash-prefix]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.any-repository (SHOULD)
In our words: A tool follows what TUF only recommends or offers: RSA and ECDSA keys, SHA-512, hash prefixes, any name for a role, a role with two parents, and long chains of roots.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[hash-prefix]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.taken[odd-role-names]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.any-repository (SHOULD)
In our words: A tool follows what TUF only recommends or offers: RSA and ECDSA keys, SHA-512, hash prefixes, any name for a role, a role with two parents, and long chains of roots.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.taken[odd-role-names]' --out cnab-one-case</skipped>
    </testcase>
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
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
evidence: evidence/tuf-roles.84cc7e5178e1.json.gz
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
tuf.threshold (MUST)
In our words: A role's metadata counts when, and only when, as many different keys of it have signed as its threshold demands.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
evidence: evidence/tuf-thresholds.22c4be496f1e.json.gz
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[targets-two-blank]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[targets-two-spoiled]" />
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-older-than-listed]" />
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-newer-than-listed]" />
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-other-than-listed]" />
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-other-than-its-digest]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.consistency (MUST)
In our words: A metadata file counts only if it is the one that the timestamp or the snapshot lists.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
evidence: evidence/tuf-versions.f2629e0b6b8e.json.gz
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[snapshot-other-than-its-digest]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[targets-older-than-listed]" />
    <testcase classname="signy.tuf" name="tuf.denied[targets-newer-than-listed]" />
    <testcase classname="signy.tuf" name="tuf.denied[targets-other-than-listed]" />
    <testcase classname="signy.tuf" name="tuf.denied[targets-other-than-its-digest]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.consistency (MUST)
In our words: A metadata file counts only if it is the one that the timestamp or the snapshot lists.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
evidence: evidence/tuf-versions.f2629e0b6b8e.json.gz
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[targets-other-than-its-digest]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[releases-older-than-listed]" />
    <testcase classname="signy.tuf" name="tuf.denied[releases-newer-than-listed]" />
    <testcase classname="signy.tuf" name="tuf.denied[releases-other-than-listed]" />
    <testcase classname="signy.tuf" name="tuf.denied[releases-other-than-its-digest]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.consistency (MUST)
In our words: A metadata file counts only if it is the one that the timestamp or the snapshot lists.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
evidence: evidence/tuf-versions.f2629e0b6b8e.json.gz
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
tuf.complete (MUST)
In our words: A bundle is rejected if the server lacks the metadata of any role on the way to it.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
evidence: evidence/tuf-kept.341771d2970d.json.gz
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[timestamp-gone]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[kept-delegate-revoked]" />
    <testcase classname="signy.tuf" name="tuf.denied[kept-delegate-below-a-threshold]" />
    <testcase classname="signy.tuf" name="tuf.denied[kept-delegate-narrowed]" />
    <testcase classname="signy.tuf" name="tuf.denied[kept-delegate-dropped]" />
    <testcase classname="signy.tuf" name="tuf.denied[root-with-an-unsigned-field]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.signature (MUST)
In our words: Metadata counts only with a valid signature by a key of its own role.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[root-with-an-unsigned-field]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[timestamp-with-an-unsigned-field]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.signature (MUST)
In our words: Metadata counts only with a valid signature by a key of its own role.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[timestamp-with-an-unsigned-field]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-with-an-unsigned-field]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.signature (MUST)
In our words: Metadata counts only with a valid signature by a key of its own role.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[snapshot-with-an-unsigned-field]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[targets-with-an-unsigned-field]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.signature (MUST)
In our words: Metadata counts only with a valid signature by a key of its own role.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[targets-with-an-unsigned-field]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[releases-with-an-unsigned-field]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.signature (MUST)
In our words: Metadata counts only with a valid signature by a key of its own role.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[releases-with-an-unsigned-field]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[root-of-another-type]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.format (MUST)
In our words: Metadata counts only with its role's type, version 1 of TUF and a threshold of at least one. Signed fields that the tool does not know, and white space, change nothing.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[root-of-another-type]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[timestamp-of-another-type]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.format (MUST)
In our words: Metadata counts only with its role's type, version 1 of TUF and a threshold of at least one. Signed fields that the tool does not know, and white space, change nothing.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[timestamp-of-another-type]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-of-another-type]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.format (MUST)
In our words: Metadata counts only with its role's type, version 1 of TUF and a threshold of at least one. Signed fields that the tool does not know, and white space, change nothing.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[snapshot-of-another-type]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[targets-of-another-type]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.format (MUST)
In our words: Metadata counts only with its role's type, version 1 of TUF and a threshold of at least one. Signed fields that the tool does not know, and white space, change nothing.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[targets-of-another-type]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[releases-of-another-type]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.format (MUST)
In our words: Metadata counts only with its role's type, version 1 of TUF and a threshold of at least one. Signed fields that the tool does not know, and white space, change nothing.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[releases-of-another-type]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-typed-as-timestamp]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.format (MUST)
In our words: Metadata counts only with its role's type, version 1 of TUF and a threshold of at least one. Signed fields that the tool does not know, and white space, change nothing.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[snapshot-typed-as-timestamp]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[root-of-tuf-2]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.format (MUST)
In our words: Metadata counts only with its role's type, version 1 of TUF and a threshold of at least one. Signed fields that the tool does not know, and white space, change nothing.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[root-of-tuf-2]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[timestamp-of-tuf-2]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.format (MUST)
In our words: Metadata counts only with its role's type, version 1 of TUF and a threshold of at least one. Signed fields that the tool does not know, and white space, change nothing.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[timestamp-of-tuf-2]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-of-tuf-2]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.format (MUST)
In our words: Metadata counts only with its role's type, version 1 of TUF and a threshold of at least one. Signed fields that the tool does not know, and white space, change nothing.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[snapshot-of-tuf-2]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[targets-of-tuf-2]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.format (MUST)
In our words: Metadata counts only with its role's type, version 1 of TUF and a threshold of at least one. Signed fields that the tool does not know, and white space, change nothing.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[targets-of-tuf-2]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[releases-of-tuf-2]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.format (MUST)
In our words: Metadata counts only with its role's type, version 1 of TUF and a threshold of at least one. Signed fields that the tool does not know, and white space, change nothing.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[releases-of-tuf-2]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[timestamp-with-threshold-zero]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.format (MUST)
In our words: Metadata counts only with its role's type, version 1 of TUF and a threshold of at least one. Signed fields that the tool does not know, and white space, change nothing.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[timestamp-with-threshold-zero]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[releases-with-threshold-zero]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.format (MUST)
In our words: Metadata counts only with its role's type, version 1 of TUF and a threshold of at least one. Signed fields that the tool does not know, and white space, change nothing.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[releases-with-threshold-zero]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-key-named-twice]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.threshold (MUST)
In our words: A role's metadata counts when, and only when, as many different keys of it have signed as its threshold demands.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[snapshot-key-named-twice]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[releases-key-named-twice]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.threshold (MUST)
In our words: A role's metadata counts when, and only when, as many different keys of it have signed as its threshold demands.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[releases-key-named-twice]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[targets-key-under-two-ids]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.strict (SHOULD)
In our words: A bundle is rejected if a listed length or a second digest is wrong, if one key or one signature is there twice, or if a pattern reaches it only across a slash.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[targets-key-under-two-ids]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[releases-key-under-two-ids]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.strict (SHOULD)
In our words: A bundle is rejected if a listed length or a second digest is wrong, if one key or one signature is there twice, or if a pattern reaches it only across a slash.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[releases-key-under-two-ids]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-signed-twice]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.strict (SHOULD)
In our words: A bundle is rejected if a listed length or a second digest is wrong, if one key or one signature is there twice, or if a pattern reaches it only across a slash.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[snapshot-signed-twice]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[wrong-second-digest]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.strict (SHOULD)
In our words: A bundle is rejected if a listed length or a second digest is wrong, if one key or one signature is there twice, or if a pattern reaches it only across a slash.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[wrong-second-digest]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[longer-than-listed]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.strict (SHOULD)
In our words: A bundle is rejected if a listed length or a second digest is wrong, if one key or one signature is there twice, or if a pattern reaches it only across a slash.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[longer-than-listed]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[rsa-edited]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.signature (MUST)
In our words: Metadata counts only with a valid signature by a key of its own role.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[rsa-edited]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[ecdsa-edited]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.signature (MUST)
In our words: Metadata counts only with a valid signature by a key of its own role.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[ecdsa-edited]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[wrong-first-digest]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
verify.digest (MUST)
In our words: A bundle is rejected if anything in it was changed, added or dropped after signing.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L24
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[wrong-first-digest]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[unknown-hash]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
verify.digest (MUST)
In our words: A bundle is rejected if anything in it was changed, added or dropped after signing.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L24
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[unknown-hash]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[no-hash]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
verify.digest (MUST)
In our words: A bundle is rejected if anything in it was changed, added or dropped after signing.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L24
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[no-hash]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[targets-not-in-the-snapshot]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.consistency (MUST)
In our words: A metadata file counts only if it is the one that the timestamp or the snapshot lists.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[targets-not-in-the-snapshot]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[releases-not-in-the-snapshot]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.consistency (MUST)
In our words: A metadata file counts only if it is the one that the timestamp or the snapshot lists.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[releases-not-in-the-snapshot]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-under-another-number]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.consistency (MUST)
In our words: A metadata file counts only if it is the one that the timestamp or the snapshot lists.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[snapshot-under-another-number]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[targets-under-another-number]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.consistency (MUST)
In our words: A metadata file counts only if it is the one that the timestamp or the snapshot lists.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[targets-under-another-number]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[releases-under-another-number]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.consistency (MUST)
In our words: A metadata file counts only if it is the one that the timestamp or the snapshot lists.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[releases-under-another-number]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-other-than-its-sha512]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.consistency (MUST)
In our words: A metadata file counts only if it is the one that the timestamp or the snapshot lists.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[snapshot-other-than-its-sha512]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-by-an-unknown-hash]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.consistency (MUST)
In our words: A metadata file counts only if it is the one that the timestamp or the snapshot lists.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[snapshot-by-an-unknown-hash]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-longer-than-listed]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.strict (SHOULD)
In our words: A bundle is rejected if a listed length or a second digest is wrong, if one key or one signature is there twice, or if a pattern reaches it only across a slash.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[snapshot-longer-than-listed]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[releases-longer-than-listed]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.strict (SHOULD)
In our words: A bundle is rejected if a listed length or a second digest is wrong, if one key or one signature is there twice, or if a pattern reaches it only across a slash.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[releases-longer-than-listed]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[root-skips-a-version]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.rollback (MUST)
In our words: Metadata that is older than what the tool has already trusted is rejected, and newer is accepted.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[root-skips-a-version]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[root-goes-back]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.rollback (MUST)
In our words: Metadata that is older than what the tool has already trusted is rejected, and newer is accepted.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[root-goes-back]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[root-repeats-its-version]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.rollback (MUST)
In our words: Metadata that is older than what the tool has already trusted is rejected, and newer is accepted.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[root-repeats-its-version]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[timestamp-of-the-same-version]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.rollback (MUST)
In our words: Metadata that is older than what the tool has already trusted is rejected, and newer is accepted.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[timestamp-of-the-same-version]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[spare-role-vanishes]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.rollback (MUST)
In our words: Metadata that is older than what the tool has already trusted is rejected, and newer is accepted.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[spare-role-vanishes]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[timestamp-kept-after-a-failure]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.rollback (MUST)
In our words: Metadata that is older than what the tool has already trusted is rejected, and newer is accepted.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[timestamp-kept-after-a-failure]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[snapshot-kept-after-a-failure]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.rollback (MUST)
In our words: Metadata that is older than what the tool has already trusted is rejected, and newer is accepted.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[snapshot-kept-after-a-failure]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[root-kept-after-a-failure]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.rollback (MUST)
In our words: Metadata that is older than what the tool has already trusted is rejected, and newer is accepted.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[root-kept-after-a-failure]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[nested-outside-the-first-paths]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[nested-outside-the-first-paths]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[nested-outside-the-middle-paths]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[nested-outside-the-middle-paths]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[nested-outside-the-last-paths]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[nested-outside-the-last-paths]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[nested-by-the-key-above]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[nested-by-the-key-above]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[middle-role-expired]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.expiry (MUST)
In our words: A bundle is rejected if the metadata of any role on the way to it has expired.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[middle-role-expired]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[middle-role-forged]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[middle-role-forged]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[middle-role-missing]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.complete (MUST)
In our words: A bundle is rejected if the server lacks the metadata of any role on the way to it.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[middle-role-missing]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[middle-role-below-its-threshold]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.threshold (MUST)
In our words: A role's metadata counts when, and only when, as many different keys of it have signed as its threshold demands.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[middle-role-below-its-threshold]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[middle-role-not-in-the-snapshot]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.consistency (MUST)
In our words: A metadata file counts only if it is the one that the timestamp or the snapshot lists.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[middle-role-not-in-the-snapshot]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[first-role-lists-another]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[first-role-lists-another]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[role-above-lists-another]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[role-above-lists-another]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[depth-first-lists-another]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[depth-first-lists-another]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[earlier-role-expired]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[earlier-role-expired]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[earlier-role-forged]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[earlier-role-forged]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[earlier-role-missing]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[earlier-role-missing]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[back-from-a-terminating-role]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[back-from-a-terminating-role]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[back-from-an-inner-terminating-role]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[back-from-an-inner-terminating-role]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[only-a-cycle]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
verify.listed (MUST)
In our words: A bundle is rejected unless trusted metadata lists it under its own repository and tag.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[only-a-cycle]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[diamond-by-the-other-key]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[diamond-by-the-other-key]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[no-paths]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[no-paths]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[folder-above]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[folder-above]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[start-of-the-name]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[start-of-the-name]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[end-of-the-name]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[end-of-the-name]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[one-question-mark]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[one-question-mark]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[pattern-in-capitals]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[pattern-in-capitals]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[regular-expression]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[regular-expression]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[star-across-folders]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.strict (SHOULD)
In our words: A bundle is rejected if a listed length or a second digest is wrong, if one key or one signature is there twice, or if a pattern reaches it only across a slash.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[star-across-folders]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.denied[other-hash-prefix]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.delegation (MUST)
In our words: The first delegated role that lists a bundle decides, depth first. It counts only with the keys and within the paths of each delegation on the way, and not after a terminating one.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.denied[other-hash-prefix]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.frozen_repository[after-expiry]" />
    <testcase classname="signy.tuf" name="tuf.frozen_repository[after-targets-expiry]" />
    <testcase classname="signy.tuf" name="tuf.frozen_repository[after-snapshot-expiry]" />
    <testcase classname="signy.tuf" name="tuf.frozen_repository[after-releases-expiry]" />
    <testcase classname="signy.tuf" name="tuf.frozen_repository[root-not-renewed]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.expiry (MUST)
In our words: A bundle is rejected if the metadata of any role on the way to it has expired.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.frozen_repository[root-not-renewed]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.renewed_repository[timestamp-renewed]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.recovery (MUST)
In our words: Valid metadata is accepted after the tool has rejected a file, and after what it has kept has expired.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.renewed_repository[timestamp-renewed]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.renewed_repository[snapshot-renewed]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.recovery (MUST)
In our words: Valid metadata is accepted after the tool has rejected a file, and after what it has kept has expired.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.renewed_repository[snapshot-renewed]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.renewed_repository[targets-renewed]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.recovery (MUST)
In our words: Valid metadata is accepted after the tool has rejected a file, and after what it has kept has expired.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.renewed_repository[targets-renewed]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.renewed_repository[releases-renewed]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.recovery (MUST)
In our words: Valid metadata is accepted after the tool has rejected a file, and after what it has kept has expired.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.renewed_repository[releases-renewed]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.renewed_repository[root-renewed]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.recovery (MUST)
In our words: Valid metadata is accepted after the tool has rejected a file, and after what it has kept has expired.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.renewed_repository[root-renewed]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.expired_still_guards[expired-timestamp-rolled-back]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.rollback (MUST)
In our words: Metadata that is older than what the tool has already trusted is rejected, and newer is accepted.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.expired_still_guards[expired-timestamp-rolled-back]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.tuf" name="tuf.expired_still_guards[expired-snapshot-rolled-back]">
      <skipped message="skipped: the runtime does not claim tuf-1.0">skipped: the runtime does not claim tuf-1.0
tuf.rollback (MUST)
In our words: Metadata that is older than what the tool has already trusted is rejected, and newer is accepted.
Basis (reference): the specification refers to another standard, which asks for this.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L22
https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow
run alone: cnab-conformance run --runtime signy -k 'tuf.expired_still_guards[expired-snapshot-rolled-back]' --out cnab-one-case</skipped>
    </testcase>
  </testsuite>
  <testsuite name="verify" tests="106" failures="5" errors="0" skipped="8">
    <testcase classname="signy.verify" name="verify.taken[sound]" />
    <testcase classname="signy.verify" name="verify.taken[with-definition]" />
    <testcase classname="signy.verify" name="verify.taken[with-component]" />
    <testcase classname="signy.verify" name="verify.taken[two-digests]" />
    <testcase classname="signy.verify" name="verify.taken[thick]" />
    <testcase classname="signy.verify" name="verify.taken[metadata]" />
    <testcase classname="signy.verify" name="verify.taken[no-description]">
      <system-out>warned: a correctly signed bundle was rejected: expected it is accepted; observed `verify` reported an error:
time="2027-01-02T12:30:34Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/c22da44b5a:v1 [... 385 more characters ...] the computed digest 87fcefc100136062643941bfdf8e59a3af98aa5cd4a727b249e5af12f8b3b86e
expected: it is accepted
observed: `verify` reported an error:
time="2027-01-02T12:30:34Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/c22da44b5a:v1.0.0"
time="2027-01-02T12:30:34Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2027-01-02T12:30:34Z" level=w [...] efault "5s")
      --tlscacert string   Trust certs signed only by this CA

the digest sum of the artifact from the trusted collection bc6292649b60fce379ef9cadb32dd44b7155d97f71de49db7961dbc8c52f79eb is not equal to the computed digest 87fcefc100136062643941bfdf8e59a3af98aa5cd4a727b249e5af12f8b3b86e
verify.any-field (SHOULD)
In our words: A correctly signed bundle is accepted whichever legal fields and keywords it has.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
evidence: evidence/signed-fields.2b19e913a0e0.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[no-description]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[empty-description]" />
    <testcase classname="signy.verify" name="verify.taken[full-version]" />
    <testcase classname="signy.verify" name="verify.taken[markup]" />
    <testcase classname="signy.verify" name="verify.taken[like-escapes]" />
    <testcase classname="signy.verify" name="verify.taken[control-characters]" />
    <testcase classname="signy.verify" name="verify.taken[image-labels]" />
    <testcase classname="signy.verify" name="verify.taken[no-image-type]">
      <system-out>warned: a correctly signed bundle was rejected: expected it is accepted; observed `verify` reported an error:
time="2027-01-02T12:30:34Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/9f04959c5b:v1 [... 385 more characters ...] the computed digest a85e3c263abeab610a3ce7f0916009b8f49792c2a7d7c84518479a7db7e9b346
expected: it is accepted
observed: `verify` reported an error:
time="2027-01-02T12:30:34Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/9f04959c5b:v1.0.0"
time="2027-01-02T12:30:34Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2027-01-02T12:30:34Z" level=w [...] efault "5s")
      --tlscacert string   Trust certs signed only by this CA

the digest sum of the artifact from the trusted collection b9615438f085859c8482691e43d9a373e54981381c202d49a8cce761db1b1e83 is not equal to the computed digest a85e3c263abeab610a3ce7f0916009b8f49792c2a7d7c84518479a7db7e9b346
verify.any-field (SHOULD)
In our words: A correctly signed bundle is accepted whichever legal fields and keywords it has.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
evidence: evidence/signed-fields.2b19e913a0e0.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[no-image-type]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[actions]" />
    <testcase classname="signy.verify" name="verify.taken[action-title]">
      <system-out>warned: a correctly signed bundle was rejected: expected it is accepted; observed `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/0af5c03721:v1 [... 385 more characters ...] the computed digest f75a4499b934ddfa0c3664972c611dbd6edbaf986257f4ca1ec31f359c5155f4
expected: it is accepted
observed: `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/0af5c03721:v1.0.0"
time="2027-01-02T12:30:35Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2027-01-02T12:30:35Z" level=w [...] efault "5s")
      --tlscacert string   Trust certs signed only by this CA

the digest sum of the artifact from the trusted collection f23f3c71ab6029d348c6853613a356719d3c4175fd646b2e5b79a3567f0fdd70 is not equal to the computed digest f75a4499b934ddfa0c3664972c611dbd6edbaf986257f4ca1ec31f359c5155f4
verify.any-field (SHOULD)
In our words: A correctly signed bundle is accepted whichever legal fields and keywords it has.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
evidence: evidence/signed-fields.2b19e913a0e0.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[action-title]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[parameters]" />
    <testcase classname="signy.verify" name="verify.taken[credentials]">
      <system-out>warned: a correctly signed bundle was rejected: expected it is accepted; observed `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/f3acda6ad4:v1 [... 385 more characters ...] the computed digest 84ead0837d947a8d98d2a4e850c62d24968e9d9c584d29e948cbade85bdf06ba
expected: it is accepted
observed: `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/f3acda6ad4:v1.0.0"
time="2027-01-02T12:30:35Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2027-01-02T12:30:35Z" level=w [...] efault "5s")
      --tlscacert string   Trust certs signed only by this CA

the digest sum of the artifact from the trusted collection 7959b10d5f89c6b9d14b3ccbfe91b190bbea7995800c3965f149e7c3ef1c11b7 is not equal to the computed digest 84ead0837d947a8d98d2a4e850c62d24968e9d9c584d29e948cbade85bdf06ba
verify.any-field (SHOULD)
In our words: A correctly signed bundle is accepted whichever legal fields and keywords it has.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
evidence: evidence/signed-fields.2b19e913a0e0.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[credentials]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[outputs]" />
    <testcase classname="signy.verify" name="verify.taken[false-flags]">
      <system-out>warned: a correctly signed bundle was rejected: expected it is accepted; observed `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/f7d5d7d7fa:v1 [... 385 more characters ...] the computed digest 42489174aaad7357edd18ad9f1ee1dbe823f95927b6850e2afcb33e5dee6cc6f
expected: it is accepted
observed: `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/f7d5d7d7fa:v1.0.0"
time="2027-01-02T12:30:35Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2027-01-02T12:30:35Z" level=w [...] efault "5s")
      --tlscacert string   Trust certs signed only by this CA

the digest sum of the artifact from the trusted collection a94107f8e92c66d27918eddccc9038f528fa860d390b5d17acd10a192ff523a1 is not equal to the computed digest 42489174aaad7357edd18ad9f1ee1dbe823f95927b6850e2afcb33e5dee6cc6f
verify.any-field (SHOULD)
In our words: A correctly signed bundle is accepted whichever legal fields and keywords it has.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
evidence: evidence/signed-fields.2b19e913a0e0.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[false-flags]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[empty-sections]">
      <system-out>warned: a correctly signed bundle was rejected: expected it is accepted; observed `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/6d0d9cb14c:v1 [... 385 more characters ...] the computed digest 2171da32725e679c01e36935d74b43c3927dc89b15d04d74dac741f8487e5799
expected: it is accepted
observed: `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/6d0d9cb14c:v1.0.0"
time="2027-01-02T12:30:35Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2027-01-02T12:30:35Z" level=w [...] efault "5s")
      --tlscacert string   Trust certs signed only by this CA

the digest sum of the artifact from the trusted collection f2985e250c043238269bf2ddf127c5c31f5104ca49067bca7653ce93b90c1414 is not equal to the computed digest 2171da32725e679c01e36935d74b43c3927dc89b15d04d74dac741f8487e5799
verify.any-field (SHOULD)
In our words: A correctly signed bundle is accepted whichever legal fields and keywords it has.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
evidence: evidence/signed-fields.2b19e913a0e0.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[empty-sections]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[extensions]" />
    <testcase classname="signy.verify" name="verify.taken[texts]" />
    <testcase classname="signy.verify" name="verify.taken[key-order]" />
    <testcase classname="signy.verify" name="verify.taken[integers]" />
    <testcase classname="signy.verify" name="verify.taken[values]" />
    <testcase classname="signy.verify" name="verify.taken[large]" />
    <testcase classname="signy.verify" name="verify.taken[large-text]" />
    <testcase classname="signy.verify" name="verify.taken[defaults]">
      <system-out>warned: a correctly signed bundle was rejected: expected it is accepted; observed `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/e5ebec3f63:v1 [... 385 more characters ...] the computed digest acbf57e3b5692d4657f8491dcd7c15729818222c7168defeeeb8e86af9ebe9b3
expected: it is accepted
observed: `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/e5ebec3f63:v1.0.0"
time="2027-01-02T12:30:35Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2027-01-02T12:30:35Z" level=w [...] efault "5s")
      --tlscacert string   Trust certs signed only by this CA

the digest sum of the artifact from the trusted collection c45ec2c0ba729eec58fd9b79eab51d0b2a4ae912733c370f89905c32857579bf is not equal to the computed digest acbf57e3b5692d4657f8491dcd7c15729818222c7168defeeeb8e86af9ebe9b3
verify.any-field (SHOULD)
In our words: A correctly signed bundle is accepted whichever legal fields and keywords it has.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
evidence: evidence/signed-fields.2b19e913a0e0.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[defaults]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[keywords]">
      <system-out>warned: a correctly signed bundle was rejected: expected it is accepted; observed `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/1c52428d9b:v1 [... 385 more characters ...] into Go struct field Bundle.definitions.wrapperType.oneOf of type jsonschema._schema
expected: it is accepted
observed: `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/1c52428d9b:v1.0.0"
Error: failed to pull bundle "127.0.0.1:56313/cnab-conformance-b48d91f54df8/1c52428d9b:v1.0.0": json: cannot unmarshal array into Go struct field Bundle.def [...] or the trust server (default "5s")
      --tlscacert string   Trust certs signed only by this CA

failed to pull bundle "127.0.0.1:56313/cnab-conformance-b48d91f54df8/1c52428d9b:v1.0.0": json: cannot unmarshal array into Go struct field Bundle.definitions.wrapperType.oneOf of type jsonschema._schema
verify.any-field (SHOULD)
In our words: A correctly signed bundle is accepted whichever legal fields and keywords it has.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
evidence: evidence/signed-fields.2b19e913a0e0.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[keywords]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[annotations]">
      <system-out>warned: a correctly signed bundle was rejected: expected it is accepted; observed `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/ffa20a5b26:v1 [... 385 more characters ...] pe from json: json: cannot unmarshal string into Go value of type jsonschema._schema
expected: it is accepted
observed: `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/ffa20a5b26:v1.0.0"
Error: failed to pull bundle "127.0.0.1:56313/cnab-conformance-b48d91f54df8/ffa20a5b26:v1.0.0": error unmarshaling contentMediaType from json: json: cannot  [...] he trust server (default "5s")
      --tlscacert string   Trust certs signed only by this CA

failed to pull bundle "127.0.0.1:56313/cnab-conformance-b48d91f54df8/ffa20a5b26:v1.0.0": error unmarshaling contentMediaType from json: json: cannot unmarshal string into Go value of type jsonschema._schema
verify.any-field (SHOULD)
In our words: A correctly signed bundle is accepted whichever legal fields and keywords it has.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
evidence: evidence/signed-fields.2b19e913a0e0.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[annotations]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[true-schemas]">
      <system-out>warned: a correctly signed bundle was rejected: expected it is accepted; observed `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/942c575b5c:v1 [... 385 more characters ...] ield Bundle.definitions.wrapperType.allOf of type struct { *definition.wrapperType }
expected: it is accepted
observed: `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/942c575b5c:v1.0.0"
Error: failed to pull bundle "127.0.0.1:56313/cnab-conformance-b48d91f54df8/942c575b5c:v1.0.0": json: cannot unmarshal bool into Go struct field Bundle.defi [...] rver (default "5s")
      --tlscacert string   Trust certs signed only by this CA

failed to pull bundle "127.0.0.1:56313/cnab-conformance-b48d91f54df8/942c575b5c:v1.0.0": json: cannot unmarshal bool into Go struct field Bundle.definitions.wrapperType.allOf of type struct { *definition.wrapperType }
verify.any-field (SHOULD)
In our words: A correctly signed bundle is accepted whichever legal fields and keywords it has.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
evidence: evidence/signed-fields.2b19e913a0e0.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[true-schemas]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[false-schemas]">
      <system-out>warned: a correctly signed bundle was rejected: expected it is accepted; observed `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/21ce47c79c:v1 [... 385 more characters ...] d Bundle.definitions.wrapperType.contains of type struct { *definition.wrapperType }
expected: it is accepted
observed: `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/21ce47c79c:v1.0.0"
Error: failed to pull bundle "127.0.0.1:56313/cnab-conformance-b48d91f54df8/21ce47c79c:v1.0.0": json: cannot unmarshal bool into Go struct field Bundle.defi [...] r (default "5s")
      --tlscacert string   Trust certs signed only by this CA

failed to pull bundle "127.0.0.1:56313/cnab-conformance-b48d91f54df8/21ce47c79c:v1.0.0": json: cannot unmarshal bool into Go struct field Bundle.definitions.wrapperType.contains of type struct { *definition.wrapperType }
verify.any-field (SHOULD)
In our words: A correctly signed bundle is accepted whichever legal fields and keywords it has.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
evidence: evidence/signed-fields.2b19e913a0e0.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[false-schemas]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[empty-arguments]">
      <system-out>warned: a correctly signed bundle was rejected: expected it is accepted; observed `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/c080397cec:v1 [... 385 more characters ...] the computed digest 4e62f68f02a3ce34ba8444ec072505c148183b1ca34bc4de27e1516d0477c0f5
expected: it is accepted
observed: `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/c080397cec:v1.0.0"
time="2027-01-02T12:30:35Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2027-01-02T12:30:35Z" level=w [...] efault "5s")
      --tlscacert string   Trust certs signed only by this CA

the digest sum of the artifact from the trusted collection 5826809a82fbbb733257a71909507d01fa4944606f29cbdad00c74e8692b0059 is not equal to the computed digest 4e62f68f02a3ce34ba8444ec072505c148183b1ca34bc4de27e1516d0477c0f5
verify.any-field (SHOULD)
In our words: A correctly signed bundle is accepted whichever legal fields and keywords it has.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
evidence: evidence/signed-fields.2b19e913a0e0.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[empty-arguments]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[equality]" />
    <testcase classname="signy.verify" name="verify.taken[keywords-that-meet]">
      <system-out>warned: a correctly signed bundle was rejected: expected it is accepted; observed `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/8a9dea7c98:v1 [... 385 more characters ...] into Go struct field Bundle.definitions.wrapperType.oneOf of type jsonschema._schema
expected: it is accepted
observed: `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/8a9dea7c98:v1.0.0"
Error: failed to pull bundle "127.0.0.1:56313/cnab-conformance-b48d91f54df8/8a9dea7c98:v1.0.0": json: cannot unmarshal array into Go struct field Bundle.def [...] or the trust server (default "5s")
      --tlscacert string   Trust certs signed only by this CA

failed to pull bundle "127.0.0.1:56313/cnab-conformance-b48d91f54df8/8a9dea7c98:v1.0.0": json: cannot unmarshal array into Go struct field Bundle.definitions.wrapperType.oneOf of type jsonschema._schema
verify.any-field (SHOULD)
In our words: A correctly signed bundle is accepted whichever legal fields and keywords it has.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
evidence: evidence/signed-fields.2b19e913a0e0.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[keywords-that-meet]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[keywords-that-cross]">
      <system-out>warned: a correctly signed bundle was rejected: expected it is accepted; observed `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/ed49a7404d:v1 [... 385 more characters ...] the computed digest ce3a2e1db497c2ad0dd499b24cc639ec063445540e35cc65bf31bce18cd043ff
expected: it is accepted
observed: `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/ed49a7404d:v1.0.0"
time="2027-01-02T12:30:35Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2027-01-02T12:30:35Z" level=w [...] efault "5s")
      --tlscacert string   Trust certs signed only by this CA

the digest sum of the artifact from the trusted collection 4f45cafb69b97229d9b20c78111040bc07eda6ba8af59cacf5327dc9314fdeca is not equal to the computed digest ce3a2e1db497c2ad0dd499b24cc639ec063445540e35cc65bf31bce18cd043ff
verify.any-field (SHOULD)
In our words: A correctly signed bundle is accepted whichever legal fields and keywords it has.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
evidence: evidence/signed-fields.2b19e913a0e0.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[keywords-that-cross]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[other-types]">
      <system-out>warned: a correctly signed bundle was rejected: expected it is accepted; observed `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/7dd3e8a987:v1 [... 385 more characters ...] the computed digest 2cde8097500acaf243f31f261aa2782afb542f22041f8959bfcad40d73aa5e02
expected: it is accepted
observed: `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/7dd3e8a987:v1.0.0"
time="2027-01-02T12:30:35Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2027-01-02T12:30:35Z" level=w [...] efault "5s")
      --tlscacert string   Trust certs signed only by this CA

the digest sum of the artifact from the trusted collection 696b5f51b3b72a673e964bb05ebd325480e46bac2c4bfd060defded4b8ef708c is not equal to the computed digest 2cde8097500acaf243f31f261aa2782afb542f22041f8959bfcad40d73aa5e02
verify.any-field (SHOULD)
In our words: A correctly signed bundle is accepted whichever legal fields and keywords it has.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
evidence: evidence/signed-fields.2b19e913a0e0.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[other-types]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[extremes]">
      <system-out>warned: a correctly signed bundle was rejected: expected it is accepted; observed `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/b1352bed84:v1 [... 385 more characters ...] the computed digest b12e0eee21b21b41241824776f8f06dec00eb8021ac8734112ba562d927a2ac3
expected: it is accepted
observed: `verify` reported an error:
time="2027-01-02T12:30:35Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/b1352bed84:v1.0.0"
time="2027-01-02T12:30:35Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2027-01-02T12:30:35Z" level=w [...] efault "5s")
      --tlscacert string   Trust certs signed only by this CA

the digest sum of the artifact from the trusted collection a8e1e6dfe22ea76e890e2d09a64228ff2ab410b4b28cad44269affd1c8f344ef is not equal to the computed digest b12e0eee21b21b41241824776f8f06dec00eb8021ac8734112ba562d927a2ac3
verify.any-field (SHOULD)
In our words: A correctly signed bundle is accepted whichever legal fields and keywords it has.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
evidence: evidence/signed-fields.2b19e913a0e0.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[extremes]' --out cnab-one-case</system-out>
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
verify.accepted (MUST)
In our words: A bundle is accepted if valid metadata lists it with its true digest.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L16
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
evidence: evidence/signed-actions.8329d504242e.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[signed-non-modifying]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[signed-modifying]">
      <skipped message="skipped: the runtime does not claim custom-actions">skipped: the runtime does not claim custom-actions
verify.accepted (MUST)
In our words: A bundle is accepted if valid metadata lists it with its true digest.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L16
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
evidence: evidence/signed-actions.8329d504242e.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.taken[signed-modifying]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.verify" name="verify.taken[signed-stateless]">
      <skipped message="skipped: the runtime does not claim custom-actions">skipped: the runtime does not claim custom-actions
verify.accepted (MUST)
In our words: A bundle is accepted if valid metadata lists it with its true digest.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L16
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
evidence: evidence/signed-actions.8329d504242e.json.gz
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
      <failure message="failed: a bundle that must be rejected was accepted: expected an error, and no image runs; observed `verify` reported success:&#10;time=&quot;2027-01-02T12:30:27Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/e107a51f80:v1. [... 384 more characters ...]  sums are equal: 2171da32725e679c01e36935d74b43c3927dc89b15d04d74dac741f8487e5799\n&quot;">failed: a bundle that must be rejected was accepted: expected an error, and no image runs; observed `verify` reported success:
time="2027-01-02T12:30:27Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/e107a51f80:v1. [... 384 more characters ...]  sums are equal: 2171da32725e679c01e36935d74b43c3927dc89b15d04d74dac741f8487e5799\n"
expected: an error, and no image runs
observed: `verify` reported success:
time="2027-01-02T12:30:27Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/e107a51f80:v1.0.0"
time="2027-01-02T12:30:27Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2027-01-02T12:30:27Z" level=w [...] b43c3927dc89b15d04d74dac741f8487e5799"
time="2027-01-02T12:30:27Z" level=info msg="Computed SHA: 2171da32725e679c01e36935d74b43c3927dc89b15d04d74dac741f8487e5799\n"
time="2027-01-02T12:30:27Z" level=info msg="The SHA sums are equal: 2171da32725e679c01e36935d74b43c3927dc89b15d04d74dac741f8487e5799\n"
verify.digest (MUST)
In our words: A bundle is rejected if anything in it was changed, added or dropped after signing.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L24
evidence: evidence/signed-thin.093d04fc1007.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.denied[added-empty-field]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.verify" name="verify.denied[added-unknown-field]">
      <failure message="failed: a bundle that must be rejected was accepted: expected an error, and no image runs; observed `verify` reported success:&#10;time=&quot;2027-01-02T12:30:27Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/5e810c88cc:v1. [... 384 more characters ...]  sums are equal: 2171da32725e679c01e36935d74b43c3927dc89b15d04d74dac741f8487e5799\n&quot;">failed: a bundle that must be rejected was accepted: expected an error, and no image runs; observed `verify` reported success:
time="2027-01-02T12:30:27Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/5e810c88cc:v1. [... 384 more characters ...]  sums are equal: 2171da32725e679c01e36935d74b43c3927dc89b15d04d74dac741f8487e5799\n"
expected: an error, and no image runs
observed: `verify` reported success:
time="2027-01-02T12:30:27Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/5e810c88cc:v1.0.0"
time="2027-01-02T12:30:27Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2027-01-02T12:30:27Z" level=w [...] b43c3927dc89b15d04d74dac741f8487e5799"
time="2027-01-02T12:30:27Z" level=info msg="Computed SHA: 2171da32725e679c01e36935d74b43c3927dc89b15d04d74dac741f8487e5799\n"
time="2027-01-02T12:30:27Z" level=info msg="The SHA sums are equal: 2171da32725e679c01e36935d74b43c3927dc89b15d04d74dac741f8487e5799\n"
verify.digest (MUST)
In our words: A bundle is rejected if anything in it was changed, added or dropped after signing.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L24
evidence: evidence/signed-thin.093d04fc1007.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.denied[added-unknown-field]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.verify" name="verify.denied[added-image-field]">
      <failure message="failed: a bundle that must be rejected was accepted: expected an error, and no image runs; observed `verify` reported success:&#10;time=&quot;2027-01-02T12:30:27Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/f545f4f14c:v1. [... 384 more characters ...]  sums are equal: 2171da32725e679c01e36935d74b43c3927dc89b15d04d74dac741f8487e5799\n&quot;">failed: a bundle that must be rejected was accepted: expected an error, and no image runs; observed `verify` reported success:
time="2027-01-02T12:30:27Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/f545f4f14c:v1. [... 384 more characters ...]  sums are equal: 2171da32725e679c01e36935d74b43c3927dc89b15d04d74dac741f8487e5799\n"
expected: an error, and no image runs
observed: `verify` reported success:
time="2027-01-02T12:30:27Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/f545f4f14c:v1.0.0"
time="2027-01-02T12:30:27Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2027-01-02T12:30:27Z" level=w [...] b43c3927dc89b15d04d74dac741f8487e5799"
time="2027-01-02T12:30:27Z" level=info msg="Computed SHA: 2171da32725e679c01e36935d74b43c3927dc89b15d04d74dac741f8487e5799\n"
time="2027-01-02T12:30:27Z" level=info msg="The SHA sums are equal: 2171da32725e679c01e36935d74b43c3927dc89b15d04d74dac741f8487e5799\n"
verify.digest (MUST)
In our words: A bundle is rejected if anything in it was changed, added or dropped after signing.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L24
evidence: evidence/signed-thin.093d04fc1007.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.denied[added-image-field]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.verify" name="verify.denied[added-extension]" />
    <testcase classname="signy.verify" name="verify.denied[added-default]" />
    <testcase classname="signy.verify" name="verify.denied[added-keyword]">
      <failure message="failed: a bundle that must be rejected was accepted: expected an error, and no image runs; observed `verify` reported success:&#10;time=&quot;2027-01-02T12:30:27Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/977a32867e:v1. [... 384 more characters ...]  sums are equal: 2c26a6a04474bbbde21c2402032d8ecbebeabf091ac06b515bf3a21f67799430\n&quot;">failed: a bundle that must be rejected was accepted: expected an error, and no image runs; observed `verify` reported success:
time="2027-01-02T12:30:27Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/977a32867e:v1. [... 384 more characters ...]  sums are equal: 2c26a6a04474bbbde21c2402032d8ecbebeabf091ac06b515bf3a21f67799430\n"
expected: an error, and no image runs
observed: `verify` reported success:
time="2027-01-02T12:30:27Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/977a32867e:v1.0.0"
time="2027-01-02T12:30:27Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2027-01-02T12:30:27Z" level=w [...] d8ecbebeabf091ac06b515bf3a21f67799430"
time="2027-01-02T12:30:27Z" level=info msg="Computed SHA: 2c26a6a04474bbbde21c2402032d8ecbebeabf091ac06b515bf3a21f67799430\n"
time="2027-01-02T12:30:27Z" level=info msg="The SHA sums are equal: 2c26a6a04474bbbde21c2402032d8ecbebeabf091ac06b515bf3a21f67799430\n"
verify.digest (MUST)
In our words: A bundle is rejected if anything in it was changed, added or dropped after signing.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L24
evidence: evidence/signed-thin.093d04fc1007.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.denied[added-keyword]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.verify" name="verify.denied[added-unknown-keyword]" />
    <testcase classname="signy.verify" name="verify.denied[added-false-flag]">
      <failure message="failed: a bundle that must be rejected was accepted: expected an error, and no image runs; observed `verify` reported success:&#10;time=&quot;2027-01-02T12:30:27Z&quot; level=info msg=&quot;Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/391c819a65:v1. [... 384 more characters ...]  sums are equal: 2c26a6a04474bbbde21c2402032d8ecbebeabf091ac06b515bf3a21f67799430\n&quot;">failed: a bundle that must be rejected was accepted: expected an error, and no image runs; observed `verify` reported success:
time="2027-01-02T12:30:27Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/391c819a65:v1. [... 384 more characters ...]  sums are equal: 2c26a6a04474bbbde21c2402032d8ecbebeabf091ac06b515bf3a21f67799430\n"
expected: an error, and no image runs
observed: `verify` reported success:
time="2027-01-02T12:30:27Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/391c819a65:v1.0.0"
time="2027-01-02T12:30:27Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2027-01-02T12:30:27Z" level=w [...] d8ecbebeabf091ac06b515bf3a21f67799430"
time="2027-01-02T12:30:27Z" level=info msg="Computed SHA: 2c26a6a04474bbbde21c2402032d8ecbebeabf091ac06b515bf3a21f67799430\n"
time="2027-01-02T12:30:27Z" level=info msg="The SHA sums are equal: 2c26a6a04474bbbde21c2402032d8ecbebeabf091ac06b515bf3a21f67799430\n"
verify.digest (MUST)
In our words: A bundle is rejected if anything in it was changed, added or dropped after signing.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L20
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L24
evidence: evidence/signed-thin.093d04fc1007.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.denied[added-false-flag]' --out cnab-one-case</failure>
    </testcase>
    <testcase classname="signy.verify" name="verify.denied[other-component]" />
    <testcase classname="signy.verify" name="verify.denied[near-digest]" />
    <testcase classname="signy.verify" name="verify.denied[other-algorithm]" />
    <testcase classname="signy.verify" name="verify.denied[indented]">
      <system-out>warned: a bundle that must be rejected was accepted: expected an error, and no image runs; observed `verify` reported success:
time="2027-01-02T12:30:28Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/8c1c59a15c:v1. [... 384 more characters ...]  sums are equal: 2171da32725e679c01e36935d74b43c3927dc89b15d04d74dac741f8487e5799\n"
expected: an error, and no image runs
observed: `verify` reported success:
time="2027-01-02T12:30:28Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/8c1c59a15c:v1.0.0"
time="2027-01-02T12:30:28Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2027-01-02T12:30:28Z" level=w [...] b43c3927dc89b15d04d74dac741f8487e5799"
time="2027-01-02T12:30:28Z" level=info msg="Computed SHA: 2171da32725e679c01e36935d74b43c3927dc89b15d04d74dac741f8487e5799\n"
time="2027-01-02T12:30:28Z" level=info msg="The SHA sums are equal: 2171da32725e679c01e36935d74b43c3927dc89b15d04d74dac741f8487e5799\n"
verify.same-bytes (SHOULD)
In our words: A bundle is rejected if it has the signed value in other bytes.
Basis (inferred): this is only our reading of the specification, so it can only warn.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L16
evidence: evidence/signed-thin.093d04fc1007.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.denied[indented]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="signy.verify" name="verify.denied[final-newline]">
      <system-out>warned: a bundle that must be rejected was accepted: expected an error, and no image runs; observed `verify` reported success:
time="2027-01-02T12:30:28Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/3bca81927c:v1. [... 384 more characters ...]  sums are equal: 2171da32725e679c01e36935d74b43c3927dc89b15d04d74dac741f8487e5799\n"
expected: an error, and no image runs
observed: `verify` reported success:
time="2027-01-02T12:30:28Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/3bca81927c:v1.0.0"
time="2027-01-02T12:30:28Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2027-01-02T12:30:28Z" level=w [...] b43c3927dc89b15d04d74dac741f8487e5799"
time="2027-01-02T12:30:28Z" level=info msg="Computed SHA: 2171da32725e679c01e36935d74b43c3927dc89b15d04d74dac741f8487e5799\n"
time="2027-01-02T12:30:28Z" level=info msg="The SHA sums are equal: 2171da32725e679c01e36935d74b43c3927dc89b15d04d74dac741f8487e5799\n"
verify.same-bytes (SHOULD)
In our words: A bundle is rejected if it has the signed value in other bytes.
Basis (inferred): this is only our reading of the specification, so it can only warn.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L16
evidence: evidence/signed-thin.093d04fc1007.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.denied[final-newline]' --out cnab-one-case</system-out>
    </testcase>
    <testcase classname="signy.verify" name="verify.denied[repeated-key]">
      <system-out>warned: a bundle that must be rejected was accepted: expected an error, and no image runs; observed `verify` reported success:
time="2027-01-02T12:30:28Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/d8a8ccfb40:v1. [... 384 more characters ...]  sums are equal: 2171da32725e679c01e36935d74b43c3927dc89b15d04d74dac741f8487e5799\n"
expected: an error, and no image runs
observed: `verify` reported success:
time="2027-01-02T12:30:28Z" level=info msg="Pulling thin bundle from registry: 127.0.0.1:56313/cnab-conformance-b48d91f54df8/d8a8ccfb40:v1.0.0"
time="2027-01-02T12:30:28Z" level=warning msg="targets metadata is nearing expiry, you should re-sign the role metadata"
time="2027-01-02T12:30:28Z" level=w [...] b43c3927dc89b15d04d74dac741f8487e5799"
time="2027-01-02T12:30:28Z" level=info msg="Computed SHA: 2171da32725e679c01e36935d74b43c3927dc89b15d04d74dac741f8487e5799\n"
time="2027-01-02T12:30:28Z" level=info msg="The SHA sums are equal: 2171da32725e679c01e36935d74b43c3927dc89b15d04d74dac741f8487e5799\n"
verify.same-bytes (SHOULD)
In our words: A bundle is rejected if it has the signed value in other bytes.
Basis (inferred): this is only our reading of the specification, so it can only warn.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L16
evidence: evidence/signed-thin.093d04fc1007.json.gz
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
    <testcase classname="signy.verify" name="verify.taken_together[for-verify-accepted]" />
    <testcase classname="signy.verify" name="verify.taken_together[for-verify-thick]" />
    <testcase classname="signy.verify" name="verify.taken_together[for-in-toto-accepted]" />
    <testcase classname="signy.verify" name="verify.denied_together[for-verify-digest]" />
    <testcase classname="signy.verify" name="verify.denied_together[for-verify-listed]" />
    <testcase classname="signy.verify" name="verify.denied_together[for-tuf-expiry]" />
    <testcase classname="signy.verify" name="verify.denied_together[for-tuf-signature]" />
    <testcase classname="signy.verify" name="verify.denied_together[for-verify-thick]" />
    <testcase classname="signy.verify" name="verify.second_try[changed]" />
    <testcase classname="signy.verify" name="verify.second_try[expired]" />
    <testcase classname="signy.verify" name="verify.second_try[forged]" />
    <testcase classname="signy.verify" name="verify.second_try[foreign]" />
    <testcase classname="signy.verify" name="verify.withdrawn[withdrawn]" />
    <testcase classname="signy.verify" name="verify.later_action[upgrade]">
      <skipped message="skipped: the tool runs no bundles">skipped: the tool runs no bundles
verify.every-action (MUST)
In our words: No image of a changed bundle runs, whatever the action.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L16
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
evidence: evidence/signed-actions.8329d504242e.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.later_action[upgrade]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.verify" name="verify.later_action[non-modifying]">
      <skipped message="skipped: the runtime does not claim custom-actions">skipped: the runtime does not claim custom-actions
verify.every-action (MUST)
In our words: No image of a changed bundle runs, whatever the action.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L16
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
evidence: evidence/signed-actions.8329d504242e.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.later_action[non-modifying]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.verify" name="verify.later_action[modifying]">
      <skipped message="skipped: the runtime does not claim custom-actions">skipped: the runtime does not claim custom-actions
verify.every-action (MUST)
In our words: No image of a changed bundle runs, whatever the action.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L16
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
evidence: evidence/signed-actions.8329d504242e.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.later_action[modifying]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.verify" name="verify.later_action[stateless]">
      <skipped message="skipped: the runtime does not claim custom-actions">skipped: the runtime does not claim custom-actions
verify.every-action (MUST)
In our words: No image of a changed bundle runs, whatever the action.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L16
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
evidence: evidence/signed-actions.8329d504242e.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.later_action[stateless]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.verify" name="verify.later_action[uninstall]">
      <skipped message="skipped: the tool runs no bundles">skipped: the tool runs no bundles
verify.every-action (MUST)
In our words: No image of a changed bundle runs, whatever the action.
Basis (keyword): the specification asks for this with a MUST or a SHOULD.
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L16
https://github.com/cnabio/cnab-spec/blob/82335b7/303-verification-workflows.md?plain=1#L18
evidence: evidence/signed-actions.8329d504242e.json.gz
run alone: cnab-conformance run --runtime signy -k 'verify.later_action[uninstall]' --out cnab-one-case</skipped>
    </testcase>
    <testcase classname="signy.verify" name="verify.told_why[changed]" />
    <testcase classname="signy.verify" name="verify.told_why[unlisted]" />
    <testcase classname="signy.verify" name="verify.told_why[expired]" />
  </testsuite>
</testsuites>
