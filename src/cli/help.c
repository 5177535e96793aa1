#include "cli/help.h"

#include <math.h>
#include <string.h>

static void print_flags(FILE *stream, flag_set flags, int first, int last,
                        const flag_spec *output) {
    for (int k = first; k <= last; k++) {
        const flag_spec *spec = k == FLAG_OUTPUT && output ? output : &flag_specs[k];
        if (flags.has[k]) {
            int width = fprintf(stream, "  ");
            width += spec->letter ? fprintf(stream, "-%c, ", spec->letter) : 0;
            width += fprintf(stream, "--%s %s", spec->name, spec->value ? spec->value : "");
            /* The man page is made from this, and finds the meaning after two spaces. */
            fprintf(stream, "%*s  %s\n", width < 26 ? 26 - width : 0, "", spec->meaning);
        }
    }
}

void print_overview(FILE *stream) {
    fputs("With this fleet, in this city, how few late calls could any dispatcher achieve?\n"
          "Each bound holds for the scenario's inputs, under the conditions printed with it.\n\n"
          "Usage: coverbound COMMAND SCENARIO.ini [OPTIONS]\n\n"
          "The first example writes the files that the others use.\n\n",
          stream);
    for (const command *const *each = commands; *each; each++) {
        fprintf(stream, "  %-10s%s\n", (*each)->name, (*each)->summary);
        fprintf(stream, "  %-10s  coverbound %s %s\n\n", "", (*each)->name, (*each)->example);
    }
    fputs("Options of every command that reads a scenario:\n", stream);
    print_flags(stream, common_flags(), 0, LAST_COMMON_FLAG, NULL);
    fputs("\n'coverbound COMMAND --help' adds that command's own options.\n"
          "'coverbound help keys' lists the keys of a scenario file.\n"
          "'coverbound help policies' lists the policies and their parameters.\n"
          "'coverbound help penalties' lists the measures besides late calls.\n"
          "'coverbound --version' prints the version.\n",
          stream);
}

void print_command_help(const command *chosen) {
    printf("%s\n\nUsage: coverbound %s %s%s [OPTIONS]\n\n", chosen->summary, chosen->name,
           chosen->subject ? chosen->subject : "SCENARIO.ini",
           chosen->operands ? chosen->operands : "");
    printf("Example%s:\n  coverbound %s %s\n\nOptions:\n",
           strstr(chosen->example, "mycity/") ? ", after 'coverbound example mycity'" : "",
           chosen->name, chosen->example);
    print_flags(stdout, flags_of(chosen), LAST_COMMON_FLAG + 1, FLAG_COUNT - 1, NULL);
    print_flags(stdout, flags_of(chosen), 0, LAST_COMMON_FLAG, chosen->makes);
}

void print_keys(void) {
    puts("Write SECTION.KEY as 'KEY = VALUE' under '[SECTION]', or give it to --set.\n");
    for (size_t k = 0; cb_key_name(k); k++) {
        printf(*cb_key_default(k) ? "%s (default %s)\n" : "%s%s\n", cb_key_name(k),
               cb_key_default(k));
        printf("    %s\n", cb_key_meaning(k));
    }
    puts("columns.TABLE.COLUMN\n    the header of a column that has an unusual name");
}

static void print_parameter(size_t policy, size_t parameter) {
    double usual = cb_policy_parameter_default(policy, parameter);
    printf("    %-18s%s", cb_policy_parameter_name(policy, parameter),
           cb_policy_parameter_meaning(policy, parameter));
    if (!isnan(usual)) {
        printf(" (%g)", usual);
    }
    putchar('\n');
}

void print_policies(void) {
    puts("Give --policy a name, a policy file, or a name with parameters, as in dmexclp:q=0.4.\n"
         "Defaults are in brackets. Values for each base need a file, which tune writes.\n");
    for (size_t k = 0; cb_policy_name(k); k++) {
        printf("%-14s%s\n", cb_policy_name(k), cb_policy_summary(k));
        for (size_t p = 0; cb_policy_parameter_name(k, p); p++) {
            print_parameter(k, p);
        }
    }
}

void print_penalties(void) {
    puts("Give --penalty a name, or a CSV file with the columns minutes and penalty.\n\n"
         "late          the share of calls past the threshold\n"
         "response      the mean response time\n"
         "lateness      the mean minutes past the threshold, where a call in time has 0\n"
         "logistic      like late, but with a gradual step\n"
         "    beta              its steepness, for each unit (2)\n"
         "    unit              the unit of time (1min)\n"
         "mixed         a little for slow calls, 1 for a late one, and 1 for each unit more\n"
         "    gamma             how little calls in time count (at most 0.1 each by default)\n"
         "    unit              the unit of time (1min)");
}
