package docfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import docfile.testkit.Outside;
import docfile.testkit.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * File systems that lack locks or the fsync of folders, or are slow, as a preloaded library plays
 * them.
 */
@EnabledOnOs(value = OS.LINUX, disabledReason = "needs LD_PRELOAD")
class OddFileSystemTest {
  @TempDir Path folder;

  private ProcessBuilder scene(String name) throws IOException {
    Path library = folder.resolve("odd.so");
    Path source = Outside.projectRoot().resolve("core/src/test/resources/odd-file-system.c");
    Run.of(Outside.tool("gcc"), "-shared", "-fPIC", "-o", library, source).succeeded();
    ProcessBuilder builder = Run.java("64m", Scenes.class, folder.resolve(name));
    builder.environment().put("LD_PRELOAD", library.toString());
    return builder;
  }

  @Test
  void aFolderThatCannotBeForcedFailsNothing() throws IOException {
    Run.of(scene("a.new")).succeeded();
    assertThat(Samples.listing(folder.resolve("a.new"))).hasSize(7);
  }

  @Test
  void withoutLocksAnEditSaysSoAndCanGoWithout() throws IOException {
    Path path = Files.write(folder.resolve("a.nolock"), Samples.bytes(new CompoundFileBuilder()));
    assertThat(Run.of(scene("a.nolock")).succeeded().text())
        .contains("cannot lock", "withLocking(false)");
    assertThat(Samples.listing(path)).hasSize(7);
  }

  @Test
  void aSlowCloseStallsNoOtherFile() throws IOException {
    Files.write(folder.resolve("a.slow"), Samples.raw().bytes());
    Process process = scene("a.slow").start();
    assertThat(process.inputReader().readLine()).isEqualTo("closing");
    process.getOutputStream().close();
    assertThat(process.onExit().join().exitValue()).isZero();
  }

  @Test
  void compactionSaysHowMuchRoomItLacks() throws IOException {
    byte[] bytes = Samples.raw().append(new byte[2_000_000]).bytes();
    Path path = Files.write(folder.resolve("a.full"), bytes);
    List<String> limited =
        new ArrayList<>(List.of("sh", "-c", "ulimit -f 1000 && exec \"$@\"", "sh"));
    limited.addAll(Run.java("64m", Scenes.class, path).command());
    assertThat(Run.of(limited.toArray()).errors())
        .contains("needs " + bytes.length + " bytes of free space");
    assertThat(path).hasBinaryContent(bytes);
    assertThat(folder.toFile().list()).containsExactly("a.full");
  }

  static final class Scenes {
    public static void main(String[] arguments) throws Exception {
      Path path = Path.of(arguments[0]);
      if (arguments[0].endsWith(".new")) {
        create(path);
        CompoundFile.compact(path);
      } else if (arguments[0].endsWith(".full")) {
        CompoundFile.compact(path);
      } else if (arguments[0].endsWith(".nolock")) {
        System.out.println(catchThrowable(() -> CompoundFile.edit(path)).getMessage());
        try (CompoundFile file = CompoundFile.edit(path, Options.defaults().withLocking(false))) {
          EndlessWriter.advance(file);
        }
        CompoundFile.compact(path, Options.defaults().withLocking(false));
      } else {
        FutureTask<Boolean> slow = new FutureTask<>(() -> CompoundFile.hasSignature(path));
        new Thread(slow).start();
        System.in.read();
        create(Path.of(path + ".go"));
        slow.get();
      }
    }

    private static void create(Path path) throws IOException {
      try (CompoundFile file = CompoundFile.create(path)) {
        EndlessWriter.advance(file);
      }
    }
  }
}
