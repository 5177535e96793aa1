#include "report/bids/money.h"

#include <ctype.h>
#include <string.h>

#include "report/shared/study_wording.h"

/* A sign such as $ or £ stands before the digits, and a code or a word after them. */
static const char *with_currency(cb_report *report, const cb_scenario *scenario,
                                 const char *digits) {
    const char *currency = scenario->contract.currency;
    bool is_word = *currency && isalpha((unsigned char)*currency) && !strchr(currency, '$');
    return is_word ? cb_phrase(report, "%s %s", digits, currency)
                   : cb_phrase(report, "%s%s", currency, digits);
}

static const char *grouped(cb_report *report, double whole) {
    return cb_grouped(report, (unsigned long long)cb_clamp(whole, 0, 1e19));
}

const char *cb_money_down(cb_report *report, const cb_scenario *scenario, double amount) {
    return with_currency(report, scenario, grouped(report, floor(amount)));
}

const char *cb_money(cb_report *report, const cb_scenario *scenario, double amount) {
    return cb_money_down(report, scenario, round(amount));
}

const char *cb_money_roughly(cb_report *report, const cb_scenario *scenario, double amount) {
    double unit = pow(10, floor(log10(cb_max(amount, 100))) - 2);
    return cb_money(report, scenario, round(amount / unit) * unit);
}

/* A term of the contract keeps its cents. */
static const char *charge(cb_report *report, const cb_scenario *scenario, double amount) {
    double cents = round(100 * amount);
    const char *fraction =
        fmod(cents, 100) > 0 ? cb_phrase(report, ".%02d", (int)fmod(cents, 100)) : "";
    return with_currency(report, scenario,
                         cb_phrase(report, "%s%s", grouped(report, floor(cents / 100)), fraction));
}

const char *cb_fee_phrase(cb_report *report, const cb_scenario *scenario, cb_fee fee) {
    const char *flat =
        cb_phrase(report, "%s for each late call", charge(report, scenario, fee.flat));
    const char *by_minute = cb_phrase(report, "%s for each late minute or part of one",
                                      charge(report, scenario, fee.per_minute));
    if (fee.flat > 0 && fee.per_minute > 0) {
        return cb_phrase(report, "%s, plus %s", flat, by_minute);
    }
    if (fee.flat > 0) {
        return flat;
    }
    return fee.per_minute > 0 ? by_minute : "";
}

static json_t *amount_or_null(double amount) {
    return isnan(amount) ? json_null() : json_real(amount);
}

static json_t *least_fees_json(const cb_yearly_fees *fees) {
    return json_pack("{sf sf ss sb}", "bound", fees->bound, "at_least", fees->low, "kind",
                     fees->strict ? CB_STRICT : CB_BASES_ONLY, "beaten", fees->beaten);
}

static json_t *fees_json(cb_report *report, const cb_yearly_fees *fees) {
    json_t *entry = least_fees_json(fees);
    cb_put(report, entry, "policy", json_real(fees->policy.value));
    cb_put(report, entry, "policy_ci95", json_pack("[ff]", fees->policy.low, fees->policy.high));
    return entry;
}

static json_t *amount_json(cb_estimate amount) {
    return json_pack("{sf s[ff]}", "value", amount.value, "ci95", amount.low, amount.high);
}

void cb_put_standard_fees(cb_report *report, json_t *entry, const cb_bid *bid, int standard) {
    bool has_fee = cb_least_fee(bid->check->scenario->standards[standard].fee) > 0;
    cb_put(report, entry, "fees",
           has_fee ? fees_json(report, &bid->fees.standards[standard]) : json_null());
}

void cb_put_bid_money(cb_report *report, json_t *entry, const cb_bid_results *results,
                      const cb_bid *bid) {
    const cb_bid *cheaper = cb_cheaper_with_damages(results, bid);
    cb_put(report, entry, "price", amount_or_null(bid->request->price));
    cb_put(report, entry, "fees",
           bid->fees.standards ? fees_json(report, &bid->fees.total) : json_null());
    cb_put(report, entry, "damages",
           cb_has_damages(bid->check->scenario) ? amount_json(cb_bid_damages(bid)) : json_null());
    cb_put(report, entry, "expected_total", amount_or_null(cb_expected_total(bid)));
    cb_put(report, entry, "least_total", amount_or_null(cb_least_total(bid)));
    cb_put(report, entry, "cheap_only_before_damages", json_boolean(cheaper));
}

