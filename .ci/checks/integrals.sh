#!/usr/bin/env bash
# Integrals of published ciphers are as long as those in the literature.
set -euo pipefail

java -cp cli/target/widetrail.jar .ci/checks/Integrals.java
