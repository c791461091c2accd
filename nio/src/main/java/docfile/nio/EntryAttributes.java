package docfile.nio;

import docfile.Entry;
import docfile.Metadata;
import docfile.StorageEntry;
import docfile.StreamEntry;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.UUID;

/** What an entry was like when it was looked at. Its handle serves as the file key. */
record EntryAttributes(Object fileKey, boolean isDirectory, long size, Metadata metadata)
    implements CompoundFileAttributes {
  static EntryAttributes of(Entry entry) {
    long size = entry instanceof StreamEntry stream ? stream.size() : 0;
    return new EntryAttributes(entry, entry instanceof StorageEntry, size, entry.metadata());
  }

  @Override
  public FileTime lastModifiedTime() {
    return FileTime.from(metadata.modified().orElse(Instant.EPOCH));
  }

  @Override
  public FileTime lastAccessTime() {
    return lastModifiedTime();
  }

  @Override
  public FileTime creationTime() {
    return FileTime.from(metadata.created().orElse(Instant.EPOCH));
  }

  @Override
  public boolean isRegularFile() {
    return !isDirectory;
  }

  @Override
  public boolean isSymbolicLink() {
    return false;
  }

  @Override
  public boolean isOther() {
    return false;
  }

  @Override
  public UUID clsid() {
    return metadata.clsid();
  }

  @Override
  public int stateBits() {
    return metadata.stateBits();
  }
}