/* The cheapest bid that is shown possible, if it has a higher price; or NULL. */
static const cb_bid *dearer_but_possible(const cb_bid_results *results, const cb_bid *bid) {
    const cb_bid *cheapest = NULL;
    for (int k = 0; k < results->study->bid_count; k++) {
        const cb_bid *other = &results->bids[k];
        if (other->outcome == CB_SHOWN_POSSIBLE && cb_has_price(other) &&
            (!cheapest || other->request->price < cheapest->request->price)) {
            cheapest = other;
        }
    }
    return cheapest && cheapest->request->price > bid->request->price ? cheapest : NULL;
}

static bool misses_in_simulation(const cb_bid *bid) {
    const cb_simulation_result *best = bid->search.best->fresh;
    int missed = cb_most_missed(bid->check, best);
    return cb_exceeds_allowance(bid->check, missed, best[missed].late.low);
}

const char *cb_low_price_sentence(cb_report *report, const cb_bid_results *results,
                                  const cb_bid *bid) {
    const cb_scenario *scenario = bid->check->scenario;
    const cb_bid *cheaper = cb_cheaper_with_damages(results, bid);
    const cb_bid *rival = cheaper ? cheaper : dearer_but_possible(results, bid);
    if (!rival) {
        return "";
    }
    const char *saving = cb_money(report, scenario, rival->request->price - bid->request->price);
    double extra = cb_bid_damages(bid).value - cb_bid_damages(rival).value;
    if (cheaper) {
        return cb_phrase(report,
                         "It is cheap only until damages are counted. Its price is %s a year below "
                         "that of %s, but in simulation it pays about %s a year more in damages.",
                         saving, rival->request->name, cb_money_roughly(report, scenario, extra));
    }
    if (extra <= 0 || !misses_in_simulation(bid)) {
        return "";
    }
    return cb_phrase(report,
                     "Its low price comes with damages in place of service. It is %s a year below "
                     "that of %s, but in simulation it misses a standard and pays about %s a year "
                     "more in damages.",
                     saving, rival->request->name, cb_money_roughly(report, scenario, extra));
}

static const char *scope_of(const cb_roster_check *check, const cb_yearly_fees *fees) {
    return fees->strict ? cb_strict_scope(check->scenario) : "from bases";
}

static const char *least_fees_sentence(cb_report *report, const cb_roster_check *check,
                                       const cb_yearly_fees *fees) {
    const char *beaten = fees->beaten
                             ? " A simulated policy, which may respond from the road, paid "
                               "less than the bound for bases, so a lower figure replaces "
                               "that bound wherever it did."
                             : "";
    if (fees->low < 1) {
        return cb_phrase(report, "No least amount of fees is proven.%s", beaten);
    }
    return cb_phrase(
        report,
        "Under any dispatcher, with responses %s, fees for late calls average at least "
        "%s a year.%s",
        scope_of(check, fees), cb_money_down(report, check->scenario, fees->low), beaten);
}

/* "about $5,000 a year in fees and $2,000 in fines" */
static const char *damages_phrase(cb_report *report, const cb_scenario *scenario, double fees,
                                  double fines) {
    const char *in_fees = cb_money_roughly(report, scenario, fees);
    const char *in_fines = cb_money_roughly(report, scenario, fines);
    if (!cb_has_fees(scenario)) {
        return cb_phrase(report, "about %s a year in fines", in_fines);
    }
    return fines > 0
               ? cb_phrase(report, "about %s a year in fees and %s in fines", in_fees, in_fines)
               : cb_phrase(report, "about %s a year in fees", in_fees);
}

