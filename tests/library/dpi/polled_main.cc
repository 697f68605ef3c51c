// Like many C++ testbenches, this one never calls final().
#include "Vpolled.h"

int main(int argc, char** argv) {
  VerilatedContext context;
  context.commandArgs(argc, argv);
  Vpolled top(&context);
  while (!context.gotFinish()) {
    top.eval();
    context.timeInc(62'500);  // Picoseconds.
    top.clk_i = !top.clk_i;
  }
}
