/** Reads, writes, checks and repairs Microsoft compound files. */
@SuppressWarnings("module") // It exports to a module that is built after it.
module docfile.core {
  requires static org.jspecify;

  exports docfile;
  exports docfile.inspect;
  exports docfile.internal.device to
      docfile.nio;
  exports docfile.internal.service to
      docfile.crypt,
      docfile.ole;
  exports docfile.internal.text to
      docfile.crypt,
      docfile.nio,
      docfile.ole;
}
