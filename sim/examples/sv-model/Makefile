# `make` builds and runs the test. `make ARGS=+lsb_first` plants a fault.
SEGDRV := $(shell pkg-config --variable=datadir segdrv)/segdrv
ifeq ($(SEGDRV),/segdrv)
$(error pkg-config cannot find segdrv; install it, or set PKG_CONFIG_PATH)
endif
SOURCES := $(SEGDRV)/sv/segdrv_model.sv i2c_writer.sv testbench.sv

.PHONY: run
run: obj_dir/Vtestbench
	$< $(ARGS)

obj_dir/Vtestbench: $(SOURCES)
	verilator --binary -Wall --top testbench $(SOURCES) \
	  -LDFLAGS "$$(pkg-config --libs segdrv)" $(VERILATOR_FLAGS)