static const char *total_sentence(cb_report *report, const cb_bid *bid) {
    const cb_scenario *scenario = bid->check->scenario;
    if (!cb_has_price(bid)) {
        return "";
    }
    const char *least = "";
    if (bid->fees.total.low >= 1) {
        least = cb_phrase(report, ", and to at least %s under any dispatcher with responses %s",
                          cb_money_down(report, scenario, cb_least_total(bid)),
                          scope_of(bid->check, &bid->fees.total));
    }
    return cb_phrase(report, " With its price of %s, that comes to %s a year in simulation%s.",
                     cb_money(report, scenario, bid->request->price),
                     cb_money(report, scenario, cb_expected_total(bid)), least);
}

static void add_fee_table(cb_report *report, const cb_bid *bid) {
    const cb_scenario *scenario = bid->check->scenario;
    cb_grid grid = {.columns = 4, .has_header = true, .alignment = "lrlr"};
    CB_CELLS(report, &grid, "Standard", "Fees a year, at least", "Responding", "Simulated");
    for (int k = 0; k < scenario->standard_count; k++) {
        const cb_yearly_fees *fees = &bid->fees.standards[k];
        if (cb_least_fee(scenario->standards[k].fee) > 0) {
            CB_CELLS(report, &grid, scenario->standards[k].name,
                     cb_money_down(report, scenario, fees->low), scope_of(bid->check, fees),
                     cb_money(report, scenario, fees->policy.value));
        }
    }
    /* One row would only repeat the total. */
    if (grid.cells.count > 2 * grid.columns) {
        cb_add_table(report, grid);
    }
}

void cb_add_bid_money(cb_report *report, const cb_bid *bid) {
    const cb_scenario *scenario = bid->check->scenario;
    if (!cb_has_damages(scenario)) {
        if (cb_has_price(bid)) {
            cb_add_text(report, CB_PARAGRAPH,
                        cb_phrase(report, "Its price is %s a year. No standard has fees or fines.",
                                  cb_money(report, scenario, bid->request->price)));
        }
        return;
    }
    const cb_yearly_fees *total = &bid->fees.total;
    bool has_fees = cb_has_fees(scenario);
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report, "%s%sIn simulation, the best policy pays %s.%s",
                          has_fees ? least_fees_sentence(report, bid->check, total) : "",
                          has_fees ? " " : "",
                          damages_phrase(report, scenario, total->policy.value,
                                         bid->windows.any.fines.value),
                          total_sentence(report, bid)));
    if (has_fees) {
        report->page_only = true;
        add_fee_table(report, bid);
        report->page_only = false;
    }
}

static void add_floor_fees(cb_report *report, const cb_fleet_size *sizing) {
    const cb_fees *fees = &sizing->fees_at_fewest;
    cb_put(report, report->data, "fees_at_floor",
           fees->standards ? least_fees_json(&fees->total) : json_null());
    if (fees->standards) {
        cb_add_text(report, CB_PARAGRAPH,
                    cb_phrase(report, "Take %s%s. %s",
                              cb_counted(report, (unsigned long long)sizing->fewest, "ambulance"),
                              sizing->check.study->relief == CB_ENDLESS
                                  ? ""
                                  : ", with crews who are all relieved together",
                              least_fees_sentence(report, &sizing->check, &fees->total)));
    }
}

void cb_add_fleet_money(cb_report *report, const cb_fleet_size *sizing) {
    const cb_scenario *scenario = sizing->check.scenario;
    add_floor_fees(report, sizing);
    if (sizing->practical == 0 || !cb_has_damages(scenario)) {
        cb_put(report, report->data, "damages", json_null());
        return;
    }
    cb_estimate fees = cb_all_policy_fees(&sizing->check, sizing->achieved);
    cb_estimate fines = sizing->windows.any.fines;
    cb_put(report, report->data, "damages", amount_json(cb_sum_of_amounts(fees, fines)));
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report, "With %d, the simple policy pays %s, in simulation.",
                          sizing->practical,
                          damages_phrase(report, scenario, fees.value, fines.value)));
}
