/** Reads, writes, checks and repairs Microsoft compound files. */
module docfile.core {
  requires static org.jspecify;

  exports docfile;
  exports docfile.inspect;
}
