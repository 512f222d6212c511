# Builds a small bundle and its image, to show a finding without the suite.
# Source it in Bash, in an empty folder. It needs Docker and jq.

# What the run tool does depends on the bundle's name.
cat >run <<'END'
#!/bin/sh
echo "ran $CNAB_ACTION with V=[$V]"
cd /cnab/app/outputs
case $CNAB_BUNDLE_NAME in
  env) env | grep -E '^CNAB_(INST|REV|LAST|CLAIMS|X)' | sort ;;
  claim) cat /cnab/claim.json && echo ;;
  bundle) cat /cnab/bundle.json && echo ;;
  action) printf "$CNAB_ACTION" > o ;;
  output) : > o ;;
  hard) printf text > a; ln a o ;;
  symbolic) printf text > a; ln -s a o ;;
  fail) exit 1 ;;
  slow) trap 'exit 1' TERM; sleep 30 & wait ;;
esac
END
chmod +x run
printf 'FROM busybox\nRUN mkdir -p -m 777 /cnab/app/outputs\nCOPY run /cnab/app/run\n' | docker build -q -t finding:1 -f - .
printf 'FROM finding:1\nUSER nobody\n' | docker build -q -t finding:nobody -

cat >base.json <<END
{"schemaVersion": "${SCHEMA_VERSION:-v1.2.0}", "name": "plain", "version": "0.1.0",
 "invocationImages": [{"imageType": "docker", "image": "finding:1"}],
 "definitions": {"v": {"type": "string", "default": "x"}},
 "parameters": {"v": {"definition": "v", "destination": {"env": "V"}}}}
END

# Usage: bundle FILTER. Writes bundle.json: the base bundle, changed by a jq filter.
bundle() { jq -cjS "$1" base.json >bundle.json; }
