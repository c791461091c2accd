package docfile.ole.internal.format.vba;

import static org.assertj.core.api.Assertions.assertThat;

import docfile.ole.internal.bytes.Slice;
import docfile.testkit.Bytes;
import java.io.IOException;
import java.util.Random;
import org.apache.poi.util.RLEDecompressingInputStream;
import org.junit.jupiter.api.Test;

class CompressionTest {
  private static byte[] decompress(byte[] stored) throws IOException {
    return new Decompression(Slice.of(stored, stored.length), Long.MAX_VALUE).readAllBytes();
  }

  @Test
  void textOfEveryLengthComesBackForDocfileAndForPoi() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 400; trial++) {
      byte[] plain =
          new byte
              [trial % 2 == 0
                  ? 4096 * random.nextInt(1, 4) + random.nextInt(-3, 4)
                  : random.nextInt(1, 9000)];
      int letters = random.nextInt(1, 12);
      for (int i = 0; i < plain.length; i++) {
        plain[i] = (byte) (0xFA + random.nextInt(letters));
      }
      byte[] stored = Compression.compress(plain);
      assertThat(decompress(stored)).as("trial %d", trial).isEqualTo(plain);
      assertThat(RLEDecompressingInputStream.decompress(stored))
          .as("trial %d", trial)
          .isEqualTo(plain);
    }
  }

  @Test
  void itTakesTheLongestMatch() {
    assertThat(Compression.compress(Bytes.of("a".repeat(73))))
        .asHexString()
        .isEqualTo("0103B002614500");
  }

  @Test
  void aChunkThatWouldGrowIsRefused() throws IOException {
    assertThat(Compression.compress(Bytes.random(4096))).isNull();
    assertThat(decompress(Compression.compress(Bytes.random(3640)))).isEqualTo(Bytes.random(3640));
  }
}
