name: CNAB conformance
description: Test a CNAB runtime against the specification, on a Linux runner.

inputs:
  runtime:
    description: The name of an installed adapter. Without it or `command`, pyproject.toml decides, then `reference`.
  command:
    description: A program, with its arguments, that speaks the adapter protocol.
  profiles:
    description: Profiles, separated by spaces or lines. By default, those that the adapter declares.
  options:
    description: Options for the adapter, one NAME=VALUE a line.
  expected-failures:
    description: A file of known failures.
  registry:
    description: A registry for the probe images, for a runtime that runs elsewhere.
  shard:
    description: I/N, to run one of N parts.
  quick:
    description: With `true`, only the few scenarios of `run --quick` are played. It certifies nothing.
    default: "false"
  explore:
    description: Seconds for which to search with `explore`, in the place of the fixed cases. It certifies nothing.
  packages:
    description: More for pip to install beside the suite, one a line, such as the folder of a Python adapter.
  out:
    description: The result folder.
    default: cnab-results
  artifact:
    description: The name under which the result folder is uploaded. Empty uploads nothing.
    default: cnab-results
  fail-on-findings:
    description: With `false`, the step fails only if the suite could not do its work.
    default: "true"

outputs:
  status:
    description: The exit status of `cnab-conformance run` or `explore`.
    value: ${{ steps.run.outputs.status }}
  program:
    description: The path of `cnab-conformance`, for later steps.
    value: ${{ steps.install.outputs.program }}

runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v7
      with:
        python-version: "3.12"
        update-environment: false

    - id: install
      name: Install the suite
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
        PACKAGES: ${{ inputs.packages }}
      run: |
        venv=$(mktemp -d "$RUNNER_TEMP/cnab-conformance.XXXXXX")
        packages=("$GITHUB_ACTION_PATH")
        while read -r package; do
          if [ -n "$package" ]; then packages+=("$package"); fi
        done <<< "${PACKAGES//$'\r'/}"
        "$PYTHON" -m venv "$venv"
        "$venv/bin/python" -m pip install --quiet "${packages[@]}"
        echo "program=$venv/bin/cnab-conformance" >> "$GITHUB_OUTPUT"

    # Inputs reach the shell as variables, so that none is read as code.
    - id: run
      name: Run the suite
      shell: bash
      env:
        PROGRAM: ${{ steps.install.outputs.program }}
        CNAB_INPUT_RUNTIME: ${{ inputs.runtime }}
        CNAB_INPUT_COMMAND: ${{ inputs.command }}
        CNAB_INPUT_PROFILES: ${{ inputs.profiles }}
        CNAB_INPUT_OPTIONS: ${{ inputs.options }}
        CNAB_INPUT_EXPECTED: ${{ inputs.expected-failures }}
        CNAB_INPUT_REGISTRY: ${{ inputs.registry }}
        CNAB_INPUT_SHARD: ${{ inputs.shard }}
        CNAB_INPUT_QUICK: ${{ inputs.quick }}
        CNAB_INPUT_EXPLORE: ${{ inputs.explore }}
        CNAB_INPUT_OUT: ${{ inputs.out }}
      run: |
        if [ -n "$CNAB_INPUT_EXPLORE" ]; then arguments=(explore); else arguments=(run); fi
        add() { if [ -n "$2" ]; then arguments+=("$1=$2"); fi; }
        add --runtime "$CNAB_INPUT_RUNTIME"
        add --command "$CNAB_INPUT_COMMAND"
        add --expected-failures "$CNAB_INPUT_EXPECTED"
        add --registry "$CNAB_INPUT_REGISTRY"
        add --shard "$CNAB_INPUT_SHARD"
        case "$CNAB_INPUT_QUICK" in
          true) arguments+=(--quick) ;;
          false | "") ;;
          *) echo "The input quick must be true or false." >&2; exit 2 ;;
        esac
        add --budget "$CNAB_INPUT_EXPLORE"
        add --out "$CNAB_INPUT_OUT"
        while read -r profile; do add --profile "$profile"; done < <(tr -s ', \t\r' '\n' <<< "$CNAB_INPUT_PROFILES")
        while read -r option; do add --option "$option"; done <<< "${CNAB_INPUT_OPTIONS//$'\r'/}"
        # A result from an earlier step or run must not be taken for this one's.
        summary="$CNAB_INPUT_OUT/summary.md"
        stamp() { stat --format=%y -- "$summary" 2> /dev/null || true; }
        before=$(stamp)
        status=0
        (unset "${!CNAB_INPUT_@}"; "$PROGRAM" "${arguments[@]}") || status=$?
        echo "status=$status" >> "$GITHUB_OUTPUT"
        if [ -f "$summary" ] && [ "$(stamp)" != "$before" ]; then
          cat -- "$summary" >> "$GITHUB_STEP_SUMMARY"
          echo "written=true" >> "$GITHUB_OUTPUT"
        fi

    - if: inputs.artifact != '' && steps.run.outputs.written == 'true'
      uses: actions/upload-artifact@v7
      with:
        name: ${{ inputs.artifact }}
        path: ${{ inputs.out }}

    - id: conclude
      name: Pass or fail
      shell: bash
      env:
        STATUS: ${{ steps.run.outputs.status }}
        WRITTEN: ${{ steps.run.outputs.written }}
        FAIL_ON_FINDINGS: ${{ inputs.fail-on-findings }}
      run: |
        if [ "$STATUS" = 1 ] && [ "$WRITTEN" = true ] && [ "$FAIL_ON_FINDINGS" = false ]; then exit 0; fi
        exit "$STATUS"
