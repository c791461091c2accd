package docfile.internal.device;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.stream.Stream;

/** A name, and the file that had it. */
record FileIdentity(Path path, Object key) {
  static FileIdentity of(Path path) throws IOException {
    return new FileIdentity(path.toRealPath(), keyOf(path));
  }

  static Object keyOf(Path path) throws IOException {
    Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    return List.of(path.getFileSystem(), key != null ? key : path.toRealPath());
  }

  /** Unlike the time of modification, no program can set this back. */
  Object changeTime() {
    boolean unix = path.getFileSystem().supportedFileAttributeViews().contains("unix");
    try {
      return Files.getAttribute(path, unix ? "unix:ctime" : "lastModifiedTime");
    } catch (IOException unknown) {
      return new Object();
    }
  }

  /** False once another file has the name, or the file may have none. */
  boolean holds() throws IOException {
    try {
      return key.equals(keyOf(path));
    } catch (NoSuchFileException e) {
      return isRenamed();
    }
  }

  /** Only Linux can tell that from being deleted, by the links of an open descriptor's file. */
  private boolean isRenamed() throws IOException {
    Path descriptors = Path.of("/proc/self/fd");
    if (!HostFiles.isDefault(path) || !Files.isDirectory(descriptors)) {
      return false;
    }
    try (Stream<Path> open = Files.list(descriptors)) {
      return open.anyMatch(this::isLinked);
    }
  }

  private boolean isLinked(Path descriptor) {
    try {
      return key.equals(keyOf(descriptor))
          && (int) Files.getAttribute(descriptor, "unix:nlink") > 0;
    } catch (IOException closedMeanwhile) {
      return false;
    }
  }
}
