/* A library that ends the process while it is loaded, in the way that the variable FATAL names. */
#include <signal.h>
#include <stdlib.h>
#include <string.h>

static void end_at(const char* moment) {
  const char* chosen = getenv("FATAL");
  if (chosen == NULL || strcmp(chosen, moment) != 0) return;
  if (strcmp(moment, "exit") == 0) exit(0);
  (void)raise(SIGSEGV);
}

__attribute__((constructor)) static void initialise(void) {
  end_at("constructor");
  end_at("exit");
}

const void* tabusa_plugin(void) {
  end_at("entry");
  return NULL;
}
