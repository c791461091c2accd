package docfile.simulator;

import docfile.simulator.Handle.Call;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;

/**
 * What goes wrong with the calls of one process. A history has only some kinds of fault, so that
 * none always hides another.
 */
final class Faults {
  enum Kind {
    FAILURE,
    SHORT_WRITE,
    FULL_DISK,
    KILL,
    RIVAL,
    FOREIGN_WRITER
  }

  private final History history;
  private final Set<Kind> kinds = EnumSet.noneOf(Kind.class);
  private final int rarity;

  /** Whether the last fault makes another one likely, as on a disk that is dying. */
  private boolean failing;

  boolean killed;

  Faults(History history, boolean alone) {
    this.history = history;
    for (Kind kind : Kind.values()) {
      if (history.chance(3)) {
        kinds.add(kind);
      }
    }
    if (alone) {
      kinds.retainAll(EnumSet.of(Kind.FAILURE, Kind.SHORT_WRITE, Kind.FULL_DISK));
    }
    rarity = 20 << history.random.nextInt(4);
    history.log("with the faults " + kinds);
  }

  boolean has(Kind kind) {
    return kinds.contains(kind);
  }

  /** May fail a call, before or after it has taken effect. */
  void strike(Call call, String when) throws IOException {
    boolean reading = call == Call.READ || call == Call.LOCK;
    if (!killed && !reading && has(Kind.KILL) && history.chance(3 * rarity)) {
      history.log("  killed " + when + " " + call);
      killed = true;
    }
    if (killed) {
      throw new Injected("killed");
    }
    if (has(Kind.FAILURE) && history.chance(reading ? 60 * rarity : failing ? 2 : rarity)) {
      history.log("  failure " + when + " " + call);
      failing = true;
      throw new Injected("failure");
    }
    failing &= reading;
  }

  int blocksTaken(int count) {
    return has(Kind.SHORT_WRITE) && count > 0 ? 1 + history.random.nextInt(count) : count;
  }
}
