package docfile.simulator;

import docfile.testkit.Bytes;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** The model of what other programs have put after the last sector. */
final class Appendix {
  private static final List<Integer> LENGTHS = List.of(3, 512, 777, 4096, 20_001, 70_001);

  private byte[] bytes = new byte[0];

  /** Whole sectors of unknown meaning may go, once the user is told. */
  private boolean expendable;

  /** Whether other bytes, which the model does not follow, may lie before these. */
  private boolean vague;

  private boolean told;

  Appendix(byte[] file) {
    foreignEdit(file);
  }

  private Appendix() {}

  Appendix copy() {
    Appendix copy = new Appendix();
    copy.bytes = bytes;
    copy.expendable = expendable;
    copy.vague = vague;
    copy.told = told;
    return copy;
  }

  boolean isEmpty() {
    return bytes.length == 0 && !vague;
  }

  /** Returns the file with something more at its end. */
  byte[] appendTo(byte[] file, Random random) {
    requireAtEnd(file);
    byte[] more = Bytes.random(LENGTHS.get(random.nextInt(LENGTHS.size())), random.nextLong());
    // No random start can then pass for a format's.
    Arrays.fill(more, 0, 3, (byte) '#');
    boolean zip = isEmpty() && more.length > 3 && random.nextInt(3) == 0;
    if (zip) {
      System.arraycopy(Bytes.of("PK\3\4"), 0, more, 0, 4);
    }
    int sectorSize = Stored.of(file).sectorSize;
    bytes = Bytes.join(bytes, more);
    expendable = bytes[0] != 'P' && (file.length + more.length) % sectorSize % Disk.BLOCK == 0;
    told = false;
    return Bytes.join(file, more);
  }

  /** A power cut may leave uncommitted sectors that no mark owns up to. */
  void powerCut() {
    vague |= bytes.length == 0 || expendable;
  }

  void foreignEdit(byte[] file) {
    Stored version = Stored.of(file);
    vague |= version.end() != file.length;
    for (int at = version.reached.length(); at < file.length; at++) {
      vague |= file[at] != 0;
    }
  }

  void warn(String warning) {
    long count = Long.parseLong(warning.replaceAll("(?s).*?(\\d+) bytes.*", "$1"));
    if (!vague && !(expendable && count == bytes.length)) {
      throw new AssertionError("a false warning: " + warning);
    }
    told |= expendable && count >= bytes.length;
  }

  /** At rest they end the file. Returns the file without them. */
  byte[] requireAtEnd(byte[] file) {
    int start = file.length - bytes.length;
    if (start >= 0 && Arrays.equals(file, start, file.length, bytes, 0, bytes.length)) {
      return Arrays.copyOf(file, start);
    }
    if (!told) {
      throw new AssertionError("the " + bytes.length + " appended bytes went without a word");
    }
    bytes = new byte[0];
    expendable = false;
    return file;
  }

  /** After a commit they follow the last sector. Returns the sectors. */
  byte[] requireAfterSectors(byte[] file, Stored version) {
    int length = requireAtEnd(file).length;
    if (length != version.end() && !vague) {
      throw new AssertionError("the sectors end at " + version.end() + ", and not at " + length);
    }
    vague = length != version.end();
    return Arrays.copyOf(file, version.end());
  }
}
