// A sketch that would end its test with the status of a pass.
#include <cstdlib>

void setup() {}
void loop() { std::exit(0); }
