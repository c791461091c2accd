package docfile.ole.internal.bytes;

import static java.util.Objects.requireNonNull;

import docfile.StorageEntry;
import docfile.internal.service.Unlocker;
import java.io.IOException;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Tries passwords through the module crypt, which may be absent. */
public final class Passwords {
  private Passwords() {}

  /** Most programs never meet a password, and need not look for the module. */
  private static final class Crypt {
    static final @Nullable Unlocker UNLOCKER =
        ServiceLoader.load(Unlocker.class, Passwords.class.getClassLoader())
            .findFirst()
            .orElse(null);
  }

  public record Opened(Unlocker.Unlocked document, boolean byDefault) {}

  public static boolean canBeTried() {
    return Crypt.UNLOCKER != null;
  }

  /** The one that is given, if any, and then the default one. Null if neither is right. */
  public static @Nullable Opened tryOn(
      StorageEntry document, char @Nullable [] password, Unlocker.Toll toll) throws IOException {
    Unlocker unlocker = requireNonNull(Crypt.UNLOCKER);
    Unlocker.Unlocked byGiven = password == null ? null : unlocker.unlock(document, password, toll);
    if (byGiven != null) {
      return new Opened(byGiven, false);
    }
    Unlocker.Unlocked byDefault = unlocker.unlock(document, null, toll);
    return byDefault == null ? null : new Opened(byDefault, true);
  }
}
