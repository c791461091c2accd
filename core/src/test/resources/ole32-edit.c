/* usage: ole32-edit FILE direct|transacted READ WRITE
 *
 * Opens FILE with ole32, copies its stream READ to a new stream WRITE, prints "written", and
 * commits once standard input has ended. If the file cannot be opened, prints "refused". */
#define COBJMACROS
#include <ole2.h>
#include <stdio.h>

#define MUST(call) if (FAILED(call)) { printf("failed: %s\n", #call); return 2; }

int wmain(int count, wchar_t **arguments) {
  IStorage *root;
  IStream *source, *target;
  ULARGE_INTEGER all = {.QuadPart = 1 << 30};
  const DWORD exclusive = STGM_READWRITE | STGM_SHARE_EXCLUSIVE;
  if (count != 5) return 2;
  DWORD mode = wcscmp(arguments[2], L"direct") == 0
      ? exclusive : STGM_READWRITE | STGM_TRANSACTED | STGM_SHARE_DENY_WRITE;
  if (FAILED(StgOpenStorage(arguments[1], NULL, mode, NULL, 0, &root))) {
    puts("refused");
    return 1;
  }
  MUST(IStorage_OpenStream(root, arguments[3], NULL, exclusive, 0, &source));
  MUST(IStorage_CreateStream(root, arguments[4], exclusive | STGM_CREATE, 0, 0, &target));
  MUST(IStream_CopyTo(source, target, all, NULL, NULL));
  IStream_Release(source);
  IStream_Release(target);
  puts("written");
  fflush(stdout);
  while (getchar() != EOF) {}
  MUST(IStorage_Commit(root, STGC_DEFAULT));
  IStorage_Release(root);
  return 0;
}
