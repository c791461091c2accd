package docfile.internal.service;

import docfile.CompoundFileException;
import docfile.StorageEntry;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How the module ole opens a password with the module crypt, if that is there. */
public interface Unlocker {
  /**
   * Null if the password is wrong.
   *
   * @param password null tries the one that Office opens such a document with unasked
   * @throws Unsupported if no password can open it here
   */
  @Nullable Unlocked unlock(StorageEntry document, char @Nullable [] password, Toll toll)
      throws IOException;

  /** Is asked before a key is derived, and may refuse. */
  interface Toll {
    void pay(long rounds) throws CompoundFileException;
  }

  /** Closing it wipes the keys. */
  interface Unlocked extends Closeable {
    /** The plain ZIP of an OOXML document, or null for a binary one. */
    @Nullable SeekableByteChannel openPackage() throws IOException;

    /**
     * Writes a compound file that has the plain document at the path of the locked one, and says
     * what could not be put back.
     */
    List<String> writeAtSamePath(OutputStream output) throws IOException;

    /** A stream that is kept inside another, such as an encrypted property set. */
    @Nullable InputStream openHidden(String name) throws IOException;
  }

  final class Unsupported extends IOException {
    private static final long serialVersionUID = 1;

    public Unsupported(IOException cause) {
      super(cause.getMessage(), cause);
    }
  }
}
