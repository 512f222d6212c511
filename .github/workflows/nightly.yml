name: Nightly matrix

on:
  schedule:
    - cron: "17 3 * * *"
  workflow_dispatch:

permissions:
  contents: read

concurrency: nightly-matrix

jobs:
  test:
    name: ${{ matrix.runtime }} ${{ matrix.version }}
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runtime: reference, version: current, options: engine=docker }
          - { runtime: cnab-go, version: 0.20.0, options: release=0.20.0 }
          - { runtime: cnab-go, version: 0.25.3, options: release=0.25.3 }
          - runtime: cnab-go
            version: 0.26.4
            options: release=0.26.4
            known: .ci/cnab-go-failures.txt
          - runtime: porter
            version: 1.6.1
            # As in the published result, which the expected failures are from.
            options: |
              mongodb-url=mongodb://127.0.0.1:27017
              without=thick-bundles
            known: reports/porter/1.6.1/expected-failures.txt
    services:
      mongodb:
        # An empty image starts no service.
        image: ${{ matrix.runtime == 'porter' && 'mongo:7' || '' }}
        ports: ["127.0.0.1:27017:27017"]
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false

      - if: matrix.runtime == 'cnab-go'
        uses: actions/setup-go@v7
        with:
          go-version: stable
          cache: false

      - id: porter
        name: Download Porter's release
        if: matrix.runtime == 'porter'
        shell: bash
        env:
          RELEASES: https://github.com/getporter/porter/releases/download
          VERSION: ${{ matrix.version }}
        run: |
          curl --fail --silent --show-error --location --retry 3 --create-dirs \
            --output "$RUNNER_TEMP/porter/porter" "$RELEASES/v$VERSION/porter-linux-amd64"
          chmod +x "$RUNNER_TEMP/porter/porter"
          echo "$RUNNER_TEMP/porter" >> "$GITHUB_PATH"

      # The faults of other projects belong in the matrix; they do not fail this workflow.
      - uses: ./
        with:
          runtime: ${{ matrix.runtime }}
          options: ${{ matrix.options }}
          artifact: result-${{ matrix.runtime }}-${{ matrix.version }}
          fail-on-findings: ${{ matrix.runtime == 'reference' }}

      # It fails on a requirement that the fixed cases let pass. Such a finding is to become a fixed case.
      - if: matrix.known || matrix.runtime == 'reference'
        uses: ./
        with:
          runtime: ${{ matrix.runtime }}
          options: ${{ matrix.options }}
          explore: 300
          expected-failures: ${{ matrix.known }}
          out: cnab-explored
          artifact: explored-${{ matrix.runtime }}-${{ matrix.version }}

  kubernetes:
    name: cnab-go 0.26.4 on kind
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-go@v7
        with:
          go-version: stable
          cache: false

      - name: Describe a node that shares a folder with the runner
        shell: bash
        run: |
          mkdir "$RUNNER_TEMP/volumes"
          cat > "$RUNNER_TEMP/kind.yml" <<END
          kind: Cluster
          apiVersion: kind.x-k8s.io/v1alpha4
          nodes:
            - role: control-plane
              extraMounts: [{ hostPath: "$RUNNER_TEMP/volumes", containerPath: /volumes }]
          containerdConfigPatches:
            - |-
              [plugins."io.containerd.grpc.v1.cri".registry]
                config_path = "/etc/containerd/certs.d"
          END
      - uses: helm/kind-action@v1
        with:
          cluster_name: cnab
          config: ${{ runner.temp }}/kind.yml

      - name: Start a registry that has one name on the runner and on the node
        shell: bash
        run: |
          docker run --detach --name registry --network kind --publish 127.0.0.1:5001:5000 registry:2
          hosts=/etc/containerd/certs.d/localhost:5001
          echo '[host."http://registry:5000"]' |
            docker exec --interactive cnab-control-plane sh -c "mkdir -p $hosts && cat > $hosts/hosts.toml"

      - uses: ./
        with:
          runtime: cnab-go
          registry: localhost:5001
          options: |
            driver=kubernetes
            volumes=${{ runner.temp }}/volumes
            node-volumes=/volumes
          artifact: cnab-go-kubernetes
          fail-on-findings: false

  publish:
    needs: test
    if: ${{ !cancelled() }}
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    permissions:
      contents: read
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-python@v7
        with:
          python-version: "3.12"
      - id: install
        run: python -m pip install --quiet .
      - uses: actions/download-artifact@v8
        with:
          pattern: result-*
          path: site

      - id: matrix
        name: Make the matrix
        shell: bash
        run: |
          # A lone artifact is unpacked without a folder of its own.
          if [ -f site/report.json ]; then mv site result-only && mkdir site && mv result-only site; fi
          cnab-conformance matrix site/result-*/ --out site
          cat site/matrix.md >> "$GITHUB_STEP_SUMMARY"

      - uses: actions/upload-pages-artifact@v5
        with:
          path: site
      - id: deploy
        uses: actions/deploy-pages@v5
