package docfile.internal.record;

import java.time.Instant;
import java.util.Optional;

/** FILETIME: an unsigned count of 100 ns ticks since 1601, where zero means "not set". */
public final class FileTimes {
  private static final long TICKS_PER_SECOND = 10_000_000;
  private static final long SECONDS_TO_1970 = 11_644_473_600L;
  private static final Instant FIRST = instant(1);
  private static final Instant LAST = instant(-1);

  private FileTimes() {}

  public static Optional<Instant> decode(long ticks) {
    return ticks == 0 ? Optional.empty() : Optional.of(instant(ticks));
  }

  /** The time as it would be read back. */
  @SuppressWarnings("JavaInstantGetSecondsGetNano") // Seconds are never cut.
  public static Optional<Instant> cut(Optional<Instant> time) {
    long ticks = encode(time);
    return time.isEmpty() || time.get().getNano() % 100 == 0 ? time : decode(ticks);
  }

  public static long encode(Optional<Instant> time) {
    if (time.isEmpty()) {
      return 0;
    }
    Instant instant = time.get();
    if (instant.isBefore(FIRST) || instant.isAfter(LAST)) {
      throw new IllegalArgumentException(
          "a compound file holds times from " + FIRST + " to " + LAST + ", not " + instant);
    }
    return (instant.getEpochSecond() + SECONDS_TO_1970) * TICKS_PER_SECOND
        + instant.getNano() / 100;
  }

  private static Instant instant(long ticks) {
    return Instant.ofEpochSecond(
        Long.divideUnsigned(ticks, TICKS_PER_SECOND) - SECONDS_TO_1970,
        Long.remainderUnsigned(ticks, TICKS_PER_SECOND) * 100);
  }
}
