#!/usr/bin/env bash
# The released calls that time something, which would make the ordinary tests slow.
set -euo pipefail
mvn -B -q -Dquick -pl cli -am test -Dtest='ReleasedTest#soDo*' -Dsurefire.failIfNoSpecifiedTests=false -Dtimed=true
grep -Eq 'Tests run: [1-9].*Skipped: 0' cli/target/surefire-reports/*.ReleasedTest.txt
