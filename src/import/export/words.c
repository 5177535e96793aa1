#include "import/export/words.h"

#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "base/spelling.h"
#include "base/text.h"

enum {
    LONGEST_WORD = 40,
    LONGEST_TEXT = 160
};

static const char *const vocabulary[CB_WORD_UNKNOWN] = {
    [CB_WORD_TIME] = "time times tm dttm dtm dt ts timestamp stamp when epoch tod",
    [CB_WORD_DATE] = "date dte dt",
    [CB_WORD_YEAR] = "year yr yyyy",
    [CB_WORD_MONTH] = "month mon mth mo",
    [CB_WORD_DAY] = "day dd",
    [CB_WORD_HOUR] = "hour hours hr hrs hh",
    [CB_WORD_MINUTE] = "minute minutes min mins",
    [CB_WORD_SECOND] = "second seconds sec secs ss",
    [CB_WORD_CALL] = "call incident inc inci incid event evt cad job case cfs run",
    [CB_WORD_RECEIVED] = ("received receive recieved receipt recv rcv rcvd recvd recd rec created "
                          "create creation reported called psap alarm alm phone answered connect "
                          "connected opened open requested request logged new"),
    [CB_WORD_ENTERED] = "entry entered queue queued start started pending",
    [CB_WORD_DISPATCH] = ("dispatch dispatched despatch despatched disp dsp dspt dptch assigned "
                          "assign assignment asgn allocated allocation alloc notified paged toned "
                          "alerted mobilised mobilized mobilisation"),
    [CB_WORD_ENROUTE] = "enroute route enrt enrte enr mobile responding activation rolling",
    [CB_WORD_ARRIVE] = "arrive arrived arrival arriving arr arrv arriv arv arvd arrvd attendance",
    [CB_WORD_SCENE] = "scene scn onsc ons onsite onlocation",
    [CB_WORD_LEAVE] = "left leave leaving depart departed departure departing dep dept dprt",
    [CB_WORD_TRANSPORT] = ("transport transporting transported trans transp trnsp xport convey "
                           "conveying conveyed"),
    [CB_WORD_HOSPITAL] = "hospital hosp hsp destination dest facility dropoff",
    [CB_WORD_CLEAR] = "clear cleared clr clrd available avail avl inservice free released",
    [CB_WORD_CLOSE] = "close closed closure complete completed finished end ended",
    [CB_WORD_RESPONSE] = "response resp rspns attendance",
    [CB_WORD_TURNOUT] = "turnout chute",
    [CB_WORD_DRIVE] = "travel drive driving",
    [CB_WORD_HANDOVER] = "handover turnaround offload transfer",
    [CB_WORD_DELAY] = "delay processing handling",
    [CB_WORD_PATIENT] = "patient pt pat",
    [CB_WORD_STATION] = "station stn base quarters home post",
    [CB_WORD_VEHICLE] = ("vehicle veh unit ambulance amb apparatus resource callsign sign radio "
                         "squad medic appliance"),
    [CB_WORD_PRIORITY] = "priority prio pri prty severity urgency acuity triage",
    [CB_WORD_ZONE] = "zone",
    [CB_WORD_AREA] = ("area district borough boro region sector battalion beat ward division "
                      "neighborhood neighbourhood municipality township twp"),
    [CB_WORD_STATUS] = "status sts action activity milestone",
    [CB_WORD_OUTCOME] = "disposition dispo outcome cancelled canceled cancel duplicate",
    [CB_WORD_TYPE] = "type kind class category title nature problem",
    [CB_WORD_ID] = "id number num nbr no nr ref reference key",
    [CB_WORD_NAME] = "name code cd level description desc text",
    [CB_WORD_LOCATION] = "location loc geolocation geo point coordinates coords gps geometry geom",
    [CB_WORD_LON] = "lon lng long longitude",
    [CB_WORD_LAT] = "lat latitude",
    [CB_WORD_X] = "x easting",
    [CB_WORD_Y] = "y northing",
    [CB_WORD_TO] = "to",
    [CB_WORD_FROM] = "from",
    [CB_WORD_FINAL] = "final",
    [CB_WORD_LAST] = "last",
    [CB_WORD_ASIDE] = ("updated update modified loaded edited exported birth dob onset scheduled "
                       "appointment estimated eta expected target acknowledged ack staged staging "
                       "backup week watch shift fiscal valid count units sequence seq zip postal"),
    [CB_WORD_FILLER] = ("of the and at on in en was by first primary initial original master ems "
                        "fire utc local cal coord coordinate wgs m s back"),
};

