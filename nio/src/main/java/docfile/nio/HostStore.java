package docfile.nio;

import static java.util.Objects.requireNonNull;

import docfile.CompoundFile;
import docfile.Version;
import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.attribute.FileStoreAttributeView;
import org.jspecify.annotations.Nullable;

/** The space in a compound file: what its version allows, as far as the host's store has it. */
final class HostStore extends FileStore {
  private static final long VERSION_3_SIZE = 1L << 31;
  private static final long VERSION_4_SIZE = 1L << 43;

  private final CompoundFileSystem system;

  HostStore(CompoundFileSystem system) {
    this.system = system;
  }

  @Override
  public String name() {
    return system.toString();
  }

  @Override
  public String type() {
    return CompoundFileSystemProvider.SCHEME;
  }

  @Override
  public boolean isReadOnly() {
    return system.isReadOnly();
  }

  @Override
  public long getTotalSpace() throws IOException {
    return system.file().length() + getUsableSpace();
  }

  @Override
  public long getUsableSpace() throws IOException {
    if (isReadOnly()) {
      return 0;
    }
    CompoundFile file = system.file();
    long room = (file.version() == Version.V3 ? VERSION_3_SIZE : VERSION_4_SIZE) - file.length();
    // The folder is asked, since a new host does not exist before its first commit.
    long onHost = Files.getFileStore(requireNonNull(system.host().getParent())).getUsableSpace();
    return Math.max(0, Math.min(room, onHost));
  }

  @Override
  public long getUnallocatedSpace() throws IOException {
    return getUsableSpace();
  }

  @Override
  public long getBlockSize() {
    return system.file().sectorSize();
  }

  @Override
  public boolean supportsFileAttributeView(Class<? extends FileAttributeView> type) {
    return type.equals(BasicFileAttributeView.class)
        || type.equals(CompoundFileAttributeView.class);
  }

  @Override
  public boolean supportsFileAttributeView(String name) {
    return system.supportedFileAttributeViews().contains(name);
  }

  @Override
  public <V extends FileStoreAttributeView> @Nullable V getFileStoreAttributeView(Class<V> type) {
    requireNonNull(type);
    return null;
  }

  @Override
  public Object getAttribute(String attribute) throws IOException {
    return switch (attribute) {
      case "totalSpace" -> getTotalSpace();
      case "usableSpace" -> getUsableSpace();
      case "unallocatedSpace" -> getUnallocatedSpace();
      default -> throw new UnsupportedOperationException("no such attribute: " + attribute);
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof HostStore store && store.system.equals(system);
  }

  @Override
  public int hashCode() {
    return system.hashCode();
  }
}
