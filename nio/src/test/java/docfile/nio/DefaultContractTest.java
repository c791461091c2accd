package docfile.nio;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

class DefaultContractTest extends FileSystemContract {
  @Override
  Path emptyDirectory() throws IOException {
    assumeTrue(File.separatorChar == '/', "the contract is that of Unix");
    return Files.createDirectory(temporary.resolve("base"));
  }
}