/* Elements of NEMSIS, and phrases whose words mean something else apart. */
static const struct {
    const char *letters;
    bool is_element;
    cb_words words;
} phrases[] = {
    {"etimes01", true, CB_WORD(TIME) | CB_WORD(RECEIVED)},
    {"etimes02", true, CB_WORD(TIME) | CB_WORD(ENTERED)},
    {"etimes03", true, CB_WORD(TIME) | CB_WORD(DISPATCH) | CB_WORD(VEHICLE)},
    {"etimes05", true, CB_WORD(TIME) | CB_WORD(ENROUTE)},
    {"etimes06", true, CB_WORD(TIME) | CB_WORD(ARRIVE) | CB_WORD(SCENE)},
    {"etimes09", true, CB_WORD(TIME) | CB_WORD(LEAVE) | CB_WORD(SCENE)},
    {"etimes11", true, CB_WORD(TIME) | CB_WORD(ARRIVE) | CB_WORD(HOSPITAL)},
    {"etimes13", true, CB_WORD(TIME) | CB_WORD(CLEAR)},
    {"etimes", true, CB_WORD(TIME) | CB_WORD(ASIDE)},
    {"eresponse03", true, CB_WORD(CALL) | CB_WORD(ID)},
    {"eresponse13", true, CB_WORD(VEHICLE) | CB_WORD(ID)},
    {"eresponse14", true, CB_WORD(VEHICLE)},
    {"edispatch05", true, CB_WORD(PRIORITY)},
    {"escene11", true, CB_WORD(LOCATION)},
    {"inservice", false, CB_WORD(CLEAR)},
    {"onlocation", false, CB_WORD(SCENE)},
    {"atlocation", false, CB_WORD(SCENE)},
    {"onsite", false, CB_WORD(SCENE)},
    {"turnout", false, CB_WORD(TURNOUT)},
    {"clockstart", false, CB_WORD(RECEIVED)},
    {"asof", false, CB_WORD(ASIDE)},
    {"secondunit", false, CB_WORD(ASIDE)},
    {"secondpump", false, CB_WORD(ASIDE)},
};

static bool is_capital(char c) {
    return c >= 'A' && c <= 'Z';
}

static bool is_small(char c) {
    return (c >= 'a' && c <= 'z') || (unsigned char)c >= 0x80;
}

static cb_words look_up(const char *letters, int length) {
    char word[LONGEST_WORD + 1];
    snprintf(word, sizeof word, "%.*s", length, letters);
    cb_words words = 0;
    for (int meaning = 0; meaning < CB_WORD_UNKNOWN; meaning++) {
        words |= (cb_words)(cb_word_rank(vocabulary[meaning], word) >= 0) << meaning;
    }
    return words;
}

/* Other short words turn up by chance within longer ones. */
static bool may_be_joined(const char *letters, int length) {
    char word[3];
    snprintf(word, sizeof word, "%.*s", length, letters);
    return length > 2 || cb_word_rank("on at to en in of id no dt tm ts", word) >= 0;
}

/* Letters such as "onscenetime" count only if known words make up all of them. */
static cb_words read_letters(const char *letters, int length) {
    if (length > LONGEST_WORD) {
        return CB_WORD(UNKNOWN);
    }
    cb_words up_to[LONGEST_WORD + 1] = {CB_WORD(FILLER)};
    up_to[length] = look_up(letters, length);
    for (int start = 0; start < length && !up_to[length]; start++) {
        for (int end = start + 2; up_to[start] && end <= length; end++) {
            bool is_open = !up_to[end] && may_be_joined(letters + start, end - start);
            cb_words piece = is_open ? look_up(letters + start, end - start) : 0;
            up_to[end] = piece ? up_to[start] | piece : up_to[end];
        }
    }
    return up_to[length] ? up_to[length] : CB_WORD(UNKNOWN);
}

/* A capital starts a word, as in "callTime" and "CADEvent". */
static int word_length(const char *text) {
    int length = 0;
    while (is_capital(text[length])) {
        length++;
    }
    if (length > 1) {
        return length - is_small(text[length]);
    }
    while (is_small(text[length])) {
        length++;
    }
    return length;
}

static cb_words read_each_word(const char *text) {
    cb_words words = 0;
    for (const char *at = text; *at && at < text + LONGEST_TEXT;) {
        int length = word_length(at);
        words |= length > 0 ? read_letters(at, length) : *at == '#' ? CB_WORD(ID) : 0;
        at += cb_max_int(length, 1);
    }
    return words;
}

