package docfile.nio;

import static org.assertj.core.api.Assertions.assertThat;

import docfile.inspect.Inspection;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;

class CompoundContractTest extends FileSystemContract {
  private FileSystem system;

  @Override
  Path emptyDirectory() throws IOException {
    system =
        CompoundFileSystem.open(temporary.resolve("host"), Map.of("create", true, "sync", false));
    return Files.createDirectory(system.getPath("/base"));
  }

  @AfterEach
  void theHostIsSound() throws IOException {
    system.close();
    try (Inspection inspection = Inspection.open(temporary.resolve("host"))) {
      assertThat(inspection.findings()).isEmpty();
    }
  }
}
