package docfile.ole.internal.search;

/** What the document itself holds, without the files within those files. */
public final class Overview {
  private int fileCount;
  private int objectCount;
  private int unfinished;
  private boolean hidesFiles;
  private boolean encrypted;
  private boolean signed;

  /** Until the inventory is added, a failure leaves the number of files unknown. */
  void expect() {
    unfinished++;
  }

  void add(Inventory inventory) {
    unfinished--;
    fileCount += inventory.files.size();
    objectCount += inventory.objects().size();
    hidesFiles |= !inventory.hiddenFiles.isEmpty();
    encrypted |= inventory.encrypted;
    signed |= inventory.signed;
  }

  public int fileCount() {
    return fileCount;
  }

  /** Of the files that are storages below the root. */
  public int objectCount() {
    return objectCount;
  }

  public boolean mayHideFiles() {
    return hidesFiles || unfinished > 0;
  }

  public boolean isSigned() {
    return signed;
  }

  /** Whether the document itself is, and not only an object in it. */
  public boolean isEncrypted() {
    return encrypted;
  }
}
