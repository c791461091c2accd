package docfile.inspect;

import static docfile.inspect.Severity.ERROR;
import static docfile.inspect.Severity.NOTE;
import static docfile.inspect.Severity.WARNING;

import java.util.Locale;

/** What a file can do wrong. The names are stable; later versions may add rules. */
public enum Rule {
  /** The file does not start with the signature. */
  SIGNATURE(ERROR, "2.2"),
  /** The header is cut short, or its sector sizes are impossible. */
  HEADER_UNUSABLE(ERROR, "2.2"),
  /** There is no directory, or it does not start with a root. */
  ROOT_MISSING(ERROR, "2.6.2"),
  /** Storages nest deeper than the limit in the options. */
  NESTING_DEPTH(ERROR, "4.1"),
  /** The DIFAT names a FAT sector that the file does not have. */
  FAT_MISSING(ERROR, "2.5"),
  /** A chain needs bytes past the end of the file or the mini stream. */
  TRUNCATED(ERROR, "2.3"),
  /** A chain ends before its stream does. */
  CHAIN_SHORT(ERROR, "2.7"),
  /** A chain leads back into itself. */
  CHAIN_CYCLE(ERROR, "2.1"),
  /** A sector has two owners. */
  CROSS_LINK(ERROR, "2.1"),
  /** A link names an entry that is absent, unused or of an invalid type. */
  LINK_ABSENT(ERROR, "2.6.1"),
  /** A link names an entry that is linked already. */
  LINK_REPEATED(ERROR, "4.1"),
  /** Two siblings have one name. */
  DUPLICATE_NAME(ERROR, "2.6.4"),
  /** The major version is neither 3 nor 4. */
  MAJOR_VERSION(WARNING, "2.2"),
  /** The file is big-endian, or its byte order mark is wrong. */
  BYTE_ORDER(WARNING, "2.2"),
  /** The sector size is not that of the version. */
  SECTOR_SIZE(WARNING, "2.2"),
  /** Sector 0 starts at offset 512, although sectors are larger. */
  SECTOR_ORIGIN(WARNING, "2.3"),
  /** Mini sectors are not 64 bytes. */
  MINI_SECTOR_SIZE(WARNING, "2.2"),
  /** The mini stream cutoff is not 4096. */
  CUTOFF(WARNING, "2.2"),
  /** The count of directory sectors is not 0 in version 3, or stale in version 4. */
  DIRECTORY_COUNT(WARNING, "2.2"),
  /** The header counts FAT sectors that do not exist. */
  FAT_COUNT(WARNING, "2.2"),
  /** The count of DIFAT sectors is wrong, with 109 or more FAT sectors. */
  DIFAT_COUNT(WARNING, "2.2"),
  /** A version 3 file is larger than 2 GB. */
  VERSION_3_SIZE(WARNING, "2.9"),
  /** The range lock sector holds data, or is not marked as the end of a chain. */
  RANGE_LOCK(WARNING, "2.8"),
  /** The root's size is no multiple of 64, is less than is in use, or outruns its chain. */
  MINI_STREAM_SIZE(WARNING, "2.6.1"),
  /** The root has the type of an ordinary storage. */
  ROOT_TYPE(WARNING, "2.6.2"),
  /** A linked entry has type 3 or 4. */
  OBSOLETE_TYPE(WARNING, "2.6.1"),
  /** Siblings are out of order, so that readers which search the tree miss some. */
  TREE_ORDER(WARNING, "2.6.4"),
  /** A sibling tree is over 900 levels deep, too deep for readers that recurse. */
  TREE_DEPTH(WARNING, "2.6.4"),
  /** No link leads to a stream whose sectors are still allocated, so readers miss it. */
  ORPHAN_DATA(WARNING, "2.7"),
  /** An installer has data in free sectors, which fails its signature check. */
  INSTALLER_LEFTOVERS(WARNING, "4.3"),
  /** The header has a CLSID. */
  HEADER_CLSID(NOTE, "2.2"),
  /** The minor version is not 0x3E. */
  MINOR_VERSION(NOTE, "2.2"),
  /** The reserved field, or the rest of the header's sector, is not zero. */
  HEADER_RESERVED(NOTE, "2.2"),
  /** The count of mini FAT sectors is stale. */
  MINI_FAT_COUNT(NOTE, "2.2"),
  /** The header names or counts DIFAT sectors although none is needed. */
  DIFAT_UNUSED(NOTE, "2.5"),
  /** The DIFAT chain does not end in ENDOFCHAIN. */
  DIFAT_END(NOTE, "2.5"),
  /** Unused DIFAT slots are not marked free. */
  DIFAT_PADDING(NOTE, "2.5"),
  /** The last sector is not padded, or bytes follow it. */
  FILE_LENGTH(NOTE, "2.3"),
  /** The file is longer than the FAT covers. */
  FILE_BEYOND_FAT(NOTE, "2.3"),
  /** A FAT or DIFAT sector is not marked as such. */
  FAT_MARK(NOTE, "2.3"),
  /** FAT or mini FAT entries past the end are not marked free. */
  TABLE_PAST_END(NOTE, "2.3"),
  /** Sectors are marked as used, but nothing owns them. */
  LEAKED_SECTOR(NOTE, "2.7"),
  /** A chain goes on after its stream has ended. */
  CHAIN_LONG(NOTE, "2.1"),
  /** The last sector of a chain is not marked ENDOFCHAIN. */
  CHAIN_END(NOTE, "2.1"),
  /** The mini stream ends in unused mini sectors. */
  MINI_STREAM_TAIL(NOTE, "2.6.1"),
  /** The root is not named Root Entry. */
  ROOT_NAME(NOTE, "2.6.2"),
  /** The root has a sibling link. */
  ROOT_SIBLINGS(NOTE, "2.6.4"),
  /** The root has a creation time. */
  ROOT_CREATED(NOTE, "2.6.2"),
  /** A name's length field is wrong, or its terminator is missing. */
  NAME_LENGTH(NOTE, "2.6.1"),
  /** There are bytes after the end of a name. */
  NAME_PADDING(NOTE, "4.3"),
  /** A name is empty or has an illegal character. */
  NAME_ILLEGAL(NOTE, "2.6.1"),
  /** A colour is neither red nor black. */
  COLOUR_VALUE(NOTE, "2.6.1"),
  /** A stream has a child link. */
  STREAM_CHILD(NOTE, "2.6.1"),
  /** A stream has a CLSID, state bits or times. */
  STREAM_METADATA(NOTE, "2.6.1"),
  /** A storage has a start or a size. */
  STORAGE_EXTENT(NOTE, "2.6.1"),
  /** The high half of a version 3 size is not zero. */
  SIZE_HIGH_HALF(NOTE, "2.6.3"),
  /** An empty stream or mini stream names a first sector. */
  EMPTY_START(NOTE, "2.4"),
  /** An unused entry is not blank. */
  FREE_ENTRY(NOTE, "2.6.3"),
  /** No link leads to a storage or stream. */
  ORPHAN_ENTRY(NOTE, "2.6.4"),
  /** A sibling tree has a red top, or two red entries in a row. */
  TREE_COLOUR(NOTE, "2.6.4"),
  /** A sibling tree has paths with different numbers of black entries. */
  TREE_BALANCE(NOTE, "2.6.4"),
  /** The rest of a stream's last sector is not zero. */
  SLACK(NOTE, "2.7"),
  /** Sectors or mini sectors that nothing owns are not zero. */
  FREE_SPACE_DATA(NOTE, "4.3");

  private final Severity severity;
  private final String section;

  Rule(Severity severity, String section) {
    this.severity = severity;
    this.section = section;
  }

  /** {@return the name in reports, such as {@code chain-short}} */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** {@return how much a breach matters} */
  public Severity severity() {
    return severity;
  }

  /** {@return the section of [MS-CFB] that the rule comes from, such as {@code 2.6.4}} */
  public String section() {
    return section;
  }
}
