package docfile.crypt;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A stream that is made a piece at a time. */
abstract class Pieces extends InputStream {
  private @Nullable ByteBuffer piece = ByteBuffer.allocate(0);

  /** Null after the last. */
  abstract @Nullable ByteBuffer nextPiece() throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public final int read(byte[] bytes, int offset, int length) throws IOException {
    while (piece != null && !piece.hasRemaining()) {
      piece = nextPiece();
    }
    if (piece == null) {
      return length == 0 ? 0 : -1;
    }
    int count = Math.min(length, piece.remaining());
    piece.get(bytes, offset, count);
    return count;
  }
}
