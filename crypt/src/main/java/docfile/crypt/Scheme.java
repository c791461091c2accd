package docfile.crypt;

import docfile.StreamEntry;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A way of encrypting a package, with its keys. */
sealed interface Scheme permits Agile, Standard {
  /** Encrypts or decrypts a run of segments, for one thread at a time. */
  interface Coder {
    void apply(long firstSegment, byte[] from, int length, byte[] to) throws IOException;
  }

  /** Reads the stream EncryptionInfo, and fails unless the password is right. */
  static Scheme unlock(byte[] info, char[] password, Secrets secrets) throws IOException {
    if (info.length < 8) {
      throw Faults.malformed("it is cut short");
    }
    ByteBuffer bytes = ByteBuffer.wrap(info).order(ByteOrder.LITTLE_ENDIAN);
    int major = bytes.getChar();
    int minor = bytes.getChar();
    if (major == 4 && minor == 4) {
      return Agile.unlock(
          Descriptor.parse(Arrays.copyOfRange(info, 8, info.length)), password, secrets);
    }
    if (major >= 2 && major <= 4 && minor == 2) {
      return Standard.unlock(bytes, password, secrets);
    }
    throw Faults.unsupported(
        minor == 3 ? "extensible encryption, version" : "encryption of version",
        major + "." + minor);
  }

  Coder newDecryption() throws IOException;

  /** The unit in which cipher text must be present. */
  int blockSize();

  /** Fails if the stream has changed, and tells whether the scheme can know. */
  boolean verify(StreamEntry stream) throws IOException;
}
