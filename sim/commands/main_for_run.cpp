// The program with its command `run` alone, which is all that a first `scripts/segdrv run` builds.
#include "sim/commands/program.hpp"

int main(int argc, char** argv) { return segdrv::cli::run_program(argc, argv); }
