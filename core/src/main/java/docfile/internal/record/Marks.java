package docfile.internal.record;

/** The values that stand for no sector or no entry. All numbers are unsigned, held in longs. */
public final class Marks {
  public static final long LAST_REGULAR = 0xFFFFFFFAL;

  /** Reserved by the format; here it stands for a table entry that the file does not hold. */
  public static final long UNKNOWN = 0xFFFFFFFBL;

  public static final long DIFAT_SECTOR = 0xFFFFFFFCL;
  public static final long FAT_SECTOR = 0xFFFFFFFDL;
  public static final long END_OF_CHAIN = 0xFFFFFFFEL;
  public static final long FREE = 0xFFFFFFFFL;
  public static final long NO_ENTRY = 0xFFFFFFFFL;

  private Marks() {}

  /** The number of units that hold an amount, without overflow. */
  public static long unitsFor(long amount, long unit) {
    return amount == 0 ? 0 : (amount - 1) / unit + 1;
  }
}
