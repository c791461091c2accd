package docfile.spark;

import java.io.Serializable;

/** A file to read, as the driver listed it. */
record InputFile(String path, long length) implements Serializable {}
