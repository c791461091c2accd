/** A compound file as a {@link java.nio.file.FileSystem}. */
module docfile.nio {
  requires transitive docfile.core;
  requires static org.jspecify;

  exports docfile.nio;

  provides java.nio.file.spi.FileSystemProvider with
      docfile.nio.CompoundFileSystemProvider;
}
