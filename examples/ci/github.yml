# For a runtime's own repository: save as .github/workflows/cnab-conformance.yml.
name: CNAB conformance

on:
  pull_request:
  schedule:
    - cron: "43 2 * * *"

permissions:
  contents: read

jobs:
  conformance:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
      # Build your runtime and its adapter here. Then name the repository and the commit that you take the suite from.
      - uses: OWNER/cnab-conformance@COMMIT
        with:
          command: ./cnab-adapter
          expected-failures: expected-failures.txt
