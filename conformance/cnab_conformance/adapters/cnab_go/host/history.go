package main

import "github.com/cnabio/cnab-go/claim"

// history is what is stored about one installation, oldest first.
type history struct {
	Claims  []claim.Claim     `json:"claims"`
	Results []claim.Result    `json:"results"`
	Outputs map[string][]byte `json:"outputs"`
}

func emptyHistory() history {
	return history{[]claim.Claim{}, []claim.Result{}, map[string][]byte{}}
}

func list(records store, bundleName string) []string {
	names := []string{}
	for _, name := range records.installations() {
		claims := records.claims(name)
		if len(claims) > 0 && (bundleName == "" || claims[len(claims)-1].Bundle.Name == bundleName) {
			names = append(names, name)
		}
	}
	return names
}
