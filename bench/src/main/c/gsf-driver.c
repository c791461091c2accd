/*
 * Does the benchmarks' work with libgsf. It reads one order a line, and answers each with the
 * number of bytes, so that the caller can time it without the start of a process:
 *
 *   read LIST            reads every stream of each file that LIST names, one a line
 *   write COUNT SIZE TO  writes a new file of COUNT streams of SIZE bytes
 */
#include <gsf/gsf.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static guint8 buffer[64 * 1024];

static long long read_below(GsfInput *entry) {
  long long total = 0;
  int children = gsf_infile_num_children(GSF_INFILE(entry));
  for (int i = 0; i < children; i++) {
    GsfInput *child = gsf_infile_child_by_index(GSF_INFILE(entry), i);
    if (child) {
      total += read_below(child);
      g_object_unref(child);
    }
  }
  while (children < 0 && gsf_input_remaining(entry) > 0) {
    size_t count = MIN(sizeof buffer, (size_t)gsf_input_remaining(entry));
    if (!gsf_input_read(entry, count, buffer)) break;
    total += count;
  }
  return total;
}

static long long read_files(const char *list) {
  long long total = 0;
  char path[4096];
  FILE *paths = fopen(list, "r");
  if (!paths) exit(1);
  while (fscanf(paths, " %4095[^\n]", path) == 1) {
    GsfInput *input = gsf_input_stdio_new(path, NULL);
    if (!input) exit(1);
    GsfInfile *root = gsf_infile_msole_new(input, NULL);
    if (root) {
      total += read_below(GSF_INPUT(root));
      g_object_unref(root);
    }
    g_object_unref(input);
  }
  fclose(paths);
  return total;
}

static long long write_file(int count, long long size, const char *path) {
  GsfOutput *output = gsf_output_stdio_new(path, NULL);
  if (!output) exit(1);
  GsfOutfile *root = gsf_outfile_msole_new(output);
  for (int i = 0; i < count; i++) {
    char name[32];
    snprintf(name, sizeof name, "Stream %d", i);
    GsfOutput *stream = gsf_outfile_new_child(root, name, FALSE);
    for (long long left = size; left > 0; left -= sizeof buffer) {
      if (!gsf_output_write(stream, MIN(sizeof buffer, (size_t)left), buffer)) exit(1);
    }
    gsf_output_close(stream);
    g_object_unref(stream);
  }
  if (!gsf_output_close(GSF_OUTPUT(root))) exit(1);
  g_object_unref(root);
  g_object_unref(output);
  return count * size;
}

int main(void) {
  char line[4200], path[4096];
  int count;
  long long size;
  gsf_init();
  memset(buffer, 'x', sizeof buffer);
  while (fgets(line, sizeof line, stdin)) {
    if (sscanf(line, "read %4095[^\n]", path) == 1) {
      printf("%lld\n", read_files(path));
    } else if (sscanf(line, "write %d %lld %4095[^\n]", &count, &size, path) == 3) {
      printf("%lld\n", write_file(count, size, path));
    } else {
      return 1;
    }
    fflush(stdout);
  }
  return 0;
}
