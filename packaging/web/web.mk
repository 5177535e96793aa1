# The web page: the library as WebAssembly, with the scripts of src/web/page, in one file.

WEB = $(BUILD)/web
WEB_PACKAGES = expat glpk gsl jansson libcsv libinih nettle readosm shapelib zlib
WEB_OBJECTS = $(patsubst %.c,$(WEB)/%.o,$(LIBRARY_SOURCES) $(WEB_SOURCES))
WEB_SCRIPTS = $(wildcard src/web/page/*.js)
WEB_EXAMPLE = $(wildcard src/web/example/* data/town/* data/bids/*)

# Debian's modules for Node are hidden from a Node that came from elsewhere.
NODE_TOOL = NODE_PATH=/usr/share/nodejs
EMCC = $(NODE_TOOL) emcc

# The page has no threads. WebAssembly has no vector form of some loops, which is no fault.
WEB_FLAGS = $(filter-out -pthread,$(LANGUAGE)) -O3 -msimd128 -Wno-pass-failed \
            -I$(WEB)/sources/include
WEB_LINKING = -O3 -sENVIRONMENT=worker -sMODULARIZE -sEXPORT_NAME=startProgram -sINVOKE_RUN=0 \
              -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=8MB -sINITIAL_MEMORY=32MB -sDYNAMIC_EXECUTION=0 \
              -sEXPORTED_RUNTIME_METHODS=FS,callMain --js-library src/web/progress.js

.PHONY: web test-web lint-web

web: $(PAGE)

$(WEB)/sources/.done: packaging/web/sources.sh
	packaging/web/sources.sh $(@D) $(WEB_PACKAGES)
	touch $@

$(WEB)/sources/libraries.a: $(WEB)/sources/.done packaging/web/libraries.mk
	$(NODE_TOOL) $(MAKE) -C $(@D) -f $(CURDIR)/packaging/web/libraries.mk CC=emcc AR=emar $(@F)

$(WEB)/%.o: %.c packaging/web/web.mk | $(TEXTS) $(WEB)/sources/libraries.a
	@mkdir -p $(@D)
	$(EMCC) $(WEB_FLAGS) $(WARNINGS) $(INCLUDES) -MMD -MP -c -o $@ $<

# Random123 refuses a processor that it does not know, and treats RISC-V as plain C.
$(WEB)/src/base/random.o: WEB_FLAGS += -D__riscv -DR123_USE_MULHILO64_C99=1 -DR123_USE_GNU_UINT128=0

# src/web/platform.h has the reasons.
$(LIBRARY_SOURCES:%.c=$(WEB)/%.o): WEB_FLAGS += -Ddlopen=web_dlopen -Dqsort=web_qsort \
    -Dsecure_getenv=getenv

# This also writes program.wasm.
$(WEB)/program.js: $(WEB_OBJECTS) $(WEB)/sources/libraries.a src/web/progress.js
	$(EMCC) $(WEB_LINKING) -o $@ $(filter %.o %.a,$^)

$(WEB)/page.js: $(WEB_SCRIPTS)
	esbuild --bundle --target=es2020 --log-level=warning --outfile=$@ src/web/page/main.js

$(PAGE): packaging/web/assemble.py $(WEB)/program.js $(WEB)/page.js $(WEB_EXAMPLE) \
        src/web/worker.js src/web/page/index.html src/web/page/style.css
	$(PYTHON) $< --build $(WEB) --version $(VERSION) --packages $(WEB_PACKAGES) --output $@

test-web: all web
	COVERBOUND_BUILD=$(BUILD) $(PYTHON) -m pytest -q -rsfE $(PYTEST_WORKERS) tests/web $(PYTEST_FLAGS)

lint-web:
	$(NODE_TOOL) tsc --project src/web/page
	$(NODE_TOOL) tsc --project src/web
	$(NODE_TOOL) eslint --format unix --max-warnings 0 src/web

-include $(WEB_OBJECTS:.o=.d)
