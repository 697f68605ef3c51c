# `make` builds and runs the test. `make ARGS=+upset` plants a fault.
SEGDRV := $(shell pkg-config --variable=datadir segdrv)/segdrv
ifeq ($(SEGDRV),/segdrv)
$(error pkg-config cannot find segdrv; install it, or set PKG_CONFIG_PATH)
endif
SOURCES := $(SEGDRV)/sv/segdrv_checker.sv $(SEGDRV)/sv/segdrv_bind.sv meter_display.v testbench.sv

.PHONY: run
run: obj_dir/Vtestbench
	$< $(ARGS)

obj_dir/Vtestbench: $(SOURCES)
	verilator --binary -Wall --timescale 1ns/1ps --top testbench -F $(SEGDRV)/rtl/segdrv.f $(SOURCES) \
	  -LDFLAGS "$$(pkg-config --libs segdrv)" $(VERILATOR_FLAGS)
