// Succeeds, without a look at its arguments.
int main(void) { return 0; }
