# For a runtime's own repository: add to .gitlab-ci.yml, and set CNAB_SUITE in the project's variables to what pip
# should install, such as git+https://HOST/OWNER/cnab-conformance@COMMIT.
cnab-conformance:
  # A shell runner with Python 3.11 or later, and the engine that your runtime uses.
  tags: [cnab]
  variables:
    CNAB_ADAPTER: ./cnab-adapter
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
    - if: $CI_PIPELINE_SOURCE == "schedule"
  before_script:
    - python3 -m venv .cnab-venv
    - .cnab-venv/bin/python -m pip install --quiet "${CNAB_SUITE:?set it to the address of the suite}"
  script:
    - .cnab-venv/bin/cnab-conformance run --command "$CNAB_ADAPTER" --expected-failures expected-failures.txt
  artifacts:
    when: always
    paths: [cnab-results/]
    reports:
      junit: cnab-results/junit.xml
