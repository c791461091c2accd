/* Preloaded, this makes files named *.nolock lack locks, folders refuse fsync, and the closing of
 * a file named *.slow wait until a file *.slow.go exists. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

static int ends_in(int descriptor, const char *suffix, char *path) {
  char link[64];
  snprintf(link, sizeof link, "/proc/self/fd/%d", descriptor);
  ssize_t length = readlink(link, path, 4000);
  if (length < (ssize_t)strlen(suffix)) return 0;
  path[length] = 0;
  return strcmp(path + length - strlen(suffix), suffix) == 0;
}

int fcntl(int descriptor, int command, ...) {
  char path[4096];
  va_list arguments;
  va_start(arguments, command);
  void *argument = va_arg(arguments, void *);
  va_end(arguments);
  if (command == F_SETLK && ends_in(descriptor, ".nolock", path)) {
    errno = ENOLCK;
    return -1;
  }
  return syscall(SYS_fcntl, descriptor, command, argument);
}
int fcntl64(int, int, ...) __attribute__((alias("fcntl")));

int fsync(int descriptor) {
  struct stat status;
  if (fstat(descriptor, &status) == 0 && S_ISDIR(status.st_mode)) {
    errno = EINVAL;
    return -1;
  }
  return syscall(SYS_fsync, descriptor);
}

int close(int descriptor) {
  char path[4096];
  if (ends_in(descriptor, ".slow", path)) {
    puts("closing");
    fflush(stdout);
    strcat(path, ".go");
    for (int waited = 0; access(path, F_OK) != 0; waited++) {
      if (waited == 3000) _exit(3);
      usleep(10000);
    }
  }
  return syscall(SYS_close, descriptor);
}
