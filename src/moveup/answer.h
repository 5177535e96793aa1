/* What comes of answering one call. */
#ifndef CB_MOVEUP_ANSWER_H
#define CB_MOVEUP_ANSWER_H

typedef struct {
    double reward; /* the chance of being in time */
    double busy;   /* the mean minutes until the ambulance is free */
} cb_answer;

static inline void cb_answer_add(cb_answer *sum, double chance, cb_answer answer) {
    sum->reward += chance * answer.reward;
    sum->busy += chance * answer.busy;
}

#endif
