# The libraries that other programs link with, the manual, and the ways of installing them all.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
DOCDIR ?= $(DATADIR)/doc/coverbound
COMPLETIONDIR ?= $(DATADIR)/bash-completion/completions
PAGEDIR ?= $(DATADIR)/coverbound
OBJCOPY ?= objcopy
LDCONFIG ?= ldconfig

VERSION := $(shell sed -n 's/.*define CB_VERSION "\(.*\)"/\1/p' include/coverbound/version.h)
# No release takes anything from the API, so the number in this name does not follow the version.
SONAME = libcoverbound.so.0
SHARED_NAME = libcoverbound.so.$(VERSION)
STAGE = $(BUILD)/install
# It is installed only if `make web` has built it.
PAGE = $(BUILD)/coverbound.html
PUBLIC_HEADERS = $(wildcard include/coverbound/*.h)
# They keep their places, so that the pages' links and examples work.
DOCUMENTS = README.md $(wildcard docs/*.* examples/*.* data/*/*.*)

.PHONY: install uninstall deb

all: $(STAGE)/$(SHARED_NAME) $(STAGE)/libcoverbound.a $(STAGE)/coverbound.1

# Private functions have the same prefix, so only the headers can say what is public.
$(STAGE)/exports.txt: $(PUBLIC_HEADERS)
	@mkdir -p $(@D)
	cat $^ | $(CC) -E -P -Iinclude - | grep -o '\<cb_[a-z0-9_]*(' | tr -d '(' | sort -u > $@
	test -s $@

$(STAGE)/exports.map: $(STAGE)/exports.txt
	{ echo '{ global:'; sed 's/$$/;/' $<; echo 'local: *; };'; } > $@

$(STAGE)/$(SHARED_NAME): $(call objects,$(LIBRARY_SOURCES)) $(STAGE)/exports.map
	$(CC) -shared -pthread $(CFLAGS) $(LDFLAGS) -Wl,-soname,$(SONAME) -Wl,-Bsymbolic-functions \
	    -Wl,--version-script,$(STAGE)/exports.map -o $@ $(filter %.o,$^) $(LIBRARIES) $(LDLIBS)

# Within one object, the private symbols can be local and still reach each other.
$(STAGE)/coverbound.o: $(call objects,$(LIBRARY_SOURCES)) $(STAGE)/exports.txt
	$(LD) -r --force-group-allocation -o $@ $(filter %.o,$^)
	$(OBJCOPY) --keep-global-symbols=$(STAGE)/exports.txt $@

$(STAGE)/libcoverbound.a: $(STAGE)/coverbound.o
	rm -f $@
	$(AR) rcs $@ $<

$(STAGE)/coverbound.1: $(BUILD)/coverbound packaging/coverbound.1.in packaging/manual.sh
	@mkdir -p $(@D)
	packaging/manual.sh $< packaging/coverbound.1.in > $@

# Filled in while installing, as the folders may differ from those that `make` was given.
fill = sed -e 's|@VERSION@|$(VERSION)|' -e 's|@PREFIX@|$(PREFIX)|' -e 's|@LIBDIR@|$(LIBDIR)|' \
           -e 's|@INCLUDEDIR@|$(INCLUDEDIR)|' -e 's|@DOCDIR@|$(DOCDIR)|'
put_text = install -D -m 644 /dev/stdin
# Only root can, and a staged install must leave the system alone.
refresh_loader = if [ -z "$(DESTDIR)" ] && [ "$$(id -u)" -eq 0 ]; then $(LDCONFIG) || true; fi

install: all
	install -D -m 755 -t "$(DESTDIR)$(BINDIR)" $(BUILD)/coverbound
	install -D -m 644 -t "$(DESTDIR)$(LIBDIR)" $(STAGE)/$(SHARED_NAME) $(STAGE)/libcoverbound.a
	ln -sf $(SHARED_NAME) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libcoverbound.so"
	install -D -m 644 -t "$(DESTDIR)$(INCLUDEDIR)/coverbound" $(PUBLIC_HEADERS)
	$(fill) -e "s|@LIBRARIES@|$$(CC='$(CC)' packaging/static_libraries.sh $(LIBRARIES))|" \
	    -e '/^[a-z]*=/s/ /\\ /g' packaging/coverbound.pc.in \
	    | $(put_text) "$(DESTDIR)$(LIBDIR)/pkgconfig/coverbound.pc"
	$(fill) $(STAGE)/coverbound.1 | $(put_text) "$(DESTDIR)$(MANDIR)/man1/coverbound.1"
	install -D -m 644 packaging/completion.bash "$(DESTDIR)$(COMPLETIONDIR)/coverbound"
	[ ! -f $(PAGE) ] || install -D -m 644 -t "$(DESTDIR)$(PAGEDIR)" $(PAGE)
	for file in $(DOCUMENTS); do install -D -m 644 $$file "$(DESTDIR)$(DOCDIR)/$$file" || exit; done
	$(refresh_loader)

uninstall:
	rm -f "$(DESTDIR)$(BINDIR)/coverbound" "$(DESTDIR)$(MANDIR)/man1/coverbound.1" \
	    "$(DESTDIR)$(COMPLETIONDIR)/coverbound" "$(DESTDIR)$(PAGEDIR)/coverbound.html" \
	    $(patsubst %,"$(DESTDIR)$(LIBDIR)/%",$(SHARED_NAME) $(SONAME) libcoverbound.so \
	        libcoverbound.a pkgconfig/coverbound.pc) \
	    $(patsubst include/%,"$(DESTDIR)$(INCLUDEDIR)/%",$(PUBLIC_HEADERS)) \
	    $(patsubst %,"$(DESTDIR)$(DOCDIR)/%",$(DOCUMENTS))
	for folder in "$(DESTDIR)$(INCLUDEDIR)/coverbound" "$(DESTDIR)$(DOCDIR)" \
	    "$(DESTDIR)$(PAGEDIR)"; do \
	    [ ! -d "$$folder" ] || find "$$folder" -type d -empty -delete; \
	done
	$(refresh_loader)

deb:
	packaging/deb.sh $(VERSION) $(BUILD)/deb
