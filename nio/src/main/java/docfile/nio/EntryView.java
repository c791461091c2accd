package docfile.nio;

import docfile.StorageEntry;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads and sets the attributes at a path, by method or by name. */
record EntryView(EntryPath path, String name) implements CompoundFileAttributeView {
  static final String BASIC = "basic";
  static final String CFB = "cfb";

  private interface Change {
    void apply(StorageEntry storage) throws IOException;
  }

  /** The view that {@code view:attributes} names. */
  static EntryView named(EntryPath path, String attributes) {
    int colon = attributes.indexOf(':');
    String view = colon < 0 ? BASIC : attributes.substring(0, colon);
    if (!view.equals(BASIC) && !view.equals(CFB)) {
      throw new UnsupportedOperationException("the view " + view + " is not available");
    }
    return new EntryView(path, view);
  }

  @Override
  public CompoundFileAttributes readAttributes() throws IOException {
    return path.getFileSystem()
        .turns()
        .call(
            () -> {
              return EntryAttributes.of(Lookup.of(path).entry());
            });
  }

  Map<String, Object> read(String attributes) throws IOException {
    CompoundFileAttributes now = readAttributes();
    Map<String, Object> all =
        new HashMap<>(
            Map.of(
                "size", now.size(),
                "creationTime", now.creationTime(),
                "lastModifiedTime", now.lastModifiedTime(),
                "lastAccessTime", now.lastAccessTime(),
                "isDirectory", now.isDirectory(),
                "isRegularFile", now.isRegularFile(),
                "isSymbolicLink", now.isSymbolicLink(),
                "isOther", now.isOther(),
                "fileKey", now.fileKey()));
    if (name.equals(CFB)) {
      all.putAll(Map.of("clsid", now.clsid(), "stateBits", now.stateBits()));
    }
    List<String> wanted = List.of(attributes.substring(attributes.indexOf(':') + 1).split(",", -1));
    for (String attribute : wanted) {
      if (!attribute.equals("*") && !all.containsKey(attribute)) {
        throw unknown(attribute);
      }
    }
    if (!wanted.contains("*")) {
      all.keySet().retainAll(wanted);
    }
    return all;
  }

  void set(String qualified, Object value) throws IOException {
    String attribute = qualified.substring(qualified.indexOf(':') + 1);
    switch (attribute) {
      case "lastModifiedTime" -> setTimes((FileTime) value, null, null);
      case "lastAccessTime" -> setTimes(null, (FileTime) value, null);
      case "creationTime" -> setTimes(null, null, (FileTime) value);
      default -> {
        switch (name + ":" + attribute) {
          case "cfb:clsid" -> setClsid((UUID) value);
          case "cfb:stateBits" -> setStateBits((Integer) value);
          default -> throw unknown(attribute);
        }
      }
    }
  }

  private IllegalArgumentException unknown(String attribute) {
    return new IllegalArgumentException(
        "the view " + name + " has no such attribute: " + attribute);
  }

  /** Quiet on a stream, because a move from another provider deletes its target if this fails. */
  @Override
  public void setTimes(
      @Nullable FileTime modified, @Nullable FileTime accessed, @Nullable FileTime created)
      throws IOException {
    change(
        true,
        storage -> {
          if (modified != null) {
            storage.setModified(modified.toInstant());
          }
          if (created != null && storage.parent().isPresent()) {
            storage.setCreated(created.toInstant());
          }
        });
  }

  @Override
  public void setClsid(UUID clsid) throws IOException {
    change(false, storage -> storage.setClsid(clsid));
  }

  @Override
  public void setStateBits(int stateBits) throws IOException {
    change(false, storage -> storage.setStateBits(stateBits));
  }

  private void change(boolean quietOnStream, Change change) throws IOException {
    path.getFileSystem()
        .turns()
        .run(
            () -> {
              path.getFileSystem().requireWritable();
              if (Lookup.of(path).entry() instanceof StorageEntry storage) {
                try {
                  change.apply(storage);
                } catch (IllegalArgumentException e) {
                  throw new FileSystemException(path.toString(), null, e.getMessage());
                }
              } else if (!quietOnStream) {
                throw new FileSystemException(
                    path.toString(), null, "only a storage has a CLSID and state bits");
              }
            });
  }
}