/* Keeps the letters and digits, and marks where a word may start. */
static void squeeze(const char *text, char *letters, bool *starts) {
    size_t length = 0;
    for (size_t k = 0; text[k] && length < LONGEST_TEXT; k++) {
        if (is_capital(text[k]) || is_small(text[k]) || cb_is_digit(text[k])) {
            starts[length] = k == 0 || !(is_capital(text[k - 1]) ||
                                         (is_small(text[k - 1]) && is_small(text[k])));
            letters[length++] = text[k];
        }
    }
    letters[length] = '\0';
}

cb_words cb_words_of(const char *text) {
    char letters[LONGEST_TEXT + 1];
    bool starts[LONGEST_TEXT] = {false};
    squeeze(text, letters, starts);
    cb_words words = read_each_word(text);
    for (size_t k = 0; k < CB_COUNT(phrases); k++) {
        const char *found = strcasestr(letters, phrases[k].letters);
        bool is_there = found && starts[found - letters];
        if (is_there && phrases[k].is_element) {
            return phrases[k].words;
        }
        words |= is_there ? phrases[k].words : 0;
    }
    return words;
}

/* The best come first. Those of a time stamp may go with such words as "time" and "dttm". */
static const char *const usual_names[CB_FIELDS] = {
    [CB_DISPATCHED] =
        ("dispatched dispatch assigned unitassigned unitdispatched notified unitnotified "
         "unitnotifiedbydispatch firstassignment"),
    [CB_ENROUTE] =
        "enroute unitenroute mobile responding mobilised mobilized firstactivation response",
    [CB_ARRIVED] = ("onscene atscene arrived arrival arrivedonscene arrivedatscene arrivedscene "
                    "scenearrival unitarrived unitarrivedonscene firstonscene"),
    [CB_DEPARTED] =
        ("departed leftscene departscene departedscene leavescene unitleftscene firsttohosp "
         "transporting transport depart"),
    [CB_AT_HOSPITAL] =
        ("athospital hospitalarrival arrivedathospital arrivedhospital atdestination "
         "patientarrivedatdestination firsthosparrival hospital"),
    [CB_CLEARED] = "cleared clear available inservice backinservice unitcleared unitbackinservice",
    [CB_CALL_TIME] = "received callreceived psapcall call called incident created",
    [CB_CALL_DATE] = "date call_date incident_date received_date",
    [CB_INCIDENT] = ("incident_number incident_id incident_no incident event_number event_id "
                     "call_number call_id"),
    [CB_PRIORITY] = "final_priority priority call_priority incident_priority urgency",
    [CB_VEHICLE] = ("vehicle_id vehicle unit_id unit_number unit call_sign ambulance_id ambulance "
                    "resource_id radio_name"),
    [CB_ZONE] = "zone response_zone zone_name zone_id district borough",
    [CB_ORIGIN] = ("origin origin_station dispatched_from deployed_from_station from_station "
                   "responding_station"),
    [CB_LOCATION] = "location case_location point coordinates geometry geom the_geom wkt lat_lon",
    [CB_LON] = "lon longitude lng long",
    [CB_LAT] = "lat latitude",
    [CB_X] = "x easting x_coord",
    [CB_Y] = "y northing y_coord",
};

static bool is_called(const char *header, const char *name, bool is_stamp) {
    static const char *const forms[][2] = {
        {"", "time"}, {"", "datetime"}, {"", "dttm"}, {"", "timestamp"}, {"", "at"},
        {"", "dt"},   {"", "ts"},       {"", "utc"},  {"time", ""},      {"datetime", ""},
    };
    for (size_t k = 0; is_stamp && k < CB_COUNT(forms); k++) {
        char dressed[64];
        snprintf(dressed, sizeof dressed, "%s%s%s", forms[k][0], name, forms[k][1]);
        if (cb_same_name(dressed, header)) {
            return true;
        }
    }
    /* Alone, these name a thing and not a time. */
    return cb_same_name(name, header) &&
           !(is_stamp && cb_word_rank("hospital transport response call incident", name) >= 0);
}

int cb_usual_name_rank(cb_export_field field, const char *header) {
    const char *names = usual_names[field];
    for (int rank = 0; names && *names; rank++) {
        char name[32];
        size_t length = strcspn(names, " ");
        snprintf(name, sizeof name, "%.*s", (int)length, names);
        if (is_called(header, name, field <= CB_CALL_TIME)) {
            return rank;
        }
        names += length + (names[length] == ' ');
    }
    return -1;
}
