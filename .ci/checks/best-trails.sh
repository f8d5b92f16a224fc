#!/usr/bin/env bash
# trails --values proves the weights of Kim, Hong, Sung and Hong, ToSC 2022(2), which are too slow
# for the unit tests. The time limit is generous, since this checks figures and not speed.
set -euo pipefail
need jq jq

# proves KIND WEIGHTS: reads the JSON of trails
proves() {
  jq -e --argjson published "[$2]" "
    .$1 | [.weightBound, .weightAttained]
    | all(map(. * 1000 | round / 1000)[:\$published | length] == \$published)" >/dev/null
}

present=$(./widetrail trails present-80 --values --seconds 300 --json)
proves differential 2,4,8,12,20,24,28,32,36,41,46,52,56,62,66,70,74,78,82,86,90,96,100,106,110,116,120,124,128,132,136 <<<"$present"
proves linear "2,$(seq -s , 4 4 100)" <<<"$present"

gift=$(./widetrail trails gift-64 --rounds 14 --values --seconds 300 --json)
proves differential 1.415,3.415,7,11.415,17,22.415,28.415,38,42,48,52,58,62,68 <<<"$gift"
proves linear 2,4,6,10,14,20,26,32,40,50,58,62,68,74 <<<"$gift"
echo "best-trails: the published weights of PRESENT and GIFT-64 are proved"
