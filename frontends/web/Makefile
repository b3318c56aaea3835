# Builds oledsim.html. scripts/web installs what this needs and calls it.
# It is apart from CMake because it has another compiler, and none of the program's libraries.
ROOT := ../..
OUT ?= $(ROOT)/build/web
DEBIAN_MODULES := /usr/share/nodejs

PORTABLE := core buses sim \
    $(addprefix frontends/,base config readers detect playback image report session web/engine)
# These need libpng, giflib or files. The engine has what stands in for them.
LEFT_OUT := frontends/image/png_reader.c frontends/image/gif_file.c frontends/image/animation.c
SOURCES := frontends/no_platform/no_processes.c $(filter-out $(LEFT_OUT), \
    $(shell cd $(ROOT) && find $(PORTABLE) -name '*.c' -not -path '*/tests/*' | sort))
OBJECTS := $(SOURCES:%.c=$(OUT)/objects/%.o)

# emcc takes longer to start than to compile most files, so its clang is called directly.
EMSCRIPTEN_CLANG ?= $(shell emcc -v 2>&1 | sed -n 's/.*clang version \([0-9]*\).*/clang-\1/p')
COMPILE := $(LAUNCHER) $(EMSCRIPTEN_CLANG) $(shell emcc --cflags) -std=c11 -D_GNU_SOURCE \
    -msign-ext -mnontrapping-fptoint -fvisibility=hidden -Wall -Wextra -MMD -MP \
    -I$(ROOT) -I$(ROOT)/frontends -I$(ROOT)/sim/include -I$(OUT)/include
# Only what runs for every sample is worth the time and the bytes of -O2.
OPTIMISE = $(if $(filter buses/decode/% buses/timing/% sim/port/% frontends/readers/vcd/% \
    frontends/readers/shared/% frontends/readers/sigrok/% sim/optics/%,$*),-O2,-O1)
HEADERS := $(addprefix $(OUT)/include/,html_style.h zlib.h zconf.h jsmn.h)

$(OUT)/oledsim.html: assemble.py page/page.html page/page.css $(OUT)/page.js $(OUT)/worker.js \
        $(OUT)/oledsim.wasm $(wildcard examples/* $(ROOT)/modules/* $(ROOT)/traces/*.oled)
	python3 assemble.py $(OUT)

$(OUT)/%.js: $(wildcard page/*.ts worker/*.ts *.ts)
	NODE_PATH=$(DEBIAN_MODULES) esbuild $*/main.ts --bundle --minify --target=es2020 \
	    --log-level=warning --outfile=$@

# emcc takes the calls of engine/host.h for undefined. One that truly is stops the page from starting.
$(OUT)/oledsim.wasm: $(OBJECTS)
	@NODE_PATH=$(DEBIAN_MODULES) emcc $^ -o $@ --no-entry -O1 -Wl,--strip-all -sSTANDALONE_WASM \
	    -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=8MB -sINITIAL_MEMORY=16MB -sWASM_BIGINT \
	    -sERROR_ON_UNDEFINED_SYMBOLS=0 -sWARN_ON_UNDEFINED_SYMBOLS=0

$(OUT)/objects/%.o: $(ROOT)/%.c Makefile | $(HEADERS)
	@mkdir -p $(@D)
	@$(COMPILE) $(OPTIMISE) -c $< -o $@

$(OUT)/include/html_style.h: $(ROOT)/frontends/report/report.css
	@mkdir -p $(@D)
	{ echo 'static const char *const html_style[] = {'; sed 's/.*/"&",/' $<; echo '};'; } >$@

# Only these of the system's headers may be seen.
$(OUT)/include/%.h:
	@mkdir -p $(@D)
	cp $(firstword $(wildcard /usr/include/$*.h /usr/include/*/$*.h) $*.h) $@

.SECONDARY: $(HEADERS)
.DELETE_ON_ERROR:
-include $(OBJECTS:.o=.d)
