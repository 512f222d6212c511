module cnab-conformance/bundles

go 1.22
