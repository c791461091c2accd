package docfile;

/** The two versions of the format. */
public enum Version {
  /** Sectors of 512 bytes and files of up to 2 GB. Every reader knows it. */
  V3,
  /** Sectors of 4096 bytes, for files and streams beyond 2 GB. */
  V4;

  /** {@return the major version as the header has it: 3 or 4} */
  public int number() {
    return this == V3 ? 3 : 4;
  }
}
