# Compiles the libraries that the page needs to WebAssembly, from the sources that sources.sh has
# unpacked in the working directory. Their own configure scripts would take minutes under emcc, so
# each gets an empty config.h, and here the few answers that matter.

FLAGS = -O2 -msimd128 -ffp-contract=off -w -Iinclude

GSL_PARTS = blas block cblas cdf complex err linalg matrix permutation randist rng sort specfunc \
            statistics sys vector
GLPK_PARTS = amd api bflib cglib colamd draft env intopt misc npp proxy simplex

# GSL compiles some of its files only by including them in others.
gsl_sources = $(addprefix gsl/$(1)/,$(filter %.c,$(shell \
    sed -e :a -e '/\\$$/N; s/\\\n//; ta' gsl/$(1)/Makefile.am | sed -n 's/^lib.*_la_SOURCES *=//p')))

SOURCES := $(foreach part,$(GSL_PARTS),$(call gsl_sources,$(part))) \
           $(wildcard $(GLPK_PARTS:%=glpk/src/%/*.c)) \
           $(wildcard jansson/src/*.c readosm/src/*.c) \
           $(patsubst %,expat/expat/lib/xml%.c,parse role tok) \
           $(patsubst %,nettle/%.c,sha256 sha256-compress write-be32) \
           $(patsubst %,shapelib/%.c,shpopen dbfopen safileio) \
           $(patsubst %,zlib/contrib/minizip/%.c,ioapi unzip zip) \
           $(wildcard zlib/*.c) libcsv/libcsv.c libinih/ini.c

# The libraries' headers, where Debian installs them. The last two come from the installed packages:
# one is written by configure, and the other library has nothing but headers.
include/.done:
	rm -rf include
	mkdir -p include/gsl include/nettle include/minizip
	cp gsl/gsl_*.h gsl/*/gsl_*.h include/gsl
	cp nettle/sha2.h nettle/nettle-types.h include/nettle
	cp zlib/contrib/minizip/*.h include/minizip
	cp glpk/src/glpk.h jansson/src/jansson.h readosm/headers/readosm.h shapelib/shapefil.h \
	    expat/expat/lib/expat*.h zlib/zlib.h zlib/zconf.h libcsv/csv.h libinih/ini.h include
	touch include/config.h include/expat_config.h include/jansson_private_config.h
	cp -r /usr/include/jansson_config.h /usr/include/Random123 include
	touch $@

gsl/%.o: FLAGS += -Igsl -DHAVE_INLINE -DHAVE_C99_INLINE -DHAVE_IEEE_COMPARISONS \
    -DHAVE_DECL_ISFINITE -DHAVE_DECL_ISINF -DHAVE_DECL_ISNAN -DGSL_DISABLE_DEPRECATED \
    '-DRETURN_IF_NULL(x)=if (!(x)) return;' '-DDISCARD_POINTER(p)=' '-DGSL_COERCE_DBL(x)=(x)' \
    -include stdlib.h
glpk/%.o: FLAGS += $(addprefix -I,$(filter-out %/zlib/,$(wildcard glpk/src/*/)))
jansson/%.o: FLAGS += -DHAVE_STDINT_H -DHAVE_UNISTD_H -DHAVE_GETPID
readosm/%.o: FLAGS += -Ireadosm/headers '-DVERSION=""'
expat/%.o: FLAGS += -DBYTEORDER=1234 -DXML_NS -DXML_DTD -DXML_GE=1 -DXML_CONTEXT_BYTES=1024 \
    -DXML_DEV_URANDOM
zlib/%.o: FLAGS += -DHAVE_UNISTD_H -DUSE_FILE32API -DNOCRYPT

%.o: %.c | include/.done
	$(CC) $(FLAGS) -c -o $@ $<

libraries.a: $(SOURCES:.c=.o)
	rm -f $@
	$(AR) qcs $@ $^
