# make          builds build/coverbound, and the libraries and the man page in build/install
# make install  installs them under PREFIX; make uninstall removes them
# make deb      builds Debian packages in build/deb
# make web      builds build/coverbound.html; make test-web and make lint-web check it
# make test     runs every test; scripts/test installs what they need first
# make sanitize runs them again under ASan and UBSan
# make lint     checks format, layers, types and style
# make bench    times the product beside its baselines

BUILD ?= build
CFLAGS ?= -O3 -g
# Debian's Python packages are visible only to Debian's Python.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)

# Fused multiply-adds would make results depend on which vector instructions were chosen.
LANGUAGE = -std=c11 -D_GNU_SOURCE -pthread -fopenmp-simd -ffp-contract=off -fno-math-errno \
           -fno-trapping-math
WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
           -Wmissing-prototypes -Wformat=2 $(WERROR)
# The same objects serve the shared library, whose private symbols packaging/install.mk hides.
LINKAGE = -fPIC -fno-semantic-interposition
INCLUDES = -Iinclude -Isrc -I$(BUILD)/generated
LIBRARIES = -lglpk -lgsl -lgslcblas -linih -lcsv -ljansson -lnettle -lreadosm -lshp -lexpat -lminizip -lz -lm

below = $(sort $(shell find $(1) -name '$(2)'))

LIBRARY_SOURCES := $(filter-out src/cli/% src/web/%,$(call below,src,*.c))
CLI_SOURCES := $(call below,src/cli,*.c)
WEB_SOURCES := $(call below,src/web,*.c)
UNIT_SOURCES := $(call below,tests/unit,*.c)
SUPPORT_SOURCES = $(wildcard tests/support/*.c)
C_SOURCES = $(LIBRARY_SOURCES) $(CLI_SOURCES) $(WEB_SOURCES) $(UNIT_SOURCES) $(SUPPORT_SOURCES) \
            $(wildcard examples/*.c tests/fuzz/*.c tests/bench/*.c tests/releases/*/program.c)
C_HEADERS := $(call below,include src,*.h) $(wildcard tests/*/*.h)
UNIT_TESTS = $(UNIT_SOURCES:%.c=$(BUILD)/%) $(BUILD)/tests/fuzz/replay
UNIT_RUNS = $(UNIT_TESTS:%=%.run)
MODEL_TEXTS = $(patsubst models/%,$(BUILD)/generated/%.inc,$(wildcard models/*.mod))
EXAMPLE_TEXTS = $(patsubst data/%,$(BUILD)/generated/%.inc,$(wildcard data/example/*))
TEXTS = $(MODEL_TEXTS) $(EXAMPLE_TEXTS)

objects = $(1:%.c=$(BUILD)/%.o)
link = $(CC) -pthread $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o,$^) $(filter %.a,$^) $(LIBRARIES) \
       $(LDLIBS)

.PHONY: all test sanitize lint format bench clean $(UNIT_RUNS)
.DELETE_ON_ERROR:
.SECONDARY:

all: $(BUILD)/coverbound

$(BUILD)/coverbound: $(call objects,$(CLI_SOURCES)) $(BUILD)/libcoverbound.a
	$(link)

# The tests need the private symbols, so this is not the archive that is installed.
$(BUILD)/libcoverbound.a: $(call objects,$(LIBRARY_SOURCES))
	rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/%.o: %.c Makefile | $(TEXTS)
	@mkdir -p $(@D)
	$(CC) $(LANGUAGE) $(LINKAGE) $(WARNINGS) $(INCLUDES) $(CPPFLAGS) $(CFLAGS) \
	    -MMD -MP -c -o $@ $<

# The library carries the MathProg models and the example as lists of bytes, to write them anywhere.
embed = mkdir -p $(@D) && od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g' > $@

$(MODEL_TEXTS): $(BUILD)/generated/%.inc: models/%
	$(embed)

$(EXAMPLE_TEXTS): $(BUILD)/generated/%.inc: data/%
	$(embed)

$(BUILD)/tests/%.o: INCLUDES += -Itests

$(UNIT_TESTS): %: %.o $(call objects,$(SUPPORT_SOURCES)) $(BUILD)/libcoverbound.a
	$(link) -lcmocka

$(BUILD)/tests/fuzz/replay: $(BUILD)/tests/fuzz/targets.o

# For scripts/fuzz, which sets the compiler and its flags.
$(BUILD)/fuzzer: $(call objects,tests/fuzz/driver.c tests/fuzz/targets.c) $(BUILD)/libcoverbound.a
	$(link) -fsanitize=fuzzer

# Output is held back, so that tests which run at once do not mix their lines.
$(UNIT_RUNS): %.run: %
	@$< > $<.log 2>&1; status=$$?; cat $<.log; exit $$status

# The tests of one file share fixtures that are slow to make, so they stay on one worker.
PYTEST_WORKERS = $(shell $(PYTHON) -c 'import xdist' 2>/dev/null && echo --dist loadfile -n auto)

test: all $(UNIT_RUNS)
	COVERBOUND_BUILD=$(BUILD) COVERBOUND_CC="$(CC) $(CFLAGS)" \
	    $(PYTHON) -m pytest -q -rsfE $(PYTEST_WORKERS) tests/cli $(PYTEST_FLAGS)

# The real cities reach no code that the others miss, and would take many minutes. The tests
# of installing make builds of their own, without sanitisers, and Python cannot load a library
# that has them.
sanitize:
	LSAN_OPTIONS=suppressions=$(CURDIR)/tests/leaks.supp:print_suppressions=0 \
	$(MAKE) test BUILD=$(BUILD)/sanitize \
	    PYTEST_FLAGS="--ignore=tests/cli/test_reference.py --ignore=tests/cli/test_install.py \
	        --ignore-glob=tests/cli/test_python* -m 'not long'" \
	    CFLAGS="-O2 -g -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all"

lint: $(C_SOURCES:%=$(BUILD)/tidy/%.ok)
	clang-format --dry-run -Werror $(C_SOURCES) $(C_HEADERS)
	$(PYTHON) scripts/check_layers.py
	$(PYTHON) -m flake8 examples packaging scripts src/python tests
	$(PYTHON) -m mypy packaging scripts src/python/coverbound
	shellcheck .ci/run $(filter-out %.py %__pycache__ %studies,$(wildcard scripts/*)) \
	    packaging/*.sh packaging/*.bash packaging/web/*.sh

$(BUILD)/tidy/%.ok: % $(C_HEADERS) .clang-tidy | $(TEXTS)
	@mkdir -p $(@D)
	clang-tidy --quiet $< -- $(LANGUAGE) $(WARNINGS) $(INCLUDES) -Itests
	@touch $@

format:
	clang-format -i $(C_SOURCES) $(C_HEADERS)

$(BUILD)/tests/bench/next_call: %: %.o $(BUILD)/tests/support/network.o $(BUILD)/libcoverbound.a
	$(link)

bench: all $(BUILD)/tests/bench/next_call
	$(PYTHON) scripts/bench.py --program $(BUILD)/coverbound $(BENCH_FLAGS)

clean:
	rm -rf $(BUILD)

include packaging/install.mk
include packaging/web/web.mk

-include $(C_SOURCES:%.c=$(BUILD)/%.d)
