# v(m): the least share of calls that m ambulances leave out of reach.
#
#   coverbound tables SCENARIO --write-model DIR --cell M,R
#   glpsol -m max_coverage.mod -d DIR/max_coverage.dat

set I;                  # bases
set J;                  # demand points

param m integer >= 1;   # free ambulances
param d {J} >= 0;       # the chance that a call is at j
param t {I, J} >= 0;    # minutes from i to j, with turnout
param Delta;            # the threshold, less the dispatch delay

# The margin keeps rounding from making an exact tie late.
param delta {i in I, j in J} binary := if t[i,j] <= Delta + 1e-9 then 1 else 0;

# GLPK misjudges optimality when the costs are as small as raw probabilities.
param scale := 256 / max {j in J} d[j];

var x {I} binary;       # an ambulance waits at i
var w {J} binary;       # j is within reach

minimize scaled_v: scale * sum {j in J} d[j] * (1 - w[j]);

s.t. fleet: sum {i in I} x[i] <= m;
s.t. reach {j in J}: w[j] <= sum {i in I} delta[i,j] * x[i];

solve;

printf "v = %.9f\n", sum {j in J} d[j] * (1 - w[j]);

end;
