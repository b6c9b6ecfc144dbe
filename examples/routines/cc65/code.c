/* cc65 2.19 compiles the first two wrongly. */
int eighth(int x) { return x / 8; }
unsigned char is_positive(signed char c) { return c > 0u; }
unsigned eighth_unsigned(unsigned x) { return x / 8; }
