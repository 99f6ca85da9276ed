/* The libFuzzer target. */
#include "harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  static Input input;
  if (size == 0) return 0;
  decode_input(bytes + 1, size - 1, &input);
  check_input(&input, bytes[0]);
  return 0;
}
