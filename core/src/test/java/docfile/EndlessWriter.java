package docfile;

import docfile.testkit.Bytes;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Commits one generation of streams after another, and prints their numbers. */
final class EndlessWriter {
  private EndlessWriter() {}

  static Map<String, byte[]> contents(int generation) {
    Random random = new Random(generation);
    Map<String, byte[]> contents = new TreeMap<>();
    for (int i = 0; i < 6; i++) {
      contents.put("/s" + i, Bytes.random(random.nextInt(100 << 2 * i) * 4, random.nextLong()));
    }
    return contents;
  }

  static void advance(CompoundFile file) throws IOException {
    int generation = file.root().stateBits() + 1;
    for (Map.Entry<String, byte[]> stream : contents(generation).entrySet()) {
      file.root().putStream(stream.getKey().substring(1), stream.getValue());
    }
    file.root().setStateBits(generation);
    file.commit();
  }

  public static void main(String[] arguments) throws IOException {
    try (CompoundFile file = CompoundFile.edit(Path.of(arguments[0]))) {
      while (!System.out.checkError()) {
        advance(file);
        System.out.println(file.root().stateBits());
      }
    } catch (FileSystemException e) {
      System.out.println(e.getReason());
    }
  }
}
