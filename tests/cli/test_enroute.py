"""The policy that values coverage all along the drives, against decisions worked by hand."""

import pytest

from helpers import settings, table
from test_rivals import calls_of

LATE = settings(calls__penalty="late", calls__threshold="3 min")


def test_a_long_drive_is_not_worth_a_slightly_better_post(tmp_path):
    # Q has more calls than P, but the hour's drive to it passes hardly any.
    hamlets = [(f"H{x}", x, 0, 1e-9) for x in range(5, 60, 5)]
    files = {
        "demand.csv": table("id,x,y,weight", [("P", 0, 0, 2), ("Q", 60, 0, 3), *hamlets]),
        "bases.csv": "id,x,y\nA,1,0\nC,59,0\n",
    }

    def posts_after_p(policy):
        stories = calls_of(tmp_path, policy, files, *LATE, "--set=fleet.ambulances=1",
                           "--set=calls.rate=0.005/h", "--set=run.horizon=300 d")
        return {story.split()[-1] for story in stories if story.startswith("call P")}

    assert posts_after_p("enroute") == {"A"}
    assert posts_after_p("enroute:first_look=70") == posts_after_p("dmexclp") == {"C"}


@pytest.mark.parametrize(
    "cost, story",
    [(0.89, "call P, dispatch A, move A, move B"), (0.91, "call P, dispatch A, move A")],
)
def test_an_extra_move_must_gain_its_cost(tmp_path, cost, story):
    # Leaving B for A gains 0.9 (3/4 - 1/4) of the calls, which is 0.9 of one ambulance's half.
    files = {"demand.csv": "id,x,y,weight\nP,0,0,3\nQ,8,0,1\n",
             "bases.csv": "id,x,y\nA,0,0\nB,8,0\n"}
    policy = f"enroute:q=0.1,fading=0,move_cost={cost}"
    stories = calls_of(tmp_path, policy, files, *LATE, "--moves=instant")
    assert stories == {story, "call Q, dispatch B, move B"}
