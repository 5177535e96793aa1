# eta(m, r): the highest chance that a call is over within r minutes, when m ambulances are placed
# for that purpose alone. coverbound bounds the relaxation, which --nomip solves.
#
#   coverbound tables SCENARIO --write-model DIR --cell M,R
#   glpsol --nomip -m p_median.mod -d DIR/p_median.dat

set I;                  # bases
set J;                  # demand points

param m integer >= 1;   # free ambulances
param d {J} >= 0;       # the chance that a call is at j
param r > 0;            # minutes
param F {I, J} >= 0;    # F_j(r - t_ij): the chance that a call at j, answered from i, is over by r

# GLPK misjudges optimality when the costs are as small as raw probabilities.
param scale := 256 / max {j in J} d[j];

var x {I} binary;       # an ambulance waits at i
var y {I, J} binary;    # it answers the calls at j
var p {J} >= 0;         # the chance that a call at j is over by r

maximize scaled_eta: scale * sum {j in J} d[j] * p[j];

s.t. fleet: sum {i in I} x[i] <= m;
s.t. staffed {i in I, j in J}: y[i,j] <= x[i];
s.t. answered {j in J}: sum {i in I} y[i,j] = 1;
s.t. chance {j in J}: p[j] = sum {i in I} F[i,j] * y[i,j];

solve;

printf "eta = %.9f\n", sum {j in J} d[j] * p[j];

end;
