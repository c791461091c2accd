package docfile.spark;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** Local files under another scheme, of which one read times out. */
public class FlakyFileSystem extends RawLocalFileSystem {
  static final AtomicInteger READS_UNTIL_TIMEOUT = new AtomicInteger();

  @Override
  public URI getUri() {
    return URI.create("flaky:///");
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    return new FSDataInputStream(super.open(path, bufferSize)) {
      @Override
      public int read(long position, byte[] target, int offset, int length) throws IOException {
        if (READS_UNTIL_TIMEOUT.decrementAndGet() == 0) {
          throw new SocketTimeoutException("injected");
        }
        return super.read(position, target, offset, length);
      }
    };
  }
}
